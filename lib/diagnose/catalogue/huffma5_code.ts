// Mistakes of the tree and of the order of bits, which an encoder and a decoder can both make.

import type { Direction } from "../../formats/format.ts";
import type { CodeMistakes } from "../huffma5/mistaken_code.ts";
import type { TieRule } from "../huffma5/tie_rules.ts";
import { HEAP_STYLES } from "../huffma5/weight_heaps.ts";
import type { KnownMistake } from "./known_mistake.ts";

export const TIE_BREAK = {
  id: "tie-break",
  summary: "breaks ties between equal weights in the wrong way",
  message: "Trees of equal weight are taken out in the wrong order.",
  hint:
    "Wherever trees are compared, equal weights go by the smallest unsigned byte value in each " +
    "tree. Store that value in every node when merging, and check each place that sorts, sifts or inserts.",
  needsWholeOutput: true,
};

/** The wrong rules that are tried, likeliest first. */
const RULES: Record<Exclude<TieRule, "weight-only">, string> = {
  "signed-bytes": "bytes are compared as signed values, so 0x80 to 0xff come first",
  "largest-byte": "the tree with the largest byte comes first",
  "oldest": "trees come out in order of arrival",
  "reversed": "the comparison is turned round, so the larger of the smallest bytes comes first",
  "subtree-largest-byte": "a subtree goes by its largest byte",
  "subtree-right-byte": "a subtree goes by the byte of its right child",
  "subtree-left-byte": "a subtree goes by the byte of its left child",
  "leaves-first": "a leaf always comes before a subtree",
  "subtrees-first": "a subtree always comes before a leaf",
  "newest": "the latest arrival comes first",
  "first-seen": "trees come out in order of arrival, with leaves in the order of the input",
  "subtree-zero": "a subtree goes by the byte 0",
  "subtree-sum": "a subtree goes by the sum of its bytes",
  "oldest-subtree-first": "subtrees come before leaves, the oldest first",
  "newest-subtree-first": "subtrees come before leaves, the newest first",
  "leaves-reversed": "of two leaves, the larger byte comes first",
  "leaf-and-subtree-reversed": "the comparison of a leaf with a subtree is turned round",
  "subtrees-reversed": "the comparison of two subtrees is turned round",
};

export const WRONG_TIES: readonly KnownMistake<CodeMistakes>[] = [
  ...Object.entries(RULES).map(([name, how]) => ({ how, options: { tieRule: name as TieRule } })),
  ...HEAP_STYLES.map((heap) => ({
    how: `only weights are compared, as in ${heap.name}`,
    options: { tieRule: undefined, heap },
  })),
].map((rule) => ({ ...TIE_BREAK, rarity: 1, ...rule }));

/** Mistakes that change every code, and so hide each other. */
export function wrongOrders(direction: Direction): KnownMistake<CodeMistakes>[] {
  const isWritten = direction === "compress";
  return [{
    id: "msb-first",
    summary: "takes the bits of a byte from the wrong end",
    message: `Each byte is ${
      isWritten ? "filled" : "read"
    } from bit 7 downward, not from bit 0 upward.`,
    hint: isWritten
      ? "Put bit n of a byte at 1 << n. Both 1 << (7 - n) and byte = byte << 1 | bit fill it from the top."
      : "Take bit n of a byte with byte >> n & 1, for n from 0 up to 7.",
    options: { msbFirst: true },
  }, {
    id: "reversed-codes",
    summary: "takes the bits of each code backwards",
    message: `Each code is ${
      isWritten ? "written" : "matched"
    } backwards, from the leaf to the root.`,
    hint: isWritten
      ? "A code gathered from leaf to root, or built with code << 1 | bit and then sent low bit first, comes out backwards."
      : "Start at the root, and follow one edge for each bit that is read.",
    rarity: 1,
    options: { reversedCodes: true },
  }, {
    id: "swapped-children",
    summary: "exchanges left and right in the tree",
    message:
      "Left and right are exchanged: the first tree taken out has bit 0, and the second bit 1.",
    hint: "Where two trees are merged, the first taken out is the right child (bit 1), and the " +
      "second the left (bit 0). Check the merge, and the walk that assigns the bits.",
    options: { swappedChildren: true },
  }, {
    id: "absent-symbols",
    summary: "puts bytes that never occur in the tree",
    message: "Byte values that never occur are put in the tree.",
    hint: "Where the heap is filled, skip the byte values whose count is 0.",
    rarity: 1.5,
    options: { absentSymbols: true },
  }];
}

/** Every set of at least `least` of the items. */
export function subsets<Item>(items: readonly Item[], least: number): Item[][] {
  return items.reduce<Item[][]>((sets, item) => [...sets, ...sets.map((set) => [...set, item])], [
    [],
  ])
    .filter(({ length }) => length >= least);
}
