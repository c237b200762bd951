// @ts-nocheck: tests need no annotations.
import * as fc from "fast-check";
import { deepEqual, throws } from "node:assert/strict";
import { quoteWords, splitCommand } from "./quoting.ts";

Deno.test("quoted words split back into themselves", () =>
  fc.assert(
    fc.property(fc.array(fc.string()), (words) =>
      deepEqual(splitCommand(quoteWords(words)).words, [...words])),
    { seed: 1 },
  ));

Deno.test("on Windows, a path keeps its backslashes", () => {
  const { words } = splitCommand(String.raw`.\huff.exe "C:\my dir\a" 'b\c' d\ e`, true);
  deepEqual(words, [".\\huff.exe", "C:\\my dir\\a", "b\\c", "d e"]);
});

Deno.test("quotes and redirections are read, and nothing is expanded", () => {
  deepEqual(splitCommand(` "my prog" a\\ b $HOME * "\\"x" <{in} > {out} `), {
    words: ["my prog", "a b", "$HOME", "*", '"x'],
    stdin: "{in}",
    stdout: "{out}",
  });
  for (const text of ["a 'b", "a && b", "a >", "a >> b"]) {
    throws(() => splitCommand(text), SyntaxError);
  }
});
