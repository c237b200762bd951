// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { join } from "node:path";
import { HUFFMA, huffma, needing, withTempDir } from "../../testing/command.ts";
import {
  C_SOURCE,
  causesOf,
  compileRight,
  graded,
  LZ78_SOURCE,
  verdictsOf,
  writeFaultyClass,
  writeTree,
} from "../../testing/grading.ts";
import { quoteWords } from "../running/quoting.ts";

const LZ78 = { source: LZ78_SOURCE, programs: ["encode", "decode"] };
const MARKS_ONLY = ["--diagnose-time", "0"];

function scoreIn({ cases }, direction) {
  return cases.filter((each) => each.direction === direction)
    .reduce((sum, { score }) => sum + score, 0);
}

needing("gcc").test("a fault costs what it would cost a user", () =>
  withTempDir(async (dir) => {
    const edges = ["crash-on-empty", "lone-symbol-lost+lone-symbol-bit"];
    const others = ["wrong-cookie", "wrong-cookie+skips-spaces", "reads-6k", "decodes-6k"];
    await writeFaultyClass(dir, [...edges, ...others, "skips-spaces", "never-reads"]);
    const { byName } = await graded(["--class", ".", ...MARKS_ONLY], dir);
    for (const fault of edges) ok(byName[fault].score >= 90 && byName[fault].score < 100, fault);
    equal(byName["wrong-cookie"].score, 97);
    deepEqual(causesOf(byName["wrong-cookie"]), ["compress/wrong-output/wrong-cookie"]);
    equal(Math.round(byName["skips-spaces"].score - byName["wrong-cookie+skips-spaces"].score), 3);
    ok(scoreIn(byName["reads-6k"], "compress") <= 50 * 2 / 3);
    ok(scoreIn(byName["decodes-6k"], "decompress") <= 50 * 2 / 3);
    ok(scoreIn(byName["skips-spaces"], "compress") <= 25);
    equal(Math.round(scoreIn(byName["skips-spaces"], "decompress")), 50);
    ok(byName["never-reads"].score <= 5);
  }));

needing("make", "gcc").test(
  "the CSV and JUnit reports say who needed --lenient",
  () =>
    withTempDir(async (dir) => {
      const source = Deno.readTextFileSync(C_SOURCE);
      for (const [name, target] of [["plain", "huffman"], ["checked", "check huffman"]]) {
        const Makefile = `all: ${target}\ncheck:\n\tno-such-checker\n`;
        writeTree(join(dir, "class", name), { Makefile, "huffman.c": source });
      }
      const args = ["grade", "--class", "class", "--build", "make", "--lenient", "--only", "aab"];
      equal((await huffma([...args, "-o", "a.csv", "-o", "a.xml"], { cwd: dir })).code, 0);
      for (const report of ["a.csv", "a.xml"]) {
        const parts = Deno.readTextFileSync(join(dir, report)).split(/\r\n|<testsuite /);
        const marked = parts.filter((part) =>
          /Built only with --lenient|name="lenient"/.test(part)
        );
        deepEqual(marked.map((part) => part.match(/"(.*?)"/)[1]), ["checked"], report);
      }
    }),
);

needing("gcc").test(
  "an lz78 pair needs no command, and may use either magic number",
  () =>
    withTempDir(async (dir) => {
      await writeFaultyClass(dir, ["right", "older-magic", "own-magic", "chatters"], LZ78);
      const args = ["-F", "lz78", "--class", ".", "--only", "empty,abab,fresh-text", ...MARKS_ONLY];
      const { byName } = await graded(args, dir);
      for (const name of ["right", "older-magic", "chatters"]) equal(byName[name].score, 6, name);
      equal(byName["own-magic"].score, 5);
      const named = (await graded([...args, "--cookie", "0x8BADBEEF"], dir)).byName;
      deepEqual([named["older-magic"].score, named.right.score], [6, 5]);
    }),
);

needing("gcc").test(
  "a program that empties its input is told so, with what it printed",
  () =>
    withTempDir(async (dir) => {
      await writeFaultyClass(dir, ["empties-input"], LZ78);
      const { first } = await graded(["-F", "lz78", "--class", ".", "--only", "abab"], dir);
      deepEqual(first.cases.map(({ mistakes }) => mistakes.map(({ id }) => id)), [
        ["input-destroyed"],
        ["input-destroyed"],
      ]);
      writeTree(dir, { "empties-input/decode": "#!/bin/sh\necho bad magic; exit 1\n" });
      const again = await graded(
        ["-F", "lz78", "--class", ".", "--only", "abab", ...MARKS_ONLY],
        dir,
      );
      equal(again.first.cases[1].stdout, "bad magic\n");
    }),
);

Deno.test("an adaptive decoder may write F.comp.plaintext, and chatter is not its output", () =>
  withTempDir(async (dir) => {
    const huffma = quoteWords(HUFFMA);
    writeTree(dir, {
      "encoder": `#!/bin/sh\necho encoding; ${huffma} encoder "$1"\n`,
      "decoder": `#!/bin/sh\necho decoding; ${huffma} decoder "$1"; mv "$1.txt" "$1.plaintext"\n`,
    });
    const args = ["-F", "adaptive", "--only", "abracadabra", "--sandbox", "off"];
    deepEqual(verdictsOf((await graded(args, dir)).first), ["pass"]);
  }));

needing("gcc").test(
  "a case that comes out differently is flaky, and is named for what it does each time",
  () =>
    withTempDir(async (dir) => {
      await compileRight(dir, '-DFAULT="flaky"');
      const [encoded, decoded] = (await graded(["--only", "aab"], dir)).first.cases;
      deepEqual([encoded.flaky, encoded.mistakes.map(({ id }) => id)], [true, ["extra-tail"]]);
      deepEqual([decoded.verdict, decoded.flaky], ["pass", undefined]);
    }),
);

needing("gcc").test(
  "a sanitizer's leak report is a note, and costs nothing",
  () =>
    withTempDir(async (dir) => {
      await compileRight(dir, '-DFAULT="leaks"', "-fsanitize=address");
      const { first } = await graded(["--only", "aab"], dir);
      equal(first.score, 2);
      match(first.notes.join(), /does not free all its memory/);
    }),
);
