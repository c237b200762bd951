// @ts-nocheck: tests need no annotations.
// The building blocks, as a user of the library has them.

import { deepStrictEqual, strictEqual, throws } from "node:assert/strict";
import * as fc from "fast-check";
import { concatBytes, latin1 } from "./bits/bytes.ts";
import * as huffma from "./mod.ts";

const {
  BitReader,
  BitWriter,
  CanonicalCode,
  HuffmanDecoder,
  HuffmanEncoder,
  LzwDecoder,
  LzwEncoder,
} = huffma;

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 100 });
const bytes = fc.uint8Array({ maxLength: 4000, size: "max", max: 9 });
const chunkSize = fc.integer({ min: 1, max: 700 });

function feed(coder, input, size = Infinity) {
  const parts = [];
  for (let at = 0; at < input.length; at += size) {
    parts.push(coder.push(input.subarray(at, at + size)));
  }
  return concatBytes([...parts, coder.finish()]);
}

Deno.test("every name that was released is still exported", () => {
  const released = `AdaptiveModel BitReader BitWriter CanonicalCode CompressStream CorruptError
    DecompressStream EOF FORMAT_NAMES HuffmaError HuffmanDecoder HuffmanEncoder LimitError LzwDecoder
    LzwEncoder MinHeap Trie TruncatedError WordTable WrongFormatError buildHuffmanTree codesOf compress
    countBytes decompress`;
  deepStrictEqual(released.split(/\s+/).filter((name) => !(name in huffma)), []);
});

Deno.test("the LZW coders carry spare bits between chunks", async () => {
  deepStrictEqual([...feed(new LzwEncoder(), latin1("aaab"), 1)], [0x61, 0x00, 0x10, 0x62, 0x00]);
  const variant = fc.record({
    codeBits: fc.constantFrom(9, 10, 12, 16),
    whenFull: fc.constantFrom("freeze", "reset"),
    alphabet: fc.constantFrom(undefined, Uint8Array.of(9, 8, 7, 6, 5, 4, 3, 2, 1, 0)),
  });
  await check(bytes, chunkSize, variant, (input, size, options) => {
    const codes = feed(new LzwEncoder(options), input, size);
    deepStrictEqual(codes, feed(new LzwEncoder(options), input));
    deepStrictEqual(feed(new LzwDecoder(options), codes, size), input);
  });
});

Deno.test("the Huffman coders carry spare bits, through a saved code", async () => {
  await check(bytes, chunkSize, (input, size) => {
    const counts = huffma.countBytes(
      input.subarray(size),
      huffma.countBytes(input.subarray(0, size)),
    );
    const code = CanonicalCode.fromCounts(counts);
    const expected = new BitWriter();
    for (const byte of input) expected.writeCode(code.codes[byte]);
    const packed = feed(new HuffmanEncoder(code), input, size);
    deepStrictEqual(packed, expected.finish());
    deepStrictEqual(
      feed(new HuffmanDecoder(CanonicalCode.load(code.save()), input.length), packed, size),
      input,
    );
  });
});

Deno.test("the coders refuse what they cannot code", () => {
  const code = CanonicalCode.fromCounts([2, 1]);
  throws(() => new HuffmanEncoder(code).push(Uint8Array.of(2)), /0x02: it has no code/);
  throws(() => feed(new HuffmanDecoder(code, 9), Uint8Array.of(0)), huffma.TruncatedError);
  throws(() => CanonicalCode.load(new Uint8Array(256).fill(1)), huffma.CorruptError);
  throws(() => new LzwEncoder({ alphabet: Uint8Array.of(1) }).push(Uint8Array.of(2)), /alphabet/);
  throws(() => new LzwEncoder({ codeBits: 17 }), RangeError);
  throws(() => new LzwDecoder().push(Uint8Array.of(255, 255)), huffma.CorruptError);
  throws(() => feed(new LzwDecoder(), Uint8Array.of(0)), huffma.TruncatedError);
  throws(() => new BitWriter("msb"), RangeError);
  throws(() => huffma.compress(Uint8Array.of(1), "lz78", { mode: 1e6 }), RangeError);
  const finished = new LzwEncoder();
  finished.finish();
  throws(() => finished.push(Uint8Array.of(0)), /finished/);
});

Deno.test("the adaptive model gives the bits of the adaptive format", () => {
  const text = latin1("abracadabra");
  const [encoder, decoder] = [new huffma.AdaptiveModel(), new huffma.AdaptiveModel()];
  const bits = [...text, huffma.EOF].flatMap((symbol) => encoder.encode(symbol));
  const writer = new BitWriter("msb-first");
  writer.writeCode(bits.join(""));
  deepStrictEqual(writer.finish(), huffma.compress(text, "adaptive"));
  deepStrictEqual(bits.flatMap((bit) => decoder.decodeBit(bit) ?? []), [...text, huffma.EOF]);
});

Deno.test("bits are written and read in both orders", () => {
  for (const [order, expected] of [["lsb-first", [0x0d, 0x04]], ["msb-first", [0xb0, 0x20]]]) {
    const writer = new BitWriter(order);
    writer.writeBits(0b101, 3);
    writer.writeBits(0x81, 8);
    deepStrictEqual([...writer.finish()], expected);
    writer.writeBits(2 ** 52 + 1, 53);
    const reader = new BitReader(writer.finish(), order);
    strictEqual(reader.readBits(53), 2 ** 52 + 1);
    throws(() => reader.readBits(4), huffma.TruncatedError);
  }
});

Deno.test("the heap sorts", async () => {
  await check(fc.array(fc.integer()), (numbers) => {
    const heap = new huffma.MinHeap((a, b) => a < b);
    for (const number of numbers) heap.push(number);
    deepStrictEqual([...numbers.map(() => heap.pop()), heap.pop()], [
      ...numbers.toSorted((a, b) => a - b),
      undefined,
    ]);
  });
});

Deno.test("files as people save them come back byte for byte", () => {
  const utf16 = (order) =>
    [..."\ufeffcafé\r\n"].flatMap((c) => order([c.charCodeAt(0) & 255, c.charCodeAt(0) >> 8]));
  const files = [
    new TextEncoder().encode("\ufeffcafé\r\nnaïve\r\n"),
    Uint8Array.from(utf16((pair) => pair)),
    Uint8Array.from(utf16((pair) => pair.reverse())),
    latin1("caf\xe9 \x93quoted\x94\r\x82\xa0\x1a"),
  ];
  for (const format of huffma.FORMAT_NAMES) {
    for (const file of files) {
      deepStrictEqual(huffma.decompress(huffma.compress(file, format), format), file);
    }
  }
});
