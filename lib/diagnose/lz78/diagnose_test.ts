// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, match, ok } from "node:assert/strict";
import { BitWriter } from "../../bits/bit_writer.ts";
import { widthFor } from "../../formats/lz78/layout.ts";
import { encode, pairsOf } from "./mistaken_encoder.ts";
import { diagnose } from "../mod.ts";
import { assertNames, join, noise, prose } from "../../testing/inputs.ts";

/** It stops inside a phrase. */
const TEXT = prose(1500).subarray(0, [...pairsOf(prose(1500))].at(-3).end + 1);
const names = (input, output, ...ids) => assertNames("lz78", input, output, ids);

Deno.test("accepts either magic, any mode, any padding and a shortened STOP pair", () => {
  for (let length = 0; length < 40; length++) {
    const input = prose(length);
    const right = encode(input);
    for (
      const output of [
        encode(input, { magic: join("\xef\xbe\xad\x8b"), mode: 0o100600 }),
        join(right.subarray(0, 6), "\x12\x34", right.subarray(8)),
        encode(input, { tail: "ones" }),
        encode(input, { tail: "dropped" }),
        right.subarray(0, -1),
      ]
    ) ok(diagnose(input, output, "lz78").conforms, `${length} bytes`);
  }
});

Deno.test("names mistakes of the header and of the end", () => {
  const right = encode(TEXT);
  names(TEXT, encode(TEXT, { magic: join("LZ78") }), "wrong-cookie");
  names(TEXT, join(right.subarray(0, 6), right.subarray(8)), "wrong-cookie");
  names(TEXT, encode(TEXT, { bigEndian: true }), "big-endian");
  names(TEXT, right.subarray(0, 8), "no-payload");
  names(TEXT, right.subarray(0, 512), "missing-tail");
  names(TEXT, encode(TEXT, { noStop: true }), "missing-tail");
  names(TEXT, encode(TEXT.subarray(0, 1000)), "missing-tail");
  names(TEXT, join(right, "\0"), "extra-tail");
  names(TEXT, encode(TEXT, { partialPhrase: "dropped" }), "partial-phrase");
  for (const extraSymbol of [0, 0xff, 0x20]) {
    names(TEXT, encode(join(TEXT, Uint8Array.of(extraSymbol))), "extra-symbol");
  }
  names(TEXT, encode(join(TEXT.subarray(0, 512), "\0", TEXT.subarray(512))), "extra-symbol");
});

Deno.test("finds wrong widths, by any rule", () => {
  const rules = [
    [() => 16, /every code takes 16 bits/],
    [(next) => widthFor(next - 1), /one pair late/],
    [(next) => widthFor(next + 1), /one pair early/],
    [(next) => widthFor(next & 0xff), /low 8 bits/],
    [(next) => widthFor(next) + next % 3, /pair 1, .* 4 bits, not 2\.$/],
  ];
  for (const [width, words] of rules) {
    match(names(TEXT, encode(TEXT, { width }), "code-width").mistakes[0].message, words);
  }
});

Deno.test("finds a dictionary that is reset wrongly", () => {
  const input = noise(170_000);
  for (
    const mistakes of [{ limit: Infinity }, { limit: 65536 }, { whenFull: "keep-phrases" }, {
      restartAt: 7,
    }]
  ) {
    names(input, encode(input, mistakes), "no-reset");
  }
  match(names(TEXT, encode(TEXT, { limit: 256 }), "no-reset").mistakes[0].message, /at code 256/);
});

Deno.test("finds mistakes made together", () => {
  const output = encode(TEXT, { bigEndian: true, width: () => 12, partialPhrase: "dropped" });
  names(TEXT, output, "big-endian", "code-width", "partial-phrase");
  const payload = encode(join(TEXT, "\xff"), { msbFirst: true });
  names(TEXT, join(payload, new Uint8Array(100)), "msb-first", "extra-symbol", "extra-tail");
});

Deno.test("places the first difference in the format's terms", () => {
  const { firstDifference } = diagnose(join("abab"), encode(join("acab")), "lz78");
  const { offset, field, inputOffset, expected, actual, message } = firstDifference;
  deepStrictEqual([offset, field, inputOffset, expected, actual], [
    9,
    "pair",
    1,
    "10 01000110",
    "10 11000110",
  ]);
  match(message, /Pair 2, \(1, 'b'\).*which is \(1, 'c'\)/);
});

Deno.test("finds a mistake in the pairs behind a header of another size", () => {
  const output = encode(TEXT, { msbFirst: true });
  names(TEXT, join(output.subarray(0, 6), output.subarray(8)), "wrong-cookie", "msb-first");
});

Deno.test("does not take pairs written symbol first for wrong widths", () => {
  for (const input of [TEXT, noise(3000)]) {
    const writer = new BitWriter();
    [...pairsOf(input), { code: 0, byte: 0 }].forEach(({ code, byte }, i) => {
      writer.writeBits(byte, 8);
      writer.writeBits(code, widthFor(i + 2));
    });
    names(input, join(encode(input).subarray(0, 8), writer.finish()));
  }
});
