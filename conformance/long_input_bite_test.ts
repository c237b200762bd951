// @ts-nocheck: tests need no annotations.
// Codecs that go wrong only on long inputs, or at the edge of a block, fail a case that is not `large`.

import { deepStrictEqual, ok } from "node:assert/strict";
import { concatBytes, equalBytes } from "../lib/bits/bytes.ts";
import * as hc from "../lib/formats/hc/layout.ts";
import * as huffma5 from "../lib/formats/huffma5/layout.ts";
import * as lz78 from "../lib/formats/lz78/layout.ts";
import * as lzw from "../lib/formats/lzw/layout.ts";
import { countBytes, lzwCodes } from "../lib/formats/reference/stages.ts";
import { compress, decompress, FORMAT_NAMES } from "../lib/mod.ts";
import { loadSuite } from "../lib/suite/suite.ts";
import { BLOCK_FAULTS } from "./mistaken/block_faults.ts";
import {
  copyWhole,
  copyWithByteCounter,
  decodeLz78,
  decodeLzwCodes,
  withRootAfterReset,
} from "./mistaken/dictionaries.ts";

/** The formats whose layout is the course's, so that a student's files have the sizes that ours do. */
const HEADER_SIZES = { huffma5: huffma5.HEADER_SIZE, lz78: lz78.HEADER_SIZE, hc: hc.HEADER_SIZE };

/** The valid cases that have `label` as their name, a rule or a tag. */
function casesOf(format, label) {
  const cases = loadSuite(format).cases.filter(({ name, kind, rules, tags }) =>
    kind === "valid" && !tags.includes("large") && [name, ...rules, ...tags].includes(label)
  );
  ok(cases.length > 0, label);
  return cases.map(({ name, input, encoded }) => ({ name, input: input(), encoded: encoded() }));
}

const encoderFails = (encode) => ({ input, encoded }) => !equalBytes(encode(input), encoded);

const decoderFails = (decode) => ({ input, encoded }) => {
  try {
    return !equalBytes(decode(encoded), input);
  } catch {
    return true;
  }
};

/** The block faults with which `fails(fault)` holds for none of the cases. */
function faultsMissed(cases, fails) {
  ok(!cases.some(fails((bytes) => bytes)), "with no fault, no case fails");
  return Object.keys(BLOCK_FAULTS).filter((name) => !cases.some(fails(BLOCK_FAULTS[name])));
}

for (const format of FORMAT_NAMES) {
  Deno.test(`${format}: the block cases catch faults in the buffer for the original bytes`, () => {
    const cases = casesOf(format, "block");
    const inEncoder = (fault) => encoderFails((input) => compress(fault(input), format));
    const inDecoder = (fault) => decoderFails((file) => fault(decompress(file, format)));
    // Each further input of that size would cost a student's adaptive program many seconds.
    const accepted = format === "adaptive" ? ["loses a last block of one byte"] : [];
    deepStrictEqual(faultsMissed(cases, inEncoder), accepted);
    deepStrictEqual(faultsMissed(cases, inDecoder), accepted);
  });

  Deno.test(`${format}: ordinary text comes in sizes under and over 6 KB`, () => {
    const sizes = casesOf(format, "text").map(({ input }) => input.length);
    ok(sizes.some((size) => size < 6000) && sizes.filter((size) => size > 6144).length >= 2);
  });
}

for (const [format, headerSize] of Object.entries(HEADER_SIZES)) {
  for (const skipped of [0, headerSize]) {
    Deno.test(`${format}: the block cases catch faults in a buffer that starts at byte ${skipped} of the encoding`, () => {
      const inEncoder = (fault) =>
        encoderFails((input) => {
          const file = compress(input, format);
          return concatBytes([file.subarray(0, skipped), fault(file.subarray(skipped))]);
        });
      deepStrictEqual(faultsMissed(casesOf(format, "block"), inEncoder), []);
    });
  }
}

Deno.test("adaptive: an encoder that loses a last block that is full fails a case", () => {
  const fault = BLOCK_FAULTS["loses a last block that is full"];
  ok(
    casesOf("adaptive", "block").some(encoderFails((input) => fault(compress(input, "adaptive")))),
  );
});

Deno.test("huffma5: the codes of one case end on the very last bit of a block", () => {
  const [{ input, encoded }] = casesOf("huffma5", "codes-fill-block");
  // Were there a pad bit, setting it would not change what the file decodes to.
  const changed = encoded.with(-1, encoded.at(-1) ^ 0x80);
  deepStrictEqual(encoded.length - huffma5.HEADER_SIZE, 4096);
  ok(decoderFails((file) => decompress(file, "huffma5"))({ input, encoded: changed }));
});

Deno.test("lz78: a decoder that reads no new block in the middle of a pair fails on text", () => {
  const cases = casesOf("lz78", "text");
  ok(!cases.some(decoderFails(decodeLz78)));
  for (const unrefilled of ["code", "byte"]) {
    ok(cases.some(decoderFails((file) => decodeLz78(file, { unrefilled }))), unrefilled);
  }
});

Deno.test("lz78: a decoder that counts a phrase's bytes in 8 bits fails a case", () => {
  const [longRun] = casesOf("lz78", "long-run");
  ok(!decoderFails(decodeLz78)(longRun));
  ok(decoderFails((file) => decodeLz78(file, { copy: copyWithByteCounter }))(longRun));
});

Deno.test("lz78: an encoder whose root has code 2 after a reset fails on text", () => {
  const fails = (root) =>
    encoderFails((input) => withRootAfterReset(compress(input, "lz78"), root));
  const [text] = casesOf("lz78", "text-past-full");
  deepStrictEqual([fails(lz78.EMPTY)(text), fails(2)(text)], [false, true]);
});

const LZW_RULES_FOR = {
  hc: () => hc.LZW_RULES,
  lzw: (input) => lzw.rulesFor(lzw.alphabetBitmap(countBytes(input))),
};

for (const [format, rulesFor] of Object.entries(LZW_RULES_FOR)) {
  Deno.test(`${format}: a decoder that counts a phrase's bytes in 8 bits fails a case`, () => {
    const [{ input }] = casesOf(format, "long-run");
    const rules = rulesFor(input);
    const decoded = (copy) => decodeLzwCodes(lzwCodes(input, rules), rules.alphabet, copy);
    ok(equalBytes(decoded(copyWhole), input) && !equalBytes(decoded(copyWithByteCounter), input));
  });

  Deno.test(`${format}: an encoder that treats a full dictionary wrongly fails on text`, () => {
    const [{ input }] = casesOf(format, "text-past-full");
    const rules = rulesFor(input);
    const right = lzwCodes(input, rules).join();
    const whenFull = rules.whenFull === "reset" ? "freeze" : "reset";
    for (const mistake of [{ whenFull }, { codeBits: 32 }]) {
      ok(lzwCodes(input, { ...rules, ...mistake }).join() !== right, JSON.stringify(mistake));
    }
  });
}
