// @ts-nocheck: tests need no annotations.
import { deepEqual, match } from "node:assert/strict";
import { sanitizerFaults } from "./sanitizer_reports.ts";

Deno.test("an assertion is on its own line, though the stack lacks that", () => {
  const [{ frames }] = sanitizerFaults(
    `encoder: tree.hh:41: int Tree::at(int): Assertion \`key' failed.
==2==ERROR: AddressSanitizer: ABRT on unknown address 0x2
@frame <null>:0 Tree::at(int)
@frame /project/coder.cc:106 encode(int)
`,
  );
  deepEqual(frames.map(({ line }) => line), [41, 0, 106]);
  deepEqual(frames[0].path, "tree.hh");
});

Deno.test("a block that the sanitizer calls 1 byte long may have been asked for as none", () => {
  const [{ message }] = sanitizerFaults(
    `==2==ERROR: AddressSanitizer: heap-buffer-overflow on address 0x8
WRITE of size 8 at 0x8 thread T0
@frame /project/word.c:11 word_create

0x8 is located 7 bytes to the right of 1-byte region [0x0,0x1)
`,
  );
  match(message, /^It writes past the end of a block of 0 or 1 bytes .* at byte 8\.$/);
});
