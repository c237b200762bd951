// @ts-nocheck: tests need no annotations.
import { equal } from "node:assert/strict";
import { latin1 } from "../../bits/bytes.ts";
import { judgeDecoded } from "./decoded_output.ts";

Deno.test("a decoder's output is told apart by how it differs", () => {
  for (
    const [original, output, id] of [
      ["aaaa", "", "lone-symbol-lost"],
      ["abcd", "", "no-output"],
      ["abcd", "abc", "last-symbol-dropped"],
      ["abcd", "ab", "cut-short"],
      ["ab\0cd", "ab", "stopped-at-byte"],
      ["aab", "aabaaaaa", "padding-decoded"],
      ["aab", "aabb", "extra-output"],
      ["ab\n", "ab\n\n", "extra-output"],
      ["a\nb", "a\r\nb", "text-mode"],
      ["a\xe9", "a\xc3\xa9", "re-encoded"],
      ["a\0b", "ab", "nul-dropped"],
      ["abc", "done\nabc", "stray-text"],
      ["abc", "cab", undefined],
    ]
  ) {
    const { verdict, mistakes } = judgeDecoded(latin1(original), latin1(output), "huffma5");
    equal(verdict, "wrong-output");
    equal(mistakes[0]?.id, id);
  }
});
