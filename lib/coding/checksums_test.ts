// @ts-nocheck: tests need no annotations.
import { notStrictEqual, strictEqual } from "node:assert/strict";
import { crc32 as zlibCrc32 } from "node:zlib";
import { bytesOfRecipe, noise } from "../suite/recipe.ts";
import { crc32, digest } from "./checksums.ts";
import { Kernel, PIECE_SIZE } from "./kernels/kernel.ts";

const NOISE = bytesOfRecipe([noise(3, 600_000)]);

Deno.test("the tuned crc32 agrees with zlib, either side of the size at which it folds", () => {
  const nearFolding = Array.from({ length: 80 }, (_, i) => 9570 + i);
  for (const length of [0, 1, 17, 4800, ...nearFolding, 14_399, 14_417, 524_288, 599_999]) {
    const bytes = NOISE.subarray(0, length);
    strictEqual(crc32(bytes), zlibCrc32(bytes), `${length} bytes`);
    strictEqual(crc32(bytes, 0xfedcba98), zlibCrc32(bytes, 0xfedcba98), `${length} more bytes`);
  }
});

Deno.test("bytes have one digest wherever they lie, and another once they change", () => {
  const { inbox } = new Kernel();
  for (const length of [1, 999, 1024, PIECE_SIZE]) {
    const bytes = NOISE.slice(0, length);
    const expected = digest(bytes, 5n);
    inbox.set(bytes);
    for (const copy of [bytes, inbox.subarray(0, length)]) {
      strictEqual(digest(copy, 5n), expected);
      copy[length - 1] ^= 1;
      notStrictEqual(digest(copy, 5n), expected);
    }
  }
});

Deno.test("a digest can be carried on from any whole piece", () => {
  const start = digest(NOISE.subarray(0, PIECE_SIZE), 0n);
  strictEqual(digest(NOISE.subarray(PIECE_SIZE), start), digest(NOISE, 0n));
});
