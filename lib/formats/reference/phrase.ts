/** A dictionary's entry, kept as its parent plus one byte, so that its size in memory is fixed. */
export interface Phrase {
  readonly code: number;
  /** The phrase without its last byte. The empty phrase and LZW's single bytes have none. */
  readonly parent: Phrase | undefined;
  /** Its first and last bytes. */
  readonly first: number;
  readonly last: number;
  readonly length: number;
}

export function makePhrase(code: number, parent: Phrase | undefined, last: number): Phrase {
  const before = parent?.length ?? 0;
  return { code, parent, first: before > 0 ? parent!.first : last, last, length: before + 1 };
}

export function bytesOfPhrase(phrase: Phrase): Uint8Array {
  const bytes = new Uint8Array(phrase.length);
  for (let part: Phrase | undefined = phrase; part?.length; part = part.parent) {
    bytes[part.length - 1] = part.last;
  }
  return bytes;
}
