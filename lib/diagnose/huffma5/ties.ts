// Puts into words how an optimal code differs from the format's.

import { someOf } from "../../text.ts";
import type { Codes } from "../../coding/huffman_tree.ts";
import { nameByte } from "../wording.ts";

/** A tree that waits in the heap, and its path in the program's tree. */
interface Waiting {
  path: string;
  weight: number;
  /** In rising order. */
  bytes: number[];
}

function nameTree({ bytes }: Waiting): string {
  return bytes.length === 1 ? nameByte(bytes[0]) : `{${someOf(bytes.map(nameByte), 4, " ")}}`;
}

function areSiblings(right: Waiting, left: Waiting): boolean {
  return right.path.endsWith("1") && left.path === `${right.path.slice(0, -1)}0`;
}

/** Whether some way of breaking ties gives these paths, with all else as the format says. */
export function differsOnlyByTies(counts: readonly number[], paths: Codes): boolean {
  const weights = new Map(
    counts.flatMap((weight, byte) => weight > 0 ? [[paths[byte]!, weight] as const] : []),
  );
  while (weights.size > 1) {
    const [first, second] = [...weights.values()].sort((a, b) => a - b);
    const parent = weights.keys().map((path) => path.slice(0, -1))
      .find((path) => weights.get(`${path}1`) === first && weights.get(`${path}0`) === second);
    if (parent === undefined) return false;
    weights.delete(`${parent}1`);
    weights.delete(`${parent}0`);
    weights.set(parent, first + second);
  }
  return weights.has("");
}

/** Names the first of the format's merges that the tree with these paths does not have. */
export function firstTie(counts: readonly number[], paths: Codes): string {
  const heap = counts.flatMap((weight, byte): Waiting[] =>
    weight > 0 ? [{ path: paths[byte]!, weight, bytes: [byte] }] : []
  );
  for (let merge = 1; heap.length > 1; merge++) {
    heap.sort((a, b) => a.weight - b.weight || a.bytes[0] - b.bytes[0]);
    const [first, second] = heap;
    if (areSiblings(first, second)) {
      const bytes = [...first.bytes, ...second.bytes].sort((a, b) => a - b);
      heap.splice(0, 2, {
        path: first.path.slice(0, -1),
        weight: first.weight + second.weight,
        bytes,
      });
      continue;
    }
    for (const right of heap.filter(({ weight }) => weight === first.weight)) {
      const left = heap.find((tree) => tree.weight === second.weight && areSiblings(right, tree));
      if (!left) continue;
      const [due, taken] = right === first ? [second, left] : [first, right];
      return `At merge ${merge}, ${nameTree(due)} and ${nameTree(taken)} both weigh ` +
        `${due.weight}: ${nameTree(due)} must come out first, but ${nameTree(taken)} did.`;
    }
    return `Merge ${merge} must join ${nameTree(first)} (bit 1) and ${nameTree(second)} (bit 0). ` +
      "No tie accounts for the change.";
  }
  return "";
}
