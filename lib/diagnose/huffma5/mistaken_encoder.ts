// The slow HUFFMA5 encoder. With no options it is the format; each option is one mistake.

import { BitWriter } from "../../bits/bit_writer.ts";
import { concatBytes, viewOf } from "../../bits/bytes.ts";
import {
  type Codes,
  codesOf,
  type HuffmanNode,
  leavesOf,
  mergeLeaves,
} from "../../coding/huffman_tree.ts";
import { countBytes } from "../../formats/reference/stages.ts";
import { finishPayload, type WrongTail } from "../wrong_tails.ts";
import { checkInputSize, COOKIES, TREE_RULES } from "../../formats/huffma5/layout.ts";
import { type Misreading, MISREADINGS } from "../misreadings.ts";
import { TIE_RULES, type TieRule } from "./tie_rules.ts";

/** What becomes of a code that is held in an integer of `width` bits, and is longer. */
export const OVERFLOWS = {
  "keep-first": (code, width) => code.slice(0, width),
  "keep-last": (code, width) => code.slice(-width),
  "zero-last": (code, width) => code.slice(0, width).padEnd(code.length, "0"),
  "zero-first": (code, width) => code.slice(-width).padStart(code.length, "0"),
  "sign-last": (code, width) => code.slice(0, width).padEnd(code.length, code[width - 1]),
  "sign-first": (code, width) => code.slice(-width).padStart(code.length, code.at(-width)),
  // Most processors take a shift's distance modulo the width.
  "wrap-last": (code, width) => code.slice(0, width).repeat(32).slice(0, code.length),
  "wrap-first": (code, width) => code.slice(-width).repeat(32).slice(-code.length),
  "fold": (code, width) =>
    code.replace(/./g, (_, at) => {
      for (let i = at % width; i < code.length; i += width) if (code[i] === "1") return "1";
      return "0";
    }),
} satisfies Record<string, (code: string, width: number) => string>;

export type Overflow = keyof typeof OVERFLOWS;

export interface Mistakes {
  /** Sees other bytes than the input's, in both passes. */
  misreading?: Misreading;
  /** Writes these bytes in place of the cookie and its NUL. */
  cookie?: Uint8Array;
  bigEndian?: boolean;
  /** Writes only this many low bits of each count. */
  countBits?: 8 | 16;
  /** Puts the bytes of count 0 in the heap too. */
  absentSymbols?: boolean;
  tieRule?: TieRule;
  swappedChildren?: boolean;
  /** Writes each code leaf edge first. */
  reversedCodes?: boolean;
  /** The code of the only byte value, where there is just one. */
  loneCode?: "0" | "1";
  /** The most bits of a code that are held. */
  codeLimit?: number;
  /** What becomes of a code past `codeLimit`. The default is "keep-first". */
  overflow?: Overflow;
  msbFirst?: boolean;
  tail?: WrongTail;
  /** Writes each 0x0a of the output as 0x0d 0x0a. */
  textMode?: boolean;
  /** Writes no header for empty input. */
  nothingIfEmpty?: boolean;
}

export function leavesFor(counts: readonly number[], { absentSymbols }: Mistakes): HuffmanNode[] {
  return absentSymbols
    ? counts.map((weight, symbol) => ({ weight, symbol, order: symbol }))
    : leavesOf(counts);
}

/** `appearance` is the byte values in order of first appearance, which one wrong rule goes by. */
export function treeFor(
  counts: readonly number[],
  { absentSymbols, tieRule }: Mistakes = {},
  appearance: readonly number[] = [],
): HuffmanNode | undefined {
  const leaves = leavesFor(counts, { absentSymbols });
  return mergeLeaves(leaves, { ...TREE_RULES, winsTie: tieRule && TIE_RULES[tieRule](appearance) });
}

/** The bits that are written for a leaf with this path from the root. */
export function spell(path: string, mistakes: Mistakes): string {
  const { codeLimit = Infinity, overflow = "keep-first" } = mistakes;
  let code = path;
  if (mistakes.swappedChildren) code = code.replace(/./g, (bit) => bit === "0" ? "1" : "0");
  if (code.length > codeLimit) code = OVERFLOWS[overflow](code, codeLimit);
  if (mistakes.reversedCodes) code = [...code].reverse().join("");
  return code || (mistakes.loneCode ?? "");
}

function writeCounts(counts: readonly number[], { bigEndian, countBits }: Mistakes): Uint8Array {
  const table = new Uint8Array(4 * counts.length);
  counts.forEach((count, byte) =>
    viewOf(table).setUint32(4 * byte, count % 2 ** (countBits ?? 32), !bigEndian)
  );
  return table;
}

function writePayload(bytes: Uint8Array, codes: Codes, { msbFirst, tail }: Mistakes): Uint8Array {
  const writer = new BitWriter(msbFirst ? "msb-first" : "lsb-first");
  for (const byte of bytes) writer.writeCode(codes[byte]!);
  return finishPayload(writer, tail);
}

function expandLineFeeds(bytes: Uint8Array): Uint8Array {
  const expanded = new Uint8Array(bytes.length + countBytes(bytes)[0x0a]);
  let length = 0;
  for (const byte of bytes) {
    if (byte === 0x0a) expanded[length++] = 0x0d;
    expanded[length++] = byte;
  }
  return expanded;
}

export function encode(input: Uint8Array, mistakes: Mistakes = {}): Uint8Array {
  checkInputSize(input.length);
  if (input.length === 0 && mistakes.nothingIfEmpty) return new Uint8Array(0);
  const bytes = mistakes.misreading ? MISREADINGS[mistakes.misreading](input) : input;
  const counts = countBytes(bytes);
  const tree = treeFor(counts, mistakes, mistakes.tieRule && [...new Set(bytes)]);
  const codes = codesOf(tree).map((path) => path === undefined ? path : spell(path, mistakes));
  const output = concatBytes([
    mistakes.cookie ?? COOKIES[0],
    writeCounts(counts, mistakes),
    writePayload(bytes, codes, mistakes),
  ]);
  return mistakes.textMode ? expandLineFeeds(output) : output;
}
