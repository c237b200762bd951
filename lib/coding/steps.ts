// A codec is a generator that does no I/O. It yields its output and its requests, and whoever runs
// it answers them: at once from an array, or later from a file or a stream.

import { concatBytes } from "../bits/bytes.ts";
import { TruncatedError } from "../errors.ts";
import type { BlockRunner, BlockWork } from "./blocks.ts";
import { PIECE_SIZE } from "./kernels/kernel.ts";

/**
 * A running codec. It yields output, which is valid until it is resumed; or "read", to be resumed
 * with the next chunk or, at the end, with nothing; or "rewind", to have the input start again.
 */
export type Steps<Result = void> = Generator<
  Uint8Array | "read" | "rewind",
  Result,
  Uint8Array | undefined
>;

const NOTHING: Uint8Array = new Uint8Array(0);

/** A codec's view of its input. */
export class Input {
  /** How many bytes have been read, less those put back. */
  offset = 0;
  /** Chunks that have arrived and are not yet read, the next one last. */
  #waiting: Uint8Array[] = [];
  #ended = false;
  readonly #runner: BlockRunner | undefined;

  /** With a runner, the codec's work is shared between threads. */
  constructor(runner?: BlockRunner) {
    this.#runner = runner;
  }

  /** Whether a read has found the end, and nothing has been put back since. */
  get hasEnded(): boolean {
    return this.#ended && this.#waiting.length === 0;
  }

  /** From 1 to `most` bytes, valid until the next read; none at the end of the input. */
  *read(most: number = PIECE_SIZE): Steps<Uint8Array> {
    let piece = NOTHING;
    while (piece.length === 0 && !this.hasEnded) piece = yield* this.readOnce(most);
    return piece;
  }

  /** Like `read`, but it also gives nothing if it is answered with an empty chunk. */
  *readOnce(most: number): Steps<Uint8Array> {
    let chunk = this.#waiting.pop();
    if (!chunk && !this.#ended) {
      chunk = yield "read";
      this.#ended = chunk === undefined;
    }
    if (!chunk) return NOTHING;
    const piece = chunk.subarray(0, Math.min(most, PIECE_SIZE));
    this.offset += chunk.length;
    this.unread(chunk.subarray(piece.length));
    return piece;
  }

  /** Lets threads do the work on up to `most` bytes. They may take all of these, some or none. */
  *inBlocks<Exports>(work: BlockWork<Exports>, most = Infinity): Steps {
    if (this.#runner) yield* this.#runner.run(work, this, most);
  }

  /** Like `read`, where the end of the input means that the stream was cut `where`. */
  *require(where: string, most?: number): Steps<Uint8Array> {
    const piece = yield* this.read(most);
    if (piece.length === 0) throw new TruncatedError(this.offset, where);
    return piece;
  }

  /** Puts back the end of what was last read. */
  unread(bytes: Uint8Array): void {
    if (bytes.length > 0) this.#waiting.push(bytes);
    this.offset -= bytes.length;
  }

  /** A copy of the next `length` bytes, or of all that are left. They stay unread. */
  *peek(length: number): Steps<Uint8Array> {
    const bytes = yield* this.#gather(length);
    this.unread(bytes);
    return bytes;
  }

  /** A copy of exactly `length` bytes. */
  *take(length: number, where: string): Steps<Uint8Array> {
    const bytes = yield* this.#gather(length);
    if (bytes.length < length) throw new TruncatedError(this.offset, where);
    return bytes;
  }

  /** Reads to the end, and yields what `code` makes of each piece. */
  *each(code: (piece: Uint8Array) => Iterable<Uint8Array> | void): Steps {
    for (let piece = yield* this.read(); piece.length > 0; piece = yield* this.read()) {
      for (const output of code(piece) ?? []) yield output;
    }
  }

  /** Starts the second pass, once the first has read to the end. */
  *rewind(): Steps {
    yield "rewind";
    this.offset = 0;
    this.#ended = false;
  }

  *#gather(length: number): Steps<Uint8Array> {
    const parts: Uint8Array[] = [];
    for (let missing = length; missing > 0;) {
      const piece = yield* this.read(missing);
      if (piece.length === 0) break;
      parts.push(new Uint8Array(piece));
      missing -= piece.length;
    }
    return concatBytes(parts);
  }
}
