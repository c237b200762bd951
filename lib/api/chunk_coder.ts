import { concatBytes } from "../bits/bytes.ts";
import { type Bytes, toBytes } from "./options.ts";

/** A coder that is fed chunk by chunk and then finished. Spare bits carry over between calls. */
export abstract class ChunkCoder {
  #closed = false;

  /** Codes a chunk, and returns all the whole bytes that are ready. */
  push(chunk: Bytes): Uint8Array<ArrayBuffer> {
    const bytes = toBytes(chunk);
    this.#close();
    const output = concatBytes(Array.from(this.code(bytes), (part) => new Uint8Array(part)));
    // An error leaves the coder closed, since part of the chunk has gone through it.
    this.#closed = false;
    return output;
  }

  /** Ends the stream, and returns its last bytes. */
  finish(): Uint8Array<ArrayBuffer> {
    this.#close();
    return new Uint8Array(this.end());
  }

  /** The output for a chunk. Each part may be overwritten by the next. */
  protected abstract code(bytes: Uint8Array): Iterable<Uint8Array>;
  /** The output that is left when the input ends. */
  protected abstract end(): Uint8Array;

  #close(): void {
    if (this.#closed) throw new TypeError("Cannot use the coder: it has finished or failed");
    this.#closed = true;
  }
}
