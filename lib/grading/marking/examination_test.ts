// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { FORMATS } from "../../formats/table.ts";
import { HUFFMA, needing, run, withTempDir } from "../../testing/command.ts";
import {
  causesOf,
  compileRight,
  graded,
  PYTHON,
  PYTHON_SOURCE,
  verdictsOf,
  writeFaultyClass,
  writeTree,
} from "../../testing/grading.ts";
import { quoteWords } from "../running/quoting.ts";

const ENCODER_MISTAKES =
  ("wrong-cookie big-endian wrong-counts no-payload msb-first reversed-codes " +
    "lone-symbol-bit long-code missing-tail extra-tail last-byte text-mode re-encoded stray-text")
    .split(" ");
const TREE_MISTAKES = ["swapped-children", "tie-break", "absent-symbols"];
const DECODER_MISTAKES = ["lone-symbol-lost", "last-symbol-dropped", "padding-decoded"];

needing("gcc").test(
  "a right C program passes every default case, and none is optional",
  () =>
    withTempDir(async (dir) => {
      await compileRight(dir);
      const { code, first, results } = await graded(["--", "./huffman"], dir);
      deepEqual([code, verdictsOf(first), first.score], [0, ["pass"], 100]);
      const tags = new Set(first.cases.flatMap(({ tags }) => tags));
      deepEqual([...tags].sort(), ["block", "fresh", "implied", "text", "tie-pattern"]);
      ok(results.complete);
    }),
);

needing("gcc").test(
  "each mistake is named, and costs only the direction that it is in",
  () =>
    withTempDir(async (dir) => {
      await writeFaultyClass(dir, [...ENCODER_MISTAKES, ...TREE_MISTAKES, ...DECODER_MISTAKES]);
      const only = "abracadabra,count-10,count-200,7f-80,all-bytes,ff,9-bit-codes,only-nul";
      const { code, byName, results } = await graded([
        "--class",
        ".",
        "--only",
        only,
        "--",
        "./huffman",
      ], dir);
      equal(code, 1);
      for (const id of ENCODER_MISTAKES) {
        deepEqual(causesOf(byName[id]), [`compress/wrong-output/${id}`]);
      }
      for (const id of DECODER_MISTAKES) {
        deepEqual(causesOf(byName[id]), [`decompress/wrong-output/${id}`]);
      }
      for (const id of TREE_MISTAKES) equal(causesOf(byName[id])[0], `compress/wrong-output/${id}`);
      equal(results.commonMistakes.find(({ id }) => id === "msb-first").submissions, 1);
    }),
);

needing("python3").test("Python programs are judged alike", () =>
  withTempDir(async (dir) => {
    const source = Deno.readFileSync(PYTHON_SOURCE);
    for (const fault of ["right", "msb-first", "padding-decoded", "crash-on-empty"]) {
      writeTree(dir, { [`${fault}/huff.py`]: source, [`${fault}/fault`]: fault });
    }
    const { byName } = await graded([
      "--class",
      ".",
      "--only",
      "aab,empty",
      "--",
      PYTHON,
      "huff.py",
    ], dir);
    deepEqual(causesOf(byName.right), []);
    deepEqual(causesOf(byName["msb-first"]), ["compress/wrong-output/msb-first"]);
    deepEqual(causesOf(byName["padding-decoded"]), ["decompress/wrong-output/padding-decoded"]);
    const crash = byName["crash-on-empty"].cases.find(({ verdict }) => verdict === "crash");
    deepEqual([crash.name, crash.exitCode], ["empty", 1]);
    match(crash.stderr, /IndexError/);
  }));

needing("gcc").test(
  "a failure is shrunk, and its command repeats it",
  () =>
    withTempDir(async (dir) => {
      await compileRight(dir, '-DFAULT="wrong-counts"');
      const { first } = await graded([
        "--only",
        "all-bytes",
        "--shrink-time",
        "60",
        "--",
        "./huffman",
      ], dir);
      const [{ shrunk, repeat }] = first.cases;
      deepEqual([shrunk.size, shrunk.preview, shrunk.base64], [1, '"\\xff"', "/w=="]);
      await run(["sh", "-c", repeat], { cwd: dir });
      const again = await run([...HUFFMA, "diagnose", "case.in", "case.huff"], { cwd: dir });
      match(again.text, /wrong-counts/);
    }),
);

