// @ts-nocheck: tests need no annotations.
// Compares the shared packer and table decoder with a bit-by-bit writer, on codes of any shape.

import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import * as fc from "fast-check";
import { Random } from "../samples/random.ts";
import { BitWriter } from "../bits/bit_writer.ts";
import { concatBytes, equalBytes } from "../bits/bytes.ts";
import { PIECE_SIZE } from "../coding/kernels/kernel.ts";
import { PrefixPacker, PrefixUnpacker } from "../coding/prefix_kernel.ts";
import { Input } from "../coding/steps.ts";
import { countBytes } from "./reference/stages.ts";
import { runSteps } from "./run.ts";

/** Which of the leaves so far is split next. */
const SHAPES = {
  level: () => 0,
  ragged: (leaves, random) => random.below(leaves),
  chain: (leaves) => leaves - 1,
};

/** A whole tree's codes. Each split adds `stride` bits, so every length is a multiple of that. */
function codesOfShape(shape, symbols, stride, random) {
  const codes = [""];
  do {
    const [stem] = codes.splice(SHAPES[shape](codes.length, random), 1);
    for (let i = 0; i < 2 ** stride; i++) codes.push(stem + i.toString(2).padStart(stride, "0"));
  } while (codes.length + 2 ** stride - 1 <= symbols);
  return codes;
}

function checkCodes(codes, bytes, chunkSize) {
  const writer = new BitWriter();
  for (const byte of bytes) writer.writeCode(codes[byte]);
  const expected = writer.finish();

  const packed = runSteps(
    function* (input) {
      const packer = new PrefixPacker(codes);
      yield* input.each((piece) => packer.push(piece));
      yield packer.finish();
    },
    bytes,
    chunkSize,
  );
  ok(equalBytes(packed.output, expected), "packing");

  const { output, result } = runSteps(
    function* (input) {
      const unpacker = new PrefixUnpacker(codes, bytes.length);
      yield* unpacker.decodeAll(input, (symbols) => [symbols]);
      return { counts: unpacker.finish(), end: input.offset };
    },
    concatBytes([expected, expected]),
    chunkSize,
  );
  ok(equalBytes(output, bytes), "unpacking");
  strictEqual(result.end, expected.length);
  deepStrictEqual(result.counts, countBytes(bytes));
}

Deno.test("any whole tree, on noise and on short repeats that a wrong start never leaves", async () => {
  const property = fc.property(
    fc.constantFrom(...Object.keys(SHAPES)),
    fc.constantFrom(2, 3, 5, 8, 17, 40, 128, 255, 256),
    fc.constantFrom(1, 1, 2, 3),
    fc.constantFrom(1, 2, 3, 50, Infinity),
    fc.constantFrom(700, 2200, 16385, Infinity, Infinity),
    fc.nat(),
    (shape, symbols, stride, period, chunkSize, seed) => {
      const random = new Random(seed);
      const codes = codesOfShape(shape, symbols, stride, random);
      const bytes = new Uint8Array(random.below(shape === "chain" ? 20_000 : 50_000));
      for (let i = 0; i < bytes.length; i++) {
        bytes[i] = i < period ? random.below(codes.length) : bytes[i - period];
      }
      checkCodes(codes, bytes, chunkSize);
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 120 });
});

Deno.test("a whole piece of one-bit codes fills every lane", () => {
  const random = new Random(1);
  const bits = new Uint8Array(8 * PIECE_SIZE + 100_000).map(() => random.below(2));
  checkCodes(["0", "1"], bits, Infinity);
});

Deno.test("a whole piece of 255-bit codes fits in the outbox, and harms no table", () => {
  const codes = codesOfShape("chain", 256, 1);
  const ones = codes.indexOf("1".repeat(255));
  const packer = new PrefixPacker(codes);
  for (let round = 0; round < 2; round++) {
    const [packed] = packer.push(new Uint8Array(PIECE_SIZE).fill(ones));
    ok(equalBytes(packed, new Uint8Array(PIECE_SIZE * 255 / 8).fill(255)));
  }
});

Deno.test("the counts stay right through a stream so long that the table is settled on the way", () => {
  const piece = new Uint8Array(PIECE_SIZE).fill(0b01_11_10_01);
  const pieces = 2 ** 25 / PIECE_SIZE + 3;
  const each = pieces * PIECE_SIZE;
  const unpacker = new PrefixUnpacker(["00", "01", "10", "11"], 4 * each);
  for (let i = 0; i < pieces; i++) unpacker.decode(piece, new Input());
  deepStrictEqual(unpacker.finish().slice(0, 4), [0, each, 2 * each, each]);
});

Deno.test("eight-bit codes are counted rightly when one pair of them comes 2^16 times or more", () => {
  const codes = codesOfShape("level", 256, 1);
  for (const pairs of [2 ** 16 - 4, 2 ** 16, 2 ** 16 + 4, 5 * 2 ** 16 + 1]) {
    checkCodes(codes, new Uint8Array(2 * pairs).map((_, i) => i % 2 ? 255 : 7), Infinity);
  }
});

Deno.test("lanes that start out of step and stay so are decoded again", () => {
  // From an odd bit, a run of 01 reads as a run of 10 for ever.
  const codes = ["01", "10", "00", "110", "111"];
  for (let length = 40_000; length < 40_008; length++) {
    checkCodes(codes, new Uint8Array(length).fill(3, 0, length % 3), Infinity);
  }
});
