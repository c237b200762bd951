/** Plenty for the steps that `StepLog.ending` lists, as no code is longer than 256 bits. */
const KEPT_BYTES = 4096;

/** Keeps the latest bytes that were read, so that a step's bits can be looked up afterwards. */
export class RecentBytes {
  readonly #chunks: { offset: number; bytes: Uint8Array }[] = [];

  /** Passes the chunks on, and remembers the latest. */
  *watch(chunks: Iterable<Uint8Array>): Generator<Uint8Array, void> {
    let offset = 0;
    for (const bytes of chunks) {
      if (bytes.length === 0) continue;
      while (this.#chunks[1]?.offset < offset - KEPT_BYTES) this.#chunks.shift();
      this.#chunks.push({ offset, bytes });
      offset += bytes.length;
      yield bytes;
    }
  }

  byteAt(offset: number): number {
    const chunk = this.#chunks.findLast((chunk) => chunk.offset <= offset)!;
    return chunk.bytes[offset - chunk.offset];
  }
}
