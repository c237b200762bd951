// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, match, ok, throws } from "node:assert/strict";
import { concatBytes, latin1 } from "../bits/bytes.ts";
import { compress, decompress, FORMAT_NAMES, TruncatedError } from "../mod.ts";

/** Their adaptive streams begin ff fe and fe ff, as UTF-16 does. */
const TEXTS = ["I am Sam.", "It was a dark night", "I".repeat(300), "][1, 2]"].map(latin1);

Deno.test("an adaptive stream that begins like UTF-16 is truncated when cut", () => {
  for (const text of TEXTS) {
    const packed = compress(text, "adaptive");
    ok(packed[0] + packed[1] === 0xff + 0xfe);
    for (let length = 1; length < packed.length; length++) {
      throws(() => decompress(packed.subarray(0, length), "adaptive"), TruncatedError);
    }
  }
});

Deno.test("such a stream is read when padded, and not called UTF-16 when unnamed", () => {
  for (const text of TEXTS) {
    const packed = compress(text, "adaptive");
    for (const tail of ["\n", "\r\n", "\0".repeat(512), "more"]) {
      const warnings = [];
      const padded = concatBytes([packed, latin1(tail)]);
      const onWarning = (warning) => warnings.push(warning);
      deepStrictEqual(decompress(padded, "adaptive", { onWarning }), text);
      match(warnings.join(), /trailing bytes/);
    }
    throws(() => decompress(packed), /the adaptive format has none/);
  }
});

Deno.test("a stream that was saved as UTF-16 is called so, in every format", () => {
  for (const format of FORMAT_NAMES) {
    const packed = [...compress(latin1("The cat sat on the mat."), format)];
    const little = [0xff, 0xfe, ...packed.flatMap((byte) => [byte, 0])];
    const big = [0xfe, 0xff, ...packed.flatMap((byte) => [0, byte])];
    for (const saved of [little, big]) {
      throws(() => decompress(Uint8Array.from(saved), format), /UTF-16/);
    }
  }
});
