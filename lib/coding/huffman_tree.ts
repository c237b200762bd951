import { MinHeap } from "./heap.ts";

/** A leaf, or a subtree. */
export interface HuffmanNode {
  /** A leaf's count; for a subtree, the sum of its leaves' counts. */
  readonly weight: number;
  /** A leaf's symbol; for a subtree, the smallest one in it. */
  readonly symbol: number;
  /** When it entered the heap: the leaves in order of symbol, then each merge in turn. */
  readonly order: number;
  /** The children for bits 0 and 1. A leaf has none. */
  readonly children?: readonly [HuffmanNode, HuffmanNode];
}

/** For each symbol, its code as a string of `0` and `1`, root edge first; undefined if it has none. */
export type Codes = readonly (string | undefined)[];

/** The choices that the formats make differently. */
export interface TreeRules {
  /** The bit of the first of two trees taken out. The default is 0. */
  firstBit?: 0 | 1;
  /** Whether `a` comes out before `b` at equal weight. By default the smallest symbol does. */
  winsTie?: (a: HuffmanNode, b: HuffmanNode) => boolean;
}

/** The leaves of the symbols that occur. */
export function leavesOf(counts: ArrayLike<number>): HuffmanNode[] {
  const leaves: HuffmanNode[] = [];
  for (let symbol = 0; symbol < counts.length; symbol++) {
    if (counts[symbol] > 0) leaves.push({ weight: counts[symbol], symbol, order: symbol });
  }
  return leaves;
}

/** Merges leaves, lightest two first, into one tree. No leaves give no tree. */
export function mergeLeaves(
  leaves: readonly HuffmanNode[],
  { firstBit = 0, winsTie = (a, b) => a.symbol < b.symbol }: TreeRules = {},
): HuffmanNode | undefined {
  const heap = new MinHeap<HuffmanNode>((a, b) =>
    a.weight === b.weight ? winsTie(a, b) : a.weight < b.weight
  );
  for (const leaf of leaves) heap.push(leaf);
  for (let order = Math.max(...leaves.map((leaf) => leaf.order)) + 1; heap.size > 1; order++) {
    const first = heap.pop()!;
    const second = heap.pop()!;
    heap.push({
      weight: first.weight + second.weight,
      symbol: Math.min(first.symbol, second.symbol),
      order,
      children: firstBit === 0 ? [first, second] : [second, first],
    });
  }
  return heap.pop();
}

/** The Huffman tree of the symbols whose count is not 0; undefined if there are none. */
export function buildHuffmanTree(
  counts: ArrayLike<number>,
  rules?: TreeRules,
): HuffmanNode | undefined {
  return mergeLeaves(leavesOf(counts), rules);
}

/** Each leaf's path from the root. A tree that is one leaf gives it the code `lone`. */
export function codesOf(tree: HuffmanNode | undefined, lone = ""): Codes {
  const codes = new Array<string | undefined>(256).fill(undefined);
  const visit = (node: HuffmanNode, path: string): void => {
    if (!node.children) codes[node.symbol] = path || lone;
    node.children?.forEach((child, bit) => visit(child, path + bit));
  };
  if (tree) visit(tree, "");
  return codes;
}

/** How many bits the codes make of input with these counts. */
export function codedBits(counts: readonly number[], codes: Codes): number {
  return counts.reduce((bits, count, symbol) => bits + count * (codes[symbol]?.length ?? 0), 0);
}
