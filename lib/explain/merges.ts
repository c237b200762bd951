import type { HuffmanNode } from "../coding/huffman_tree.ts";
import type { Format } from "../formats/format.ts";
import type { Merge, Subtree } from "./explanation.ts";
import { symbolName } from "./names.ts";
import { TREE_METHODS } from "./tree_methods.ts";

/** Each merge, with its two trees in the order taken out. Merges of unseen symbols are left out. */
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

export function mergesOf(tree: HuffmanNode | undefined, format: Format): Merge[] {
  const { firstBit, whyFirst } = TREE_METHODS[format.name]!;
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
    // The trees that were in the queue, and weighed as much as `second`, but were not taken.
    const leftWaiting = takenOut.slice(2 * i + 2)
      .filter((node) => node.weight === second.weight && (numbers.get(node) ?? 0) <= i);
    const ties: string[] = [];
    if (first.weight === second.weight) ties.push(tie(first, second, 0));
    if (leftWaiting.length > 0) ties.push(tie(second, leftWaiting[0], leftWaiting.length - 1));
    return { number: i + 1, first: describe(first), second: describe(second), weight, ties };
  });
}
