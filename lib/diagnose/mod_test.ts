// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, match, ok, strictEqual, throws } from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { equalBytes } from "../bits/bytes.ts";
import { encode as encodeHuffma5 } from "./huffma5/mistaken_encoder.ts";
import { encode as encodeLz78 } from "./lz78/mistaken_encoder.ts";
import { diagnose, formatDiagnosis } from "./mod.ts";
import { assertNames, join, noise, prose, seeded } from "../testing/inputs.ts";

const TEXT = prose(3000);

for (
  const [format, encode, headerSize] of [["huffma5", encodeHuffma5, 1032], ["lz78", encodeLz78, 8]]
) {
  const right = encode(TEXT);
  const asLatin1 = Buffer.from(right).toString("latin1");

  Deno.test(`${format}: never accuses a right output`, async () => {
    const isCleared = (input) =>
      deepStrictEqual(diagnose(input, encode(input), format), {
        conforms: true,
        mistakes: [],
        notes: [],
      });
    await fc.assert(fc.property(fc.uint8Array({ maxLength: 300, size: "max" }), isCleared), {
      seed: 1,
    });
  });

  Deno.test(`${format}: names nothing for noise, other text or a flipped bit`, () => {
    const random = seeded(2);
    const flipped = Array.from({ length: 40 }, () => {
      const at = headerSize + Math.floor(random() * (right.length - headerSize - 8));
      return right.with(at, right[at] ^ 1 << 8 * random());
    });
    const rightHeader = join(right.subarray(0, headerSize), noise(right.length - headerSize));
    for (const output of [join(), noise(2000), prose(2000, 9), TEXT, rightHeader, ...flipped]) {
      const diagnosis = assertNames(format, TEXT, output, []);
      strictEqual(diagnosis.notes.length, 1);
      match(formatDiagnosis(diagnosis), /^First difference[^]*No known mistake fits/);
    }
  });

  Deno.test(`${format}: finds output that was taken for text`, () => {
    const outputs = [
      Buffer.from(asLatin1),
      Buffer.from(Buffer.from(right).toString()),
      Buffer.from(`\ufeff${asLatin1}`, "utf16le"),
      Buffer.from(`\ufeff${asLatin1.replace(/[\x80-\xff]/g, "\u2591")}\r\n`, "utf16le"),
      Buffer.from(asLatin1.replace(/[\x80-\xff]/g, "?")),
    ];
    for (const output of outputs) assertNames(format, TEXT, new Uint8Array(output), ["re-encoded"]);
    assertNames(format, TEXT, join(asLatin1.replaceAll("\n", "\r\n")), ["text-mode"]);
    const twofold = Buffer.from(Buffer.from(encode(TEXT, { msbFirst: true })).toString("latin1"));
    assertNames(format, TEXT, new Uint8Array(twofold), ["re-encoded", "msb-first"]);
  });

  Deno.test(`${format}: finds a long line of text, in any alphabet, and nothing more`, () => {
    for (const line of ["Reading the input...\n", "Größe: 5\n", "размер → 5\n"]) {
      for (const at of [0, headerSize]) {
        const output = join(right.subarray(0, at), Buffer.from(line), right.subarray(at));
        assertNames(format, TEXT, output, ["stray-text"]);
      }
    }
  });

  Deno.test(`${format}: says when the two files are exchanged`, () => {
    const text = join(prose(40), "\nHUFFMA5 ", prose(3000));
    match(assertNames(format, encode(text), text, []).notes[0], /exchanged/);
  });

  Deno.test(`${format}: finds text before and inside the data`, () => {
    const insert = (bytes, at) => join(bytes.subarray(0, at), "bits: 12\n", bytes.subarray(at));
    for (
      const output of [
        insert(right, 0),
        insert(right, headerSize),
        insert(insert(right, 1500), 1200),
      ]
    ) {
      assertNames(format, TEXT, output, ["stray-text"]);
    }
    for (const at of [0, headerSize]) {
      assertNames(format, TEXT, insert(encode(TEXT, { msbFirst: true }), at), [
        "stray-text",
        "msb-first",
      ]);
    }
  });

  Deno.test(`${format}: reports any damage in plain ASCII`, async () => {
    const input = fc.array(fc.constantFrom(0, 10, 27, 97, 98, 0x9b, 255), { maxLength: 30 });
    const edit = fc.tuple(fc.boolean(), fc.nat(12), fc.nat(6), fc.uint8Array({ maxLength: 6 }));
    const isReported = (list, [fromEnd, distance, removed, added]) => {
      const bytes = Uint8Array.from(list);
      const whole = encode(bytes);
      const at = fromEnd ? Math.max(whole.length - distance, 0) : distance;
      const output = join(whole.subarray(0, at), added, whole.subarray(at + removed));
      const diagnosis = diagnose(bytes, output, format);
      if (format === "huffma5") strictEqual(diagnosis.conforms, equalBytes(output, whole));
      ok(diagnosis.conforms || diagnosis.mistakes.length + diagnosis.notes.length > 0);
      const report = formatDiagnosis(diagnosis);
      match(report, /^[ -~\n]+$/);
      ok(!/undefined|NaN/.test(report), report);
    };
    await fc.assert(fc.property(input, edit, isReported), {
      seed: 3,
      numRuns: 200,
    });
  });
}

Deno.test("says when the files are exchanged, or in the other format", () => {
  match(diagnose(encodeHuffma5(TEXT), TEXT).notes[0], /exchanged/);
  match(diagnose(TEXT, encodeLz78(TEXT)).notes[0], /in the lz78 format, not huffma5/);
  throws(() => diagnose(TEXT, TEXT, "hc"), /Cannot diagnose "hc"/);
});