needing("gcc", "python3").test(
  "on an invalid file, neither a crash nor an exception is a refusal",
  () =>
    withTempDir(async (dir) => {
      await writeFaultyClass(dir, ["refuses", "aborts-on-invalid", "accepts-invalid"]);
      const script = `#!${PYTHON}\n${Deno.readTextFileSync(PYTHON_SOURCE)}`;
      writeTree(dir, { "raises/huffman": script });
      const { byName } = await graded(
        ["--class", ".", "--only", "cut-in-header", "--", "./huffman"],
        dir,
      );
      deepEqual(verdictsOf(byName.refuses), ["pass"]);
      deepEqual(causesOf(byName["aborts-on-invalid"]), ["decompress/crash/SIGABRT/invalid"]);
      deepEqual(causesOf(byName["accepts-invalid"]), ["decompress/wrong-output/accepted-invalid"]);
      deepEqual(causesOf(byName.raises), ["decompress/crash/1/invalid"]);
    }),
);

needing("gcc").test(
  "a program that rewinds fails only when pipes are asked for",
  () =>
    withTempDir(async (dir) => {
      await compileRight(dir);
      const { first } = await graded(["--only", "pipe", "--", "./huffman"], dir);
      deepEqual(causesOf(first), ["compress/wrong-output/needs-file"]);
    }),
);

needing("gcc").test(
  "--cookie changes what is due, and what the decoder is fed",
  () =>
    withTempDir(async (dir) => {
      await compileRight(dir, '-DFAULT="wrong-cookie"');
      const args = ["--cookie", "HUFFMA3", "--only", "abracadabra"];
      equal((await graded([...args, "--", "./huffman"], dir)).code, 0);
      const { first } = await graded(
        [...args, "--decompress", "sh -c 'head -c 7 >&2; exit 1'"],
        dir,
      );
      deepEqual(first.cases.map(({ stderr }) => stderr), ["HUFFMA3"]);
    }),
);

for (const { name } of FORMATS) {
  Deno.test(`huffma passes as a program for ${name}`, () =>
    withTempDir(async (dir) => {
      const { first } = await graded(["-F", name, "--only", "fresh-text", "--", ...HUFFMA], dir);
      deepEqual([first.score, first.maxScore], [2, 2]);
    }));
}

Deno.test("open formats are judged by round trip and by size", () =>
  withTempDir(async (dir) => {
    const program = (compress, decompress) =>
      `#!/bin/sh\nif [ "$1" = -c1 ]; then ${compress}; else ${decompress}; fi\n`;
    writeTree(dir, {
      "own-layout/z": program('gzip <"$2" >temp; cp temp "$3"', 'gunzip <"$2" >"$3"'),
      "copies/z": program('cp "$2" "$3"', 'cp "$2" "$3"'),
      "grows/z": program('base64 "$2" >"$3"', 'base64 -d "$2" >"$3"'),
      "stashes/z": program(
        'cp "$2" kept; cp "$2" "$TMPDIR/kept"; cp "$2" "$2.kept"; echo "$2" >"$3"',
        'cat kept "$TMPDIR/kept" "$(cat "$2")" "$(cat "$2").kept" >"$3"; true',
      ),
      "broken-decoder/z": program(`${quoteWords(HUFFMA)} "$@"`, "exit 4"),
    });
    const args = ["-F", "huffman", "--class", ".", "--only", "fresh-skewed", "--sandbox", "off"];
    const { byName } = await graded([...args, "--diagnose-time", "0", "--", "./z"], dir);
    deepEqual(causesOf(byName["own-layout"]), []);
    equal(byName.copies.score, 0);
    deepEqual(causesOf(byName.grows), ["compress/wrong-output/too-large"]);
    deepEqual(causesOf(byName.stashes), ["decompress/wrong-output"]);
    equal(byName.stashes.score, 0);
    deepEqual(causesOf(byName["broken-decoder"]), ["decompress/crash/4"]);
  }));

Deno.test("a program that only stores its input earns nothing, but one that may store does", () =>
  withTempDir(async (dir) => {
    const script = (compress) =>
      `#!/bin/sh
      if [ "$1" = -c1 ]; then { ${compress}; } <"$2" >"$3"
      elif [ "$(head -c 1 "$2")" = X ]; then tail -c +2 "$2" >"$3"
      else gunzip <"$2" >"$3"; fi`;
    writeTree(dir, {
      "stores/z": script("printf X; cat"),
      "stores-short/z": script('if [ $(wc -c <"$2") -lt 99 ]; then printf X; cat; else gzip; fi'),
    });
    const args = ["-F", "huffman", "--class", ".", "--only", "abracadabra,fresh-text", "--", "./z"];
    const { byName } = await graded(args, dir);
    deepEqual([byName.stores.score, byName["stores-short"].score], [0, 4]);
  }));
