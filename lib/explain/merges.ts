import { hexByte } from "../bits/bytes.ts";
import { mergedTreeFirst } from "../coding/canonical_code.ts";
import { buildHuffmanTree, type HuffmanNode } from "../coding/huffman_tree.ts";
import { adaptiveTree } from "../formats/adaptive/reference_tree.ts";
import type { FormatName } from "../formats/format.ts";
import { TREE_RULES } from "../formats/huffma5/layout.ts";
import type { Merge, Subtree } from "./explanation.ts";
import { symbolName } from "./names.ts";

/** How a format makes its Huffman tree. */
export interface TreeMethod {
  build(counts: readonly number[]): HuffmanNode | undefined;
  /** The bit of the first of two trees taken out. */
  firstBit: 0 | 1;
  rule: string;
  whyFirst(winner: HuffmanNode, loser: HuffmanNode): string;
}

const SMALLEST_BYTE = "At equal weight, the tree that holds the smallest byte value goes first.";

function bySmallestByte(winner: HuffmanNode, loser: HuffmanNode): string {
  return `smallest byte ${hexByte(winner.symbol)} < ${hexByte(loser.symbol)}`;
}

export const TREE_METHODS: Partial<Record<FormatName, TreeMethod>> = {
  huffma5: {
    build: (counts) => buildHuffmanTree(counts, TREE_RULES),
    firstBit: 1,
    rule: `The first tree taken out becomes the right child, bit 1. ${SMALLEST_BYTE}`,
    whyFirst: bySmallestByte,
  },
  huffman: {
    build: (counts) => buildHuffmanTree(counts),
    firstBit: 0,
    rule: `The first tree taken out becomes the left child, bit 0. ${SMALLEST_BYTE}`,
    whyFirst: bySmallestByte,
  },
  hc: {
    build: (counts) => buildHuffmanTree(counts, { winsTie: mergedTreeFirst }),
    firstBit: 0,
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
    rule: "The first tree taken out gets bit 1. The heap compares weights only. " +
      "Bytes not yet seen weigh 0, so they first merge into one tree, here called unseen.",
    whyFirst: () => "the heap's moves brought it to the root first",
  },
};

/** Each merge, with its trees in the order taken out. Merges of weight 0 are left out. */
export function mergedPairs(
  tree: HuffmanNode | undefined,
  firstBit: 0 | 1,
): { parent: HuffmanNode; first: HuffmanNode; second: HuffmanNode }[] {
  const parents: HuffmanNode[] = [];
  const visit = (node: HuffmanNode | undefined): void => {
    if (!node?.children || node.weight === 0) return;
    parents.push(node);
    node.children.forEach(visit);
  };
  visit(tree);
  return parents.sort((a, b) => a.order - b.order).map((parent) => (
    { parent, first: parent.children![firstBit], second: parent.children![1 - firstBit] }
  ));
}

export function mergesOf(tree: HuffmanNode | undefined, format: FormatName): Merge[] {
  const { firstBit, whyFirst } = TREE_METHODS[format]!;
  const pairs = mergedPairs(tree, firstBit);
  const numbers = new Map(pairs.map(({ parent }, i) => [parent, i + 1]));
  const describe = (node: HuffmanNode): Subtree => {
    const { weight, symbol } = node;
    const merge = numbers.get(node);
    if (merge) return { name: `#${merge}`, weight, merge };
    if (weight === 0) return { name: "unseen", weight };
    return { name: symbolName(symbol, format), weight, symbol };
  };
  const tie = (winner: HuffmanNode, loser: HuffmanNode, others: number): string =>
    `${describe(winner).name} before ${describe(loser).name}` +
    `${others > 0 ? ` and ${others} more` : ""}: ${whyFirst(winner, loser)}`;

  const takenOut = pairs.flatMap(({ first, second }) => [first, second]);
  return pairs.map(({ parent: { weight }, first, second }, i) => {
    const leftWaiting = takenOut.slice(2 * i + 2)
      .filter((node) => node.weight === second.weight && (numbers.get(node) ?? 0) <= i);
    const ties: string[] = [];
    if (first.weight === second.weight) ties.push(tie(first, second, 0));
    if (leftWaiting.length > 0) ties.push(tie(second, leftWaiting[0], leftWaiting.length - 1));
    return { number: i + 1, first: describe(first), second: describe(second), weight, ties };
  });
}
