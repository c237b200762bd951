// Puts into words how an optimal code differs from the format's.

import type { Codes } from "../../coding/huffman_tree.ts";
import type { TieRule } from "./tie_rules.ts";
import { type Account, mistake } from "../account.ts";
import { nameByte, some } from "../wording.ts";
import type { CodedInput } from "./coded_input.ts";

export const ONLY_WEIGHTS = "only weights are compared";

/** The wrong rules that are tried, likeliest first. */
export const RULE_NAMES: Record<Exclude<TieRule, "weight-only">, string> = {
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

/** A tree that waits in the heap, and its place in their tree. */
interface Waiting {
  path: string;
  weight: number;
  /** In rising order. */
  bytes: number[];
}

function nameTree({ bytes }: Waiting): string {
  return bytes.length === 1 ? nameByte(bytes[0]) : `{${some(bytes.map(nameByte), 4, " ")}}`;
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

/** Follows the format's merges until their tree does not have the next one. */
function firstTie(counts: readonly number[], paths: Codes): string {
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
      "No tie accounts for the change: the bits may be assigned by another rule, as in " +
      "canonical codes.";
  }
  return "";
}

/** `paths` is their code, with any other mistakes undone. */
export function tieBreak(coded: CodedInput, paths: Codes, cost: number, rule?: string): Account {
  const due = coded.paths();
  const codes = coded.treeCounts.flatMap((count, byte) =>
    count > 0 ? [{ byte, expected: due[byte]!, actual: paths[byte]! }] : []
  );
  const how = rule ? ` It fits this rule for equal weights: ${rule}.` : "";
  const message = `The code is optimal, but not the format's.${how} ` +
    firstTie(coded.treeCounts, paths);
  return mistake("tie-break", cost, message, { codes });
}
