// @ts-nocheck: tests need no annotations.
// huffma5 programs that misread a count, or break only some ties wrongly, fail a small case.

import { deepStrictEqual, ok } from "node:assert/strict";
import { equalBytes } from "../lib/bits/bytes.ts";
import { codesOf, leavesOf } from "../lib/coding/huffman_tree.ts";
import { HEADER_SIZE } from "../lib/formats/huffma5/layout.ts";
import { countBytes } from "../lib/formats/reference/stages.ts";
import { loadSuite } from "../lib/suite/suite.ts";
import { groupsByWeight } from "./cases/tie_patterns.ts";

const CASES = loadSuite("huffma5").cases.filter(({ kind }) => kind === "valid");
const TIED_COUNTS = CASES.filter(({ rules }) => rules.some((rule) => rule.startsWith("tie-")))
  .map(({ input }) => countBytes(input()));

const rightOrder = (a, b) => a.weight - b.weight || a.symbol - b.symbol;

/** The codes of a program that keeps its trees in a list, and calls `sort` before each merge. */
function codesWith(counts, sort) {
  const trees = leavesOf(counts);
  const leafCount = trees.length;
  while (trees.length > 1) {
    sort(trees, leafCount);
    const [first, second] = trees.splice(0, 2);
    const symbol = Math.min(first.symbol, second.symbol);
    trees.push({ weight: first.weight + second.weight, symbol, children: [second, first] });
  }
  return codesOf(trees[0]).join();
}

function isCaught(sort, allCounts = TIED_COUNTS) {
  const right = (trees) => trees.sort(rightOrder);
  return allCounts.some((counts) => codesWith(counts, sort) !== codesWith(counts, right));
}

/** Every list of `length` counts from 1 to `most`. */
function* allCounts(length, most) {
  if (length === 0) return yield [];
  for (const start of allCounts(length - 1, most)) {
    for (let count = 1; count <= most; count++) yield [...start, count];
  }
}

/** Each tie of a tree, as its number of leaves, how many trees came out before, and which tie. */
function tiesOf(counts) {
  const groups = groupsByWeight(counts);
  const leaves = counts.filter(Boolean).length;
  return groups.flatMap((group, i) => {
    const kinds = group.map(({ children }) => children ? "subtree" : "leaf");
    return group.length > 1 ? [`${leaves} ${groups.slice(0, i).flat().length} ${kinds}`] : [];
  });
}

Deno.test("every tie that a tree of up to five leaves can hold is in some case", () => {
  const covered = new Set(TIED_COUNTS.flatMap(tiesOf));
  const possible = new Set(
    [2, 3, 4, 5].flatMap((leaves) => [...allCounts(leaves, 8)].flatMap(tiesOf)),
  );
  deepStrictEqual([...possible.difference(covered)], []);
});

Deno.test("a program that breaks ties wrongly at only one merge of a small tree fails a case", () => {
  for (const leaves of [2, 3, 4, 5]) {
    for (let left = leaves; left >= 2; left--) {
      const sort = (trees, leafCount) => {
        const sign = leafCount === leaves && trees.length === left ? -1 : 1;
        trees.sort((a, b) => a.weight - b.weight || sign * (a.symbol - b.symbol));
      };
      ok(isCaught(sort), `${leaves} leaves, with ${left} trees left`);
    }
  }
});

Deno.test("a program that mis-sorts only a tie of the two heaviest leaves fails a case", () => {
  const sort = (trees, leafCount) => {
    trees.sort(rightOrder);
    const isHeavyLeaf = (tree) => !tree.children && tree.weight === trees.at(-1).weight;
    const heaviest = trees.filter(isHeavyLeaf);
    if (leafCount < 4 || heaviest.length !== 2) return;
    const [a, b] = heaviest.map((leaf) => trees.indexOf(leaf));
    [trees[a], trees[b]] = [trees[b], trees[a]];
  };
  const { input } = CASES.find(({ name }) => name === "ties-1-2-2-1");
  ok(isCaught(sort, [countBytes(input())]));
});

Deno.test("a decoder that takes a byte of a count for a character fails a case of counts", () => {
  const headers = CASES.filter(({ rules }) => rules.includes("counts"))
    .map(({ encoded }) => encoded().slice(0, HEADER_SIZE));
  // Reading may stop at a line end, at Ctrl-Z, at white space, or at 0xFF, which looks like EOF.
  for (const stop of [0x0a, 0x0d, 0x1a, 0x20, 0xff]) {
    const misread = (header) =>
      header.includes(stop) ? header.slice().fill(0, header.indexOf(stop)) : header;
    ok(headers.some((header) => !equalBytes(misread(header), header)), `byte ${stop}`);
  }
});
