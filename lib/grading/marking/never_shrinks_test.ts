// @ts-nocheck: tests need no annotations.
import { deepEqual, equal } from "node:assert/strict";
import { neverShrinks } from "./never_shrinks.ts";

Deno.test("an encoder is given no longer an input than its header calls for", async () => {
  const lengths = [];
  const examiner = {
    settings: { format: { course: { longInputBytes: 40_000 } }, sizeSlack: 4096 },
    encode({ length }) {
      lengths.push(length);
      return { output: new Uint8Array(2000 + length / 4) };
    },
  };
  equal((await neverShrinks(examiner, {})).verdict, "pass");
  deepEqual(lengths, [1000, 2000, 4000]);
});
