// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { Random, xorshift32 } from "./random.ts";

Deno.test("xorshift32 gives the numbers of Marsaglia's 13, 17, 5 generator", () => {
  const next = xorshift32(1);
  deepStrictEqual([next(), next(), next()], [270369, 67634689, 2647435461]);
});

Deno.test("every number under the bound comes up and no other, with a seed of 0 too", () => {
  const random = new Random(0);
  const drawn = new Set(Array.from({ length: 200 }, () => random.below(5)));
  deepStrictEqual([...drawn].sort(), [0, 1, 2, 3, 4]);
});

Deno.test("neighbouring seeds start differently", () => {
  const starts = Array.from({ length: 100 }, (_, seed) => new Random(seed + 1).bytes(4).join());
  strictEqual(new Set(starts).size, 100);
});
