// @ts-nocheck: tests need no annotations.
import * as fc from "fast-check";
import { deepEqual, equal } from "node:assert/strict";
import { shrink } from "./shrink.ts";

Deno.test("only the bytes that matter are left", () =>
  fc.assert(
    fc.asyncProperty(fc.uint8Array({ max: 200, maxLength: 300 }), fc.nat(), async (noise, at) => {
      const input = Uint8Array.from([...noise, 255].toSpliced(at % (noise.length + 1), 0, 254));
      const fails = (bytes) => Promise.resolve(bytes.includes(254) && bytes.includes(255));
      deepEqual([...await shrink(input, fails, () => false)], [254, 255]);
    }),
    { seed: 1 },
  ));

Deno.test("nothing is tried once the time is up", async () => {
  let tries = 0;
  const input = new Uint8Array(1000);
  equal(await shrink(input, () => Promise.resolve(++tries < 0), () => tries >= 3), input);
  equal(tries, 3);
});
