// HUFFMA5's code, with the mistakes that a program can make in building it. Each option is one.

import { type Codes, codesOf, leavesOf, mergeLeaves } from "../../coding/huffman_tree.ts";
import { TREE_RULES } from "../../formats/huffma5/layout.ts";
import { TIE_RULES, type TieRule } from "./tie_rules.ts";
import { type HeapStyle, mergeByWeight } from "./weight_heaps.ts";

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

export interface CodeMistakes {
  /** Puts the bytes of count 0 in the heap too. */
  absentSymbols?: boolean;
  tieRule?: TieRule;
  /** Compares only weights, so that ties fall as this heap lets them. */
  heap?: HeapStyle;
  swappedChildren?: boolean;
  /** Takes each code leaf edge first. */
  reversedCodes?: boolean;
  /** The code of the only byte value, where there is just one. */
  loneCode?: "0" | "1";
  /** The most bits of a code that are held. */
  codeLimit?: number;
  /** What becomes of a code past `codeLimit`. The default is "keep-first". */
  overflow?: Overflow;
  /** Fills or reads each byte from bit 7 downward. */
  msbFirst?: boolean;
}

/**
 * Each byte's path from the root. `appearance` is the byte values in order of first appearance,
 * which one wrong rule goes by.
 */
export function pathsFor(
  counts: readonly number[],
  { absentSymbols, tieRule, heap }: CodeMistakes = {},
  appearance: readonly number[] = [],
): Codes {
  const leaves = absentSymbols
    ? counts.map((weight, symbol) => ({ weight, symbol, order: symbol }))
    : leavesOf(counts);
  if (heap) return codesOf(mergeByWeight(leaves, heap));
  const winsTie = tieRule && TIE_RULES[tieRule](appearance);
  return codesOf(mergeLeaves(leaves, { ...TREE_RULES, winsTie }));
}

function flipped(code: string): string {
  let bits = "";
  for (let i = 0; i < code.length; i++) bits += code[i] === "0" ? "1" : "0";
  return bits;
}

export function backwards(code: string): string {
  let bits = "";
  for (let i = code.length - 1; i >= 0; i--) bits += code[i];
  return bits;
}

/** The bits that are written for a leaf with this path from the root. */
export function spell(path: string, mistakes: CodeMistakes): string {
  const { codeLimit = Infinity, overflow = "keep-first" } = mistakes;
  let code = path;
  if (mistakes.swappedChildren) code = flipped(code);
  if (code.length > codeLimit) code = OVERFLOWS[overflow](code, codeLimit);
  if (mistakes.reversedCodes) code = backwards(code);
  return code || (mistakes.loneCode ?? "");
}

export function spellAll(paths: Codes, mistakes: CodeMistakes): Codes {
  return paths.map((path) => path === undefined ? path : spell(path, mistakes));
}
