// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, match, notDeepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { buildHuffmanTree, codesOf } from "../coding/huffman_tree.ts";
import { TREE_RULES } from "../formats/huffma5/layout.ts";
import { countBytes } from "../formats/reference/stages.ts";
import { ordinaryText } from "./ordinary_text.ts";

const SEEDS = [0, 1, 2, 3, -7, 2 ** 32 - 1, 2 ** 40];

Deno.test("gives printable lines of just the length asked for", () => {
  for (const length of [0, 1, 77, 4096]) strictEqual(ordinaryText(1, length).length, length);
  match(new TextDecoder().decode(ordinaryText(1, 20_000)), /^([\t -~]{0,80}\n)*[\t -~]{0,80}$/);
});

Deno.test("a seed fixes the text, and a shorter text is the start of a longer one", () => {
  deepStrictEqual(ordinaryText(5, 3000).slice(0, 700), ordinaryText(5, 700));
  notDeepStrictEqual(ordinaryText(5, 700), ordinaryText(6, 700));
});

Deno.test("2,000 bytes hold 60 byte values and need Huffman codes of over 8 bits", () => {
  for (const seed of SEEDS) {
    const tree = buildHuffmanTree(countBytes(ordinaryText(seed, 2000)), TREE_RULES);
    const codes = codesOf(tree).filter((code) => code !== undefined);
    ok(codes.length >= 60 && codes.some((code) => code.length > 8), `seed ${seed}`);
  }
});
