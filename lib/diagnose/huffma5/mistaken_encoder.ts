// The slow HUFFMA5 encoder. With no options it is the format; each option is one mistake.

import { BitWriter } from "../../bits/bit_writer.ts";
import { concatBytes, latin1 } from "../../bits/bytes.ts";
import type { Codes } from "../../coding/huffman_tree.ts";
import { checkInputSize, COOKIES } from "../../formats/huffma5/layout.ts";
import { countBytes } from "../../formats/reference/stages.ts";
import { expandLineFeeds, type Misreading, MISREADINGS } from "../misreadings.ts";
import { finishPayload, type WrongTail } from "../wrong_tails.ts";
import { type CodeMistakes, pathsFor, spellAll } from "./mistaken_code.ts";

/** Gives the count that a faulty table holds for a byte, from the true counts. */
export type Miscount = (truth: readonly number[], byte: number) => number;

export interface Huffma5Mistakes extends CodeMistakes {
  /** Sees other bytes than the input's, in both passes. */
  misreading?: Misreading;
  /** Counts all that was read, but codes only these bytes of it. */
  secondPass?: (bytes: Uint8Array) => Uint8Array;
  /** Writes these bytes in place of the cookie and its NUL. */
  cookie?: Uint8Array;
  bigEndian?: boolean;
  /** Writes wrong counts. The tree is built from the true ones, unless `isTreeMiscounted`. */
  miscount?: Miscount;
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
  /** Writes each bit as the character 0 or 1. */
  asDigits?: boolean;
  tail?: WrongTail;
  /** Writes each 0x0a of the output as 0x0d 0x0a. */
  textMode?: boolean;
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

function writePayload(bytes: Uint8Array, codes: Codes, mistakes: Huffma5Mistakes): Uint8Array {
  const { msbFirst, tail, accumulatorBits, oneBytePerSymbol } = mistakes;
  if (mistakes.asDigits) return latin1(Array.from(bytes, (byte) => codes[byte] ?? "").join(""));
  const writer = new BitWriter(msbFirst ? "msb-first" : "lsb-first");
  let flushed = 0;
  bytes.forEach((byte, index) => {
    const code = codes[byte] ?? "";
    writer.writeCode(
      accumulatorBits
        ? code.slice(0, accumulatorBits - writer.bitLength % 8).padEnd(code.length, "0")
        : code,
    );
    const needed = index === bytes.length - 1 && oneBytePerSymbol === "padded-early" ? 1 : 8;
    if (writer.bitLength - 8 * flushed >= needed) flushed++;
  });
  if (oneBytePerSymbol === "padded-after") flushed++;
  const payload = finishPayload(writer, tail, msbFirst);
  return oneBytePerSymbol ? payload.subarray(0, flushed) : payload;
}

export function headerSizeOf(
  { cookie = COOKIES[0], countSize = 4, tableLength = 256 }: Huffma5Mistakes,
): number {
  return cookie.length + countSize * tableLength;
}

export function encode(input: Uint8Array, mistakes: Huffma5Mistakes = {}): Uint8Array {
  checkInputSize(input.length);
  const { misreading, miscount, secondPass, tieRule } = mistakes;
  const bytes = misreading ? MISREADINGS[misreading](input) : input;
  const truth = countBytes(bytes);
  const counts = miscount ? truth.map((_, byte) => miscount(truth, byte)) : truth;
  const paths = mistakes.paths ??
    pathsFor(
      mistakes.isTreeMiscounted ? counts : truth,
      mistakes,
      tieRule === "first-seen" ? [...new Set(bytes)] : [],
    );
  const coded = secondPass?.(bytes) ?? bytes;
  // A tree of all 256 bytes has long paths, which are not worth spelling unless they are used.
  const isUsed = (byte: number) => truth[byte] > 0 || byte === coded.at(-1);
  const codes = spellAll(paths.map((path, byte) => isUsed(byte) ? path : undefined), mistakes);
  const output = concatBytes([
    mistakes.cookie ?? COOKIES[0],
    writeCounts(counts, mistakes),
    writePayload(coded, codes, mistakes),
  ]);
  return mistakes.textMode ? expandLineFeeds(output) : output;
}
