// @ts-nocheck: tests need no annotations.
import { notStrictEqual, strictEqual } from "node:assert/strict";
import { crc32 as zlibCrc32 } from "node:zlib";
import * as fc from "fast-check";
import { equalBytes } from "../bits/bytes.ts";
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

const SIZE = 1 << 16;
const powersOfTwo = (max) => fc.nat(max).map((power) => 2 ** power);
const offsets = fc.tuple(fc.nat(SIZE / 16 - 1), fc.constantFrom(1, 8, 512))
  .map(([place, step]) => 8 * (place - place % step));

/** Edits of the kind that programs make. Each takes the bytes, an offset and a power of two. */
const EDITS = {
  "negated doubles": (bytes, at, count) =>
    new Float64Array(bytes.buffer, at, count).forEach((value, i, all) => all[i] = -value),
  "negated floats": (bytes, at, count) =>
    new Float32Array(bytes.buffer, at, count).forEach((value, i, all) => all[i] = -value),
  "doubled doubles": (bytes, at, count) =>
    new Float64Array(bytes.buffer, at, count).forEach((value, i, all) => all[i] = 2 * value),
  "doubled integers": (bytes, at, count) =>
    new Int32Array(bytes.buffer, at, count).forEach((value, i, all) => all[i] = 2 * value),
  "swapped blocks": (bytes, at, size) =>
    bytes.set([...bytes.slice(at + size, at + 2 * size), ...bytes.slice(at, at + size)], at),
  "1, -2 and 1 added at even steps": (bytes, at, step) =>
    [1, -2, 1].forEach((change, i) => bytes[at + i * step] += change),
};

const samples = fc.constantFrom(
  NOISE.slice(0, SIZE),
  new Uint8Array(SIZE),
  new Uint8Array(Float64Array.from({ length: SIZE / 8 }, (_, i) => i + 1).buffer),
);

for (const [name, edit] of Object.entries(EDITS)) {
  Deno.test(`the digest notices ${name}`, () => {
    const notices = (bytes, at, size, state) => {
      const edited = bytes.slice();
      edit(edited, at, size);
      fc.pre(!equalBytes(edited, bytes));
      return digest(edited, state) !== digest(bytes, state);
    };
    const states = fc.bigInt(0n, 2n ** 53n);
    return fc.assert(fc.property(samples, offsets, powersOfTwo(12), states, notices), {
      seed: 1,
      numRuns: 500,
    });
  });
}

Deno.test("the digest notices each pair of bits that lie whole words apart", () => {
  for (const bytes of [NOISE.slice(0, 16384), new Uint8Array(16384)]) {
    const flip = (bit) => bytes[bit >> 3] ^= 1 << (bit & 7);
    const digests = [digest(bytes, 7n)];
    for (const distance of [8, 16, 32, 64, 4096, 8192]) {
      for (let pair = 0; pair < 64 * 64; pair++) {
        const bits = [pair >> 6, 8 * distance + pair % 64];
        bits.forEach(flip);
        digests.push(digest(bytes, 7n));
        bits.forEach(flip);
      }
    }
    strictEqual(digests.lastIndexOf(digests[0]), 0);
  }
});
