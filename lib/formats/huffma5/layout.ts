import { hexByte, latin1 } from "../../bits/bytes.ts";
import type { TreeRules } from "../../coding/huffman_tree.ts";
import { CorruptError, LimitError } from "../../errors.ts";

/** The course calls its magic number a cookie, and changes it each year. The first is written. */
export const COOKIES: readonly Uint8Array[] = [..."5N1234"].map((year) =>
  latin1(`HUFFMA${year}\0`)
);
export const COOKIE_SIZE = 8;
export const HEADER_SIZE = COOKIE_SIZE + 256 * 4;
export const MAX_INPUT = 2 ** 32 - 1;

/** The first tree taken out gets bit 1. Of equal trees, the one with the smallest byte is first. */
export const TREE_RULES: TreeRules = { firstBit: 1 };

export function checkInputSize(size: number): void {
  if (size > MAX_INPUT) {
    throw new LimitError(`the input is too large: HUFFMA5's limit is ${MAX_INPUT} bytes`);
  }
}

/** The length of the original. `offset` is where the header starts, for the error's message. */
export function totalOf(counts: readonly number[], offset: number): number {
  const total = counts.reduce((sum, count) => sum + count);
  if (total <= MAX_INPUT) return total;
  throw new CorruptError(
    offset + COOKIE_SIZE,
    `the counts add up to ${total}, more than the limit of ${MAX_INPUT}`,
  );
}

/** The format has no checksum, but damage nearly always changes how often some byte is decoded. */
export function checkCounts(counts: readonly number[], decoded: readonly number[]): void {
  const byte = counts.findIndex((count, byte) => count !== decoded[byte]);
  if (byte < 0) return;
  throw new CorruptError(
    undefined,
    `the header's count of byte ${hexByte(byte)} is ${counts[byte]}, but the data holds ${
      decoded[byte]
    }`,
  );
}
