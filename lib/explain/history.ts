/** More than the last few steps can take, at 256 bits each. */
const KEPT_BYTES = 4096;

/** Remembers the last part of a file as it goes by. */
export class History {
  readonly #chunks: { offset: number; bytes: Uint8Array }[] = [];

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
