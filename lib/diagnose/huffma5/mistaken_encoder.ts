// A HUFFMA5 encoder. With no options it is the format; each option is one mistake.

import { concatBytes } from "../../bits/bytes.ts";
import type { Codes } from "../../coding/huffman_tree.ts";
import { remembered } from "../../collections.ts";
import { checkInputSize, COOKIES } from "../../formats/huffma5/layout.ts";
import { countBytes } from "../../formats/reference/stages.ts";
import { expandLineFeeds, type Misread } from "../misreadings.ts";
import { mirror, putNumber } from "../raw_bits.ts";
import { finishPayload, type WrongTail } from "../wrong_tails.ts";
import { type CodeMistakes, pathsFor, spellAll } from "./mistaken_code.ts";

export interface Huffma5Mistakes extends CodeMistakes {
  /** Counts all the input, but codes only these bytes of it. */
  secondPass?: Misread;
  /** Writes these bytes in place of the cookie and its NUL. */
  cookie?: Uint8Array;
  bigEndian?: boolean;
  /** Writes wrong counts. The tree is built from the true ones, unless `isTreeMiscounted`. */
  miscount?: (truth: readonly number[], byte: number) => number;
  isTreeMiscounted?: boolean;
  /** The bytes that each count takes, and how many counts there are. */
  countSize?: number;
  tableLength?: number;
  /** Each byte's path from the root, in place of the tree that the counts give. */
  paths?: Codes;
  /** A code loses the bits that do not fit in this many, beside those that wait to be written. */
  accumulatorBits?: number;
  /** Writes at most one byte after each symbol. The padded one is the last symbol's, or one more. */
  oneBytePerSymbol?: "padded-early" | "padded-after";
  /** Writes the codes in words of this many bytes, each with its bytes in the opposite order. */
  wordSize?: number;
  /** Writes each bit as the character 0 or 1. */
  asDigits?: boolean;
  tail?: WrongTail;
  /** Writes each 0x0a of the output as 0x0d 0x0a. */
  textMode?: boolean;
}

/** Codes of up to this many bits are written as one number. */
const SHORT_CODE = 24;
// An input is encoded with many mistakes, most of which leave its counts and its tree as they are.
export const countsOf: (bytes: Uint8Array) => readonly number[] = remembered(countBytes);
const treesFor = remembered((_: readonly number[]): Record<string, Codes> => ({}));

/** The byte values in order of first appearance. */
export function appearanceOf(bytes: Uint8Array): number[] {
  return countsOf(bytes).flatMap((count, byte) => count > 0 ? [bytes.indexOf(byte)] : [])
    .sort((a, b) => a - b).map((offset) => bytes[offset]);
}

function writtenCounts(bytes: Uint8Array, { miscount }: Huffma5Mistakes): readonly number[] {
  const truth = countsOf(bytes);
  return miscount ? truth.map((_, byte) => miscount(truth, byte)) : truth;
}

export function treeCounts(bytes: Uint8Array, mistakes: Huffma5Mistakes): readonly number[] {
  return mistakes.isTreeMiscounted ? writtenCounts(bytes, mistakes) : countsOf(bytes);
}

/** Each byte's path from the root of the tree that these mistakes give. */
export function treePaths(bytes: Uint8Array, mistakes: Huffma5Mistakes): Codes {
  const { paths, absentSymbols, tieRule, heap } = mistakes;
  if (paths) return paths;
  const counts = treeCounts(bytes, mistakes);
  return treesFor(counts)[`${absentSymbols} ${tieRule} ${heap?.name}`] ??= pathsFor(
    counts,
    mistakes,
    tieRule === "first-seen" ? appearanceOf(bytes) : [],
  );
}

function writeCounts(counts: readonly number[], mistakes: Huffma5Mistakes): Uint8Array {
  const { bigEndian, countSize = 4, tableLength = 256 } = mistakes;
  const table = new Uint8Array(countSize * tableLength);
  for (let byte = 0; byte < tableLength; byte++) {
    let rest = counts[byte] ?? 0;
    for (let i = 0; i < countSize && rest > 0; i++, rest >>>= 8) {
      table[countSize * byte + (bigEndian ? countSize - 1 - i : i)] = rest;
    }
  }
  return table;
}

function packCodes(bytes: Uint8Array, codes: Codes, mistakes: Huffma5Mistakes): Uint8Array {
  const { tail, accumulatorBits = 1 << 9, oneBytePerSymbol } = mistakes;
  const [lengths, numbers] = [new Int32Array(256), new Int32Array(256)];
  codes.forEach((code = "", byte) => {
    lengths[byte] = code.length;
    for (let i = 0; i < Math.min(code.length, SHORT_CODE); i++) numbers[byte] |= +code[i] << i;
  });
  let bitLength = 0;
  for (let i = 0; i < bytes.length; i++) bitLength += lengths[bytes[i]];
  const buffer = new Uint8Array(Math.floor(bitLength / 8) + 1);
  let flushed = 0;
  for (let i = 0, position = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    const kept = Math.min(lengths[byte], accumulatorBits - position % 8);
    putNumber(buffer, position, numbers[byte], Math.min(kept, SHORT_CODE));
    for (let at = SHORT_CODE; at < kept; at++) {
      putNumber(buffer, position + at, +codes[byte]![at], 1);
    }
    position += lengths[byte];
    if (!oneBytePerSymbol) continue;
    const needed = i === bytes.length - 1 && oneBytePerSymbol === "padded-early" ? 1 : 8;
    if (position - 8 * flushed >= needed) flushed++;
  }
  if (oneBytePerSymbol === "padded-after") flushed++;
  return finishPayload(buffer, bitLength, tail).subarray(0, oneBytePerSymbol ? flushed : Infinity);
}

function writePayload(bytes: Uint8Array, codes: Codes, mistakes: Huffma5Mistakes): Uint8Array {
  const { asDigits, msbFirst, wordSize } = mistakes;
  if (asDigits) {
    return new TextEncoder().encode(Array.from(bytes, (byte) => codes[byte] ?? "").join(""));
  }
  const packed = packCodes(bytes, codes, mistakes);
  const payload = msbFirst ? mirror(packed) : packed;
  if (!wordSize) return payload;
  return new Uint8Array(Math.ceil(payload.length / wordSize) * wordSize)
    .map((_, at) => payload[at ^ wordSize - 1]);
}

export function headerSizeOf(
  { cookie = COOKIES[0], countSize = 4, tableLength = 256 }: Huffma5Mistakes,
): number {
  return cookie.length + countSize * tableLength;
}

/** Codes only the first `most` bytes. */
export function encode(
  input: Uint8Array,
  mistakes: Huffma5Mistakes = {},
  most = Infinity,
): Uint8Array {
  checkInputSize(input.length);
  const truth = countsOf(input);
  const start = input.subarray(0, most);
  const coded = mistakes.secondPass?.(start) ?? start;
  // A tree of all 256 bytes has long paths, which are not worth spelling unless they are used.
  const used = treePaths(input, mistakes)
    .map((path, byte) => truth[byte] > 0 || byte === coded.at(-1) ? path : undefined);
  const output = concatBytes([
    mistakes.cookie ?? COOKIES[0],
    writeCounts(writtenCounts(input, mistakes), mistakes),
    writePayload(coded, spellAll(used, mistakes), mistakes),
  ]);
  return mistakes.textMode ? expandLineFeeds(output) : output;
}
