import { BlockDigest } from "../coding/checksums.ts";
import { Refusal, whenReady } from "./failure.ts";

/** Gives the next chunk, which is valid until the next call, or nothing at the end. */
export type Chunks = () => Promise<Uint8Array | undefined>;

/** Puts some bytes in the buffer and says how many; null or 0 at the end. */
export type ReadInto = (buffer: Uint8Array) => number | null | Promise<number | null>;

/** Where a codec's input comes from. */
export interface Source {
  read: Chunks;
  /** Starts again, once all has been read. Only a source opened for two passes can. */
  rewind?(): void;
  close?(): void;
  /** Whether each pass reads the file itself, and so would see output that is appended to it. */
  readonly isLive?: boolean;
}

export const BLOCK_SIZE = 1 << 20;

/** Reads until the buffer is full or the input ends, and returns the part filled. */
export async function fill(
  readInto: ReadInto,
  buffer: Uint8Array,
  length = 0,
): Promise<Uint8Array> {
  while (length < buffer.length) {
    const count = await whenReady(() => readInto(buffer.subarray(length)));
    if (!count) break;
    length += count;
  }
  return buffer.subarray(0, length);
}

/** Reads one block ahead, so that the next arrives while this one is being coded. */
function readAhead(
  next: (buffer: Uint8Array) => Promise<Uint8Array>,
  buffers: Uint8Array[] = [new Uint8Array(BLOCK_SIZE), new Uint8Array(BLOCK_SIZE)],
): Chunks {
  let pending: Promise<Uint8Array> | undefined;
  return async () => {
    const block = await (pending ??= next(buffers[0]));
    if (block.length === 0) return undefined;
    pending = next(buffers.reverse()[0]);
    // A failure is reported when that block is asked for, if it ever is.
    pending.catch(() => {});
    return block;
  };
}

/** Chunks as they arrive, so that a slow pipe is not kept waiting. */
export function arrivingChunks(readInto: ReadInto): Chunks {
  return readAhead(async (buffer) =>
    buffer.subarray(0, await whenReady(() => readInto(buffer)) ?? 0)
  );
}

/** Chunks of BLOCK_SIZE, so that every pass cuts the input in the same places. */
export function wholeBlocks(readInto: ReadInto, buffers?: Uint8Array[]): Chunks {
  return readAhead((buffer) => fill(readInto, buffer), buffers);
}

/** The blocks of `bytes`, then those of `rest`. */
export function blocksOf(bytes: Uint8Array, rest?: Chunks): Chunks {
  let offset = 0;
  return async () =>
    offset < bytes.length ? bytes.subarray(offset, offset += BLOCK_SIZE) : await rest?.();
}

export function fileChanged(): Refusal {
  return new Refusal("the file changed between the two passes over it");
}

/**
 * A file that is read more than once. A later pass fails unless it reads the same bytes as the first.
 * `head` is the file's first block, if that has been read already.
 */
export function rereading(
  firstPass: ReadInto,
  restart: (length: number) => ReadInto,
  head: Uint8Array = new Uint8Array(0),
): Source {
  const digest = new BlockDigest(BLOCK_SIZE);
  const start = digest.buffers[0].subarray(0, head.length);
  start.set(head);
  let chunks = blocksOf(start, wholeBlocks(firstPass, digest.buffers));
  let pass = { length: 0, digest: 0n };
  let first: typeof pass | undefined;
  return {
    isLive: true,
    async read(): Promise<Uint8Array | undefined> {
      const block = await chunks();
      if (block) {
        pass = { length: pass.length + block.length, digest: digest.add(block, pass.digest) };
      }
      if (first && (block ? pass.length > first.length : pass.digest !== first.digest)) {
        throw fileChanged();
      }
      return block;
    },
    rewind(): void {
      first ??= pass;
      pass = { length: 0, digest: 0n };
      chunks = wholeBlocks(restart(first.length), digest.buffers);
    },
  };
}
