import { latin1 } from "../../bits/bytes.ts";
import type { LzwRules } from "../../coding/dictionary_kernel.ts";
import { CorruptError } from "../../errors.ts";
import { PREAMBLE_SIZE } from "../preamble.ts";

export const MAGIC: Uint8Array = latin1("LZW\x1a");
/** The alphabet is a bitmap: one bit for each byte value, from bit 0 of its first byte. */
export const ALPHABET_SIZE = 32;
export const HEADER_SIZE = PREAMBLE_SIZE + ALPHABET_SIZE;

export function alphabetBitmap(counts: readonly number[]): Uint8Array {
  const bitmap = new Uint8Array(ALPHABET_SIZE);
  counts.forEach((count, byte) => bitmap[byte >> 3] |= Math.sign(count) << (byte & 7));
  return bitmap;
}

export function rulesFor(bitmap: Uint8Array): LzwRules {
  const alphabet = Uint8Array.from({ length: 256 }, (_, byte) => byte)
    .filter((byte) => bitmap[byte >> 3] >> (byte & 7) & 1);
  return { codeBits: 16, alphabet, whenFull: "reset" };
}

export function phraseTooLong(offset: number): CorruptError {
  return new CorruptError(offset, "this phrase runs past the length in the header");
}
