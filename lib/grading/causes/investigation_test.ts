// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, match } from "node:assert/strict";
import { needing, withTempDir } from "../../testing/command.ts";
import { C_SOURCE, compileRight, graded, writeTree } from "../../testing/grading.ts";

needing("gcc").test(
  "a crash gets its line if we build the program, and else a note",
  () =>
    withTempDir(async (dir) => {
      const fault = "aborts-on-high-byte";
      const source = Deno.readTextFileSync(C_SOURCE);
      const line = 1 + source.split("\n").findIndex((text) => text.includes(fault));
      writeTree(dir, { "huffman.c": source });
      const args = ["--only", "aab,7f-80", "--compress", "./huffman"];
      const build = `gcc -DFAULT='"${fault}"' -o huffman huffman.c`;
      const { first: built } = await graded([...args, "--build", build], dir);
      const { location } = built.cases.find(({ verdict }) => verdict === "crash");
      deepEqual([location.file, location.line, built.notes], ["huffman.c", line, []]);

      await compileRight(dir, `-DFAULT="${fault}"`);
      const { first: ready } = await graded(args, dir);
      equal(ready.score, built.score);
      match(ready.notes.join(), /--build make/);
    }),
);
