import { FIRST_MERGE, type HuffmanFrames, NO_NODE, UNSEEN } from "../page_data.ts";
import type { TreeNode } from "./tree_layout.ts";

const MOST_WAITING = 8;

export interface HuffmanFigureNode extends TreeNode<HuffmanFigureNode> {
  /** A leaf's symbol, or a merge's number such as `#3`. */
  name: string;
  weight: number | null;
  /** Only a leaf has one. */
  symbol?: number;
  /** The children, in the order in which the merge took them out of the queue. */
  taken: HuffmanFigureNode[];
}

/** The tree of one frame, and its inner nodes in the order in which they were merged. */
export function nodesOfFrame(
  { frames, firstBit, names, weights: firstWeights, counted, codes, ties }: HuffmanFrames,
  frame: number,
): { root: HuffmanFigureNode; merges: HuffmanFigureNode[] } {
  const weights = [...firstWeights];
  for (const symbol of counted.slice(0, frame)) weights[symbol]!++;
  const pairs = frames.findLast((pairs, i) => pairs && i <= frame)!;
  const merges: HuffmanFigureNode[] = [];

  function leaf(symbol: number, path: string, edge: string): HuffmanFigureNode {
    const [name, weight] = [names[symbol], weights[symbol]];
    const code = codes?.[symbol] ?? (symbol === UNSEEN ? `${path}…` : path);
    const lines = weight === null ? [code] : [`×${weight}`, code];
    const text = { label: name, edge, lines, alignsLines: true };
    return { ...text, symbol, name, weight, addedAt: 0, taken: [], children: [] };
  }

  function subtree(id: number, path: string, edge: string): HuffmanFigureNode {
    if (id < FIRST_MERGE) return leaf(id, path, edge);
    const index = id - FIRST_MERGE;
    const taken = pairs.slice(2 * index, 2 * index + 2).flatMap((child, i) => {
      const bit = `${i ^ firstBit}`;
      return child === NO_NODE ? [] : [subtree(child, path + bit, codes ? "" : bit)];
    });
    const weight = taken.reduce((sum, node) => sum + (node.weight ?? 0), 0);
    const name = `#${index + 1}`;
    const merge = ties && { tag: name, tooltip: `${name} (${weight})` };
    const text = { label: merge ? `${weight}` : "", merge, edge, lines: [] };
    const children = firstBit ? taken.toReversed() : taken;
    return merges[index] = { ...text, name, weight, addedAt: index + 1, taken, children };
  }

  const rootId = pairs.length === 1 ? pairs[0] : FIRST_MERGE + pairs.length / 2 - 1;
  return { root: subtree(rootId, "", ""), merges };
}

function nameAndWeight({ name, weight }: HuffmanFigureNode): string {
  return `${name} (${weight})`;
}

/** Says what merge number `step` did, and which trees wait in the queue after it. */
export function describeMerge(
  { codes, firstBit, ties }: HuffmanFrames,
  merges: HuffmanFigureNode[],
  step: number,
): string {
  const merge = merges[step - 1];
  const parts = merge?.taken.map((node, i) =>
    nameAndWeight(node) + (codes ? "" : ` on bit ${i ^ firstBit}`)
  );
  const waiting = merges.slice(step).flatMap(({ taken }) => taken)
    .filter(({ addedAt }) => addedAt <= step);
  const listed = waiting.slice(0, MOST_WAITING).map(nameAndWeight).join(", ");
  const more = waiting.length > MOST_WAITING ? ` and ${waiting.length - MOST_WAITING} more` : "";
  return [
    merge
      ? `${parts.join(" and ")} make ${nameAndWeight(merge)}.`
      : "Each symbol starts as a tree of its own.",
    ...(ties?.[step - 1] ?? []).map((tie) => `Tie: ${tie}.`),
    waiting.length === 0 ? "The tree is whole." : `Next out: ${listed}${more}.`,
  ].join(" ");
}
