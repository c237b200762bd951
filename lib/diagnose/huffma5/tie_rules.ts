// Wrong ways to order two trees of equal weight, for the mistaken codecs.

import type { HuffmanNode } from "../../coding/huffman_tree.ts";

type WinsTie = (a: HuffmanNode, b: HuffmanNode) => boolean;
/** Makes the comparison for one tree, given the byte values in order of first appearance. */
type MakeRule = (appearance: readonly number[]) => WinsTie;

/** The smaller label wins. A merge is labelled from the trees taken out first and second. */
function byLabel(
  ofLeaf: (byte: number, appearance: readonly number[]) => number,
  ofMerge: (first: number, second: number, merged: HuffmanNode) => number,
): MakeRule {
  return (appearance) => {
    const labels: number[] = [];
    const label = (node: HuffmanNode): number =>
      labels[node.order] ??= node.children
        ? ofMerge(label(node.children[1]), label(node.children[0]), node)
        : ofLeaf(node.symbol, appearance);
    return (a, b) => label(a) < label(b);
  };
}

/** The right rule, turned round only where this many of the two trees are leaves. */
function reversedFor(leaves: number): MakeRule {
  return () => (a, b) => {
    const isReversed = [a, b].filter(({ children }) => !children).length === leaves;
    return isReversed ? a.symbol > b.symbol : a.symbol < b.symbol;
  };
}

const unsigned = (byte: number) => byte;
const signed = (byte: number) => byte << 24 >> 24;
const negated = (byte: number) => -byte;
const firstSeen = (byte: number, appearance: readonly number[]) => appearance.indexOf(byte);
const least = (first: number, second: number) => Math.min(first, second);
const greatest = (first: number, second: number) => Math.max(first, second);
const FAR = 1024;

export const TIE_RULES = {
  "signed-bytes": byLabel(signed, least),
  "largest-byte": byLabel(negated, least),
  "reversed": byLabel(negated, greatest),
  "oldest": byLabel(unsigned, (_a, _b, { order }) => FAR + order),
  "newest": byLabel(negated, (_a, _b, { order }) => -FAR - order),
  "first-seen": byLabel(firstSeen, (_a, _b, { order }) => FAR + order),
  "weight-only": byLabel(() => 0, () => 0),
  "subtree-largest-byte": byLabel(unsigned, greatest),
  "subtree-right-byte": byLabel(unsigned, (first) => first),
  "subtree-left-byte": byLabel(unsigned, (_, second) => second),
  "subtree-sum": byLabel(unsigned, (first, second) => first + second),
  "subtree-zero": byLabel(unsigned, () => 0),
  "leaves-first": byLabel(unsigned, (_a, _b, { symbol }) => FAR + symbol),
  "subtrees-first": byLabel(unsigned, (_a, _b, { symbol }) => symbol - FAR),
  "oldest-subtree-first": byLabel(unsigned, (_a, _b, { order }) => order - FAR),
  "newest-subtree-first": byLabel(unsigned, (_a, _b, { order }) => -order),
  "leaves-reversed": reversedFor(2),
  "leaf-and-subtree-reversed": reversedFor(1),
  "subtrees-reversed": reversedFor(0),
} satisfies Record<string, MakeRule>;

export type TieRule = keyof typeof TIE_RULES;
