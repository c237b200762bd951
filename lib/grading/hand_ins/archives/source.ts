// Reads an archive a piece at a time, so that memory does not grow with its size.

import { concatBytes } from "../../../bits/bytes.ts";
import { damaged } from "./entry.ts";

const CHUNK_SIZE = 1 << 16;

/** The file's bytes from `start` up to `end`, or to its own end if that comes first. */
export async function* readRange(
  file: Deno.FsFile,
  start: number,
  end: number,
): AsyncGenerator<Uint8Array> {
  end = Math.min(end, file.statSync().size);
  while (start < end) {
    const chunk = new Uint8Array(Math.min(CHUNK_SIZE, end - start));
    file.seekSync(start, Deno.SeekMode.Start);
    const length = file.readSync(chunk);
    if (length === null) return;
    start += length;
    // Pause, so that Ctrl-C and the timers that watch other students' programs get their turn.
    if (length === CHUNK_SIZE) await new Promise((resolve) => setTimeout(resolve));
    yield chunk.subarray(0, length);
  }
}

export async function collect(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  return concatBytes(await Array.fromAsync(chunks));
}

/**
 * Uses zlib's streams, not DecompressionStream. They read gzip files that are joined end to end,
 * and they wait for the reader when a small chunk expands to a huge one.
 */
export async function* inflate(
  chunks: AsyncIterable<Uint8Array>,
  wrapping: "gzip" | "raw",
): AsyncGenerator<Uint8Array> {
  const [zlib, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  const create = wrapping === "gzip" ? zlib.createGunzip : zlib.createInflateRaw;
  const inflater = create({ chunkSize: CHUNK_SIZE });
  try {
    yield* pipeline(chunks, inflater, () => {});
  } catch (error) {
    const { code, message } = error as Error & { code?: string };
    if (!code?.startsWith("Z_")) throw error;
    throw damaged(code === "Z_BUF_ERROR" ? "it is cut short" : message);
  }
}

/** Hands out a stream in pieces of the lengths asked for. */
export class ChunkReader {
  #chunks: AsyncIterator<Uint8Array>;
  #held: Uint8Array = new Uint8Array();
  position = 0;

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  async atEnd(): Promise<boolean> {
    while (this.#held.length === 0) {
      const { done, value } = await this.#chunks.next();
      if (done) return true;
      this.#held = value;
    }
    return false;
  }

  /** The next at most `length` bytes, and at least one. */
  async #next(length: number): Promise<Uint8Array> {
    if (await this.atEnd()) throw damaged("it is cut short");
    const piece = this.#held.subarray(0, length);
    this.#held = this.#held.subarray(piece.length);
    this.position += piece.length;
    return piece;
  }

  async *take(length: number): AsyncGenerator<Uint8Array> {
    const end = this.position + length;
    while (this.position < end) yield await this.#next(end - this.position);
  }

  async skipTo(position: number): Promise<void> {
    while (this.position < position) await this.#next(position - this.position);
  }

  /** Skips what is left, but not past `position`. */
  async drainTo(position: number): Promise<void> {
    while (this.position < position && !await this.atEnd()) {
      await this.#next(position - this.position);
    }
  }

  async close(): Promise<void> {
    await this.#chunks.return?.();
  }
}
