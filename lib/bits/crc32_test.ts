// @ts-nocheck: tests need no annotations.
import { strictEqual } from "node:assert/strict";
import { crc32 as zlibCrc32 } from "node:zlib";
import * as fc from "fast-check";
import { crc32, crc32Span, EMPTY_SPAN, extendSpan } from "./crc32.ts";

Deno.test("crc32 agrees with zlib, byte by byte and span by span", async () => {
  const bytes = fc.uint8Array({ maxLength: 300 });
  await fc.assert(
    fc.property(bytes, bytes, (head, tail) => {
      const expected = zlibCrc32(Uint8Array.of(...head, ...tail));
      strictEqual(crc32(tail, crc32(head)), expected);
      strictEqual(crc32Span(tail.reduce(extendSpan, EMPTY_SPAN), crc32(head)), expected);
    }),
    { seed: 1 },
  );
});
