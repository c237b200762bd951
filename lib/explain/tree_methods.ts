import { hexByte } from "../bits/bytes.ts";
import { mergedTreeFirst } from "../coding/canonical_code.ts";
import { buildHuffmanTree, type HuffmanNode } from "../coding/huffman_tree.ts";
import { adaptiveTree } from "../formats/adaptive/reference_tree.ts";
import type { FormatName } from "../formats/format.ts";
import { TREE_RULES } from "../formats/huffma5/layout.ts";

/** How a format builds its Huffman tree, and how to tell a student so. */
export interface TreeMethod {
  build(counts: readonly number[]): HuffmanNode | undefined;
  /** Each merge takes two trees out of the queue. This is the bit that leads to the first. */
  firstBit: 0 | 1;
  /** The code of the only symbol, when the tree is a single leaf. */
  loneCode: string;
  /** The rule for merging, as it is printed above the table of merges. */
  rule: string;
  /** Why `winner` was taken out before `loser`, which has the same weight. */
  whyFirst(winner: HuffmanNode, loser: HuffmanNode): string;
}

const SMALLEST_BYTE = "At equal weight, the tree that holds the smallest byte value goes first.";

function bySmallestByte(winner: HuffmanNode, loser: HuffmanNode): string {
  return `smallest byte ${hexByte(winner.symbol)} < ${hexByte(loser.symbol)}`;
}

/** A format with no Huffman stage has `undefined`, so that the compiler asks about a new one. */
export const TREE_METHODS: Record<FormatName, TreeMethod | undefined> = {
  huffma5: {
    build: (counts) => buildHuffmanTree(counts, TREE_RULES),
    firstBit: 1,
    loneCode: "",
    rule: `The first tree taken out becomes the right child, bit 1. ${SMALLEST_BYTE}`,
    whyFirst: bySmallestByte,
  },
  huffman: {
    build: (counts) => buildHuffmanTree(counts),
    firstBit: 0,
    loneCode: "0",
    rule: `The first tree taken out becomes the left child, bit 0. ${SMALLEST_BYTE}`,
    whyFirst: bySmallestByte,
  },
  hc: {
    build: (counts) => buildHuffmanTree(counts, { winsTie: mergedTreeFirst }),
    firstBit: 0,
    loneCode: "0",
    rule: "The lighter front of two queues is taken: the leaves, and the merged trees. " +
      "Only the depths are kept; the codes are then given out in order of length and byte value.",
    whyFirst(winner, loser) {
      if (!winner.children) return "leaves queue in order of byte value";
      return loser.children ? "it was merged earlier" : "a merged tree goes before a leaf";
    },
  },
  adaptive: {
    build: adaptiveTree,
    firstBit: 1,
    loneCode: "",
    rule: "The first tree taken out gets bit 1. The heap compares weights only. " +
      "Bytes not yet seen weigh 0, so they first merge into one tree, here called unseen.",
    whyFirst: () => "the heap's moves brought it to the root first",
  },
  lz78: undefined,
  lzw: undefined,
};
