// Small huffma5 inputs that, with the named tie cases, put every kind of tie at every merge of a
// tree of up to five leaves. A program may get a tie wrong at only one of them, such as the last.

import { buildHuffmanTree, type HuffmanNode } from "../../lib/coding/huffman_tree.ts";
import { TREE_RULES } from "../../lib/formats/huffma5/layout.ts";
import { run } from "../../lib/suite/recipe.ts";
import { type CaseSource, valid } from "./source.ts";

/** Each digit is the count of one byte, from `a` up. They are unsorted, to try a program's sort. */
const PATTERNS = `211 221 2111 1221 2121 2211 2221 1421 2321 3311 4211 3322 11111 11121 12111 21111
  12211 21211 22111 21221 22121 22211 32111 41111 13311 22221 31221 31311 32211 33111 23221 33121
  33311 44111 43311 25321 33322 43322 48211`.split(/\s+/);

/** The rule for a tie, by how many of the two trees are leaves. */
const RULE_BY_LEAVES = ["tie-subtrees", "tie-leaf-subtree", "tie-leaves"];

/** The trees in the order in which they come out of the heap, those of equal weight in one group. */
export function groupsByWeight(counts: readonly number[]): HuffmanNode[][] {
  const below = (node: HuffmanNode): HuffmanNode[] =>
    node.children?.flatMap((child) => [child, ...below(child)]) ?? [];
  const trees = below(buildHuffmanTree(counts, TREE_RULES)!)
    .sort((a, b) => a.weight - b.weight || a.symbol - b.symbol);
  return [...Map.groupBy(trees, ({ weight }) => weight).values()];
}

function rulesOf(counts: readonly number[]): string[] {
  const rules = groupsByWeight(counts).flatMap((group) =>
    group.slice(1).map((tree, i) => RULE_BY_LEAVES[+!tree.children + +!group[i].children])
  );
  return [...new Set(rules)];
}

export const TIE_PATTERNS: CaseSource[] = PATTERNS.map((pattern) => {
  const counts = Array.from(pattern, Number);
  const last = String.fromCharCode(96 + counts.length);
  const times = `${counts.slice(0, -1).join(", ")} and ${counts.at(-1)} times`;
  const why = `The ties that arise when the bytes a to ${last} occur ${times}.`;
  // The largest byte comes first, so that the order in the input is no guide to the right tree.
  const input = counts.map((count, i) => run(97 + i, count)).reverse();
  const name = `ties-${counts.join("-")}`;
  return { ...valid(name, "", input, why, ["tie-pattern"]), rules: rulesOf(counts) };
});
