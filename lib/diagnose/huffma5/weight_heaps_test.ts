// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { codedBits, codesOf, leavesOf } from "../../coding/huffman_tree.ts";
import { countBytes } from "../../formats/reference/stages.ts";
import { pathsFor } from "./mistaken_code.ts";
import { noise } from "../../testing/inputs.ts";
import { HEAP_STYLES, mergeByWeight } from "./weight_heaps.ts";

Deno.test("every heap gives an optimal code, and each its own", () => {
  const counts = countBytes(noise(400));
  const tables = HEAP_STYLES.map((style) => codesOf(mergeByWeight(leavesOf(counts), style)));
  const least = codedBits(counts, pathsFor(counts));
  deepStrictEqual(tables.map((codes) => codedBits(counts, codes)), tables.map(() => least));
  strictEqual(new Set(tables.map(String)).size, HEAP_STYLES.length);
});
