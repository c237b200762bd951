// @ts-nocheck: tests need no annotations.
import { notStrictEqual, strictEqual } from "node:assert/strict";
import { crc32 as zlibCrc32 } from "node:zlib";
import { bytesOfRecipe, noise } from "../suite/recipe.ts";
import { BlockDigest, crc32 } from "./checksums.ts";

const NOISE = bytesOfRecipe([noise(3, 600_000)]);

Deno.test("the tuned crc32 agrees with zlib, either side of the size at which it folds", () => {
  const nearFolding = Array.from({ length: 80 }, (_, i) => 9570 + i);
  for (const length of [0, 1, 17, 4800, ...nearFolding, 14_399, 14_417, 262_144, 599_999]) {
    const bytes = NOISE.subarray(0, length);
    strictEqual(crc32(bytes), zlibCrc32(bytes), `${length} bytes`);
    strictEqual(crc32(bytes, 0xfedcba98), zlibCrc32(bytes, 0xfedcba98), `${length} more bytes`);
  }
});

Deno.test("a block has one digest in either buffer, and another once it changes", () => {
  const digest = new BlockDigest(1000);
  for (const length of [1, 999, 1000]) {
    for (const buffer of digest.buffers) buffer.set(NOISE.subarray(0, 1000));
    const expected = digest.add(digest.buffers[0].subarray(0, length), 5n);
    for (const buffer of digest.buffers) {
      strictEqual(digest.add(buffer.subarray(0, length), 5n), expected);
      buffer[length - 1] ^= 1;
      notStrictEqual(digest.add(buffer.subarray(0, length), 5n), expected);
    }
  }
});
