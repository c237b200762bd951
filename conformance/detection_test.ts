// @ts-nocheck: tests need no annotations.
import { deepStrictEqual } from "node:assert/strict";
import { latin1 } from "../lib/bits/bytes.ts";
import { measure } from "./detection.ts";

Deno.test("a CRC-32 lets no flipped bit through, less those of padding", () => {
  // Five pad bits end the payload, and seven follow each of the two codes in the table.
  deepStrictEqual(measure("huffman", latin1("baa")), {
    cuts: { refused: 26, harmless: 0, warned: 0, silent: 0 },
    flips: { refused: 26 * 8 - 19, harmless: 19, warned: 0, silent: 0 },
  });
});

Deno.test("lz78 cannot see a flipped bit in a pair's byte", () => {
  // Eight bits are the byte. Two more turn STOP into a pair, and the padding then reads as STOP.
  deepStrictEqual(measure("lz78", latin1("a")).flips.silent, 10);
});
