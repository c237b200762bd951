// Makes inputs with a chosen shape, for fresh cases and for experiments.

import { concatBytes, latin1 } from "../bits/bytes.ts";
import type { Random } from "./random.ts";

/** Bytes that programs seldom treat specially. */
export const LETTERS: Uint8Array = latin1("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");

/** Puts the bytes into a random order, in place. */
export function shuffle(bytes: Uint8Array, random: Random): Uint8Array {
  for (let i = bytes.length - 1; i > 0; i--) {
    const other = random.below(i + 1);
    [bytes[i], bytes[other]] = [bytes[other], bytes[i]];
  }
  return bytes;
}

export function someLetters(random: Random): Uint8Array {
  return shuffle(LETTERS.slice(), random);
}

/** A run of each byte, as long as the count in the same place. */
export function runsOf(bytes: ArrayLike<number>, counts: readonly number[]): Uint8Array {
  return concatBytes(counts.map((count, index) => new Uint8Array(count).fill(bytes[index])));
}
