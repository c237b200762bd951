// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { HUFFMA, withTempDir } from "../../testing/command.ts";
import { causesOf, graded, verdictsOf, writeTree } from "../../testing/grading.ts";
import { quoteWords } from "../running/quoting.ts";

const CALLS = ["-F", "huffman", "--compress", "./enc", "--decompress", "./dec"];
const MARKS_ONLY = [...CALLS, "--diagnose-time", "0"];
const CLASS = ["--class", "class", ...MARKS_ONLY];

/** Writes pairs of shell scripts that filter stdin. A script that is left out is not written. */
function writePairs(dir, pairs) {
  for (const [folder, scripts] of Object.entries(pairs)) {
    for (const [index, name] of ["enc", "dec"].entries()) {
      if (scripts[index]) {
        writeTree(dir, { [`${folder}/${name}`]: `#!/bin/sh\n${scripts[index]}\n` });
      }
    }
  }
}

/** A layout of `size` bytes of header, and then what `encode` writes. */
const behind = (size, encode = "gzip -n", decode = "gzip -d") => [
  `head -c ${size} /dev/zero; ${encode}`,
  `tail -c +${size + 1} | ${decode}`,
];

const verdicts = ({ cases }) => cases.map(({ verdict }) => verdict);

Deno.test("a program that never compresses earns nothing, whatever its header", () =>
  withTempDir(async (dir) => {
    writePairs(dir, {
      "class/short": behind(65, "cat", "cat"),
      "class/long": behind(3000, "cat", "cat"),
      "class/base64": behind(9, "base64", "base64 -d"),
      "class/right": behind(3000),
    });
    const { byName } = await graded([...CLASS, "--only", "abracadabra,prose,text-20000"], dir);
    const { short, long, base64, right } = byName;
    deepEqual([short, long, base64, right].map(({ score }) => score), [0, 0, 0, 6]);
    deepEqual(causesOf(long), ["compress/wrong-output/not-compressed"]);
    deepEqual(causesOf(base64), ["compress/wrong-output/too-large"]);
  }));

Deno.test("where the reference does not compress, a program need not", () =>
  withTempDir(async (dir) => {
    writePairs(dir, {
      "reference": behind(2, "base64", "base64 -d"),
      "class/own": behind(9, "base64", "base64 -d"),
    });
    const args = [...CLASS, "--reference", "reference", "--judge", "round-trip", "--only", "prose"];
    deepEqual(verdictsOf((await graded(args, dir)).first), ["pass"]);
  }));

Deno.test("a round trip takes its size from the reference, and exchange suggests it", () =>
  withTempDir(async (dir) => {
    writePairs(dir, {
      "reference": behind(4),
      "class/smaller": behind(1),
      "class/larger": behind(5),
      "class/broken": [behind(1)[0], "cat"],
    });
    const args = [...CLASS, "--reference", "reference", "--only", "empty,prose"];
    const exchange = (await graded(args, dir)).byName;
    match(exchange.smaller.notes.join(), /--judge round-trip/);
    deepEqual(exchange.broken.notes, []);

    args.push("--judge", "round-trip", "--size-margin", "0", "--size-slack");
    const { smaller, larger } = (await graded([...args, "0"], dir)).byName;
    deepEqual([smaller.score, smaller.notes], [4, []]);
    deepEqual(causesOf(larger), ["compress/wrong-output/too-large"]);
    const { message, mistakes } = larger.cases.find(({ verdict }) => verdict !== "pass");
    deepEqual([/\d/.test(message), /\d/.test(mistakes[0].message)], [true, false]);
    match(larger.cases[0].message, /the limit is (\d+) \(the \1 that the reference writes\)/);
    equal((await graded([...args, "1"], dir)).byName.larger.score, 4);
  }));

Deno.test("a round trip may be asked for where the course fixes the bytes", () =>
  withTempDir(async (dir) => {
    // The cookie of another year is here just the start of the program's own layout.
    writePairs(dir, { "class/own": ["printf 'HUFFMA3\\0'; gzip -n", "tail -c +9 | gzip -d"] });
    const args = [...CLASS, "-F", "huffma5", "--judge", "round-trip", "--only", "aab,prose"];
    deepEqual(verdictsOf((await graded(args, dir)).first), ["pass"]);
  }));

Deno.test("in a failed round trip, the half that is shown to be right keeps its mark", () =>
  withTempDir(async (dir) => {
    const [encode, decode] = behind(4);
    const [ownEncode, ownDecode] = behind(1);
    writePairs(dir, {
      "reference": [encode, decode],
      "class/bad-decoder": [encode, "exit 3"],
      "class/bad-encoder": [`head -c 5 | { ${encode}; }`, decode],
      "class/late-crash": [ownEncode, `${ownDecode}; exit 3`],
      "class/silent-encoder": ["true", ownDecode],
      "class/unknown": [ownEncode, `${ownDecode} | head -c 5`],
    });
    const args = [...CLASS, "--reference", "reference", "--judge", "round-trip", "--only", "prose"];
    const { byName } = await graded(args, dir);
    deepEqual(verdicts(byName["bad-decoder"]), ["pass", "crash"]);
    deepEqual(verdicts(byName["bad-encoder"]), ["wrong-output", "pass"]);
    deepEqual(verdicts(byName["late-crash"]), ["pass", "crash"]);
    match(byName["silent-encoder"].cases[0].message, /^The encoder wrote an empty file/);
    deepEqual(verdicts(byName.unknown), ["wrong-output", "wrong-output"]);
    match(byName.unknown.cases[1].message, /^The decoder wrote 5 bytes/);
  }));

Deno.test("a missing program is not built, and the other is graded", () =>
  withTempDir(async (dir) => {
    const [encode, decode] = behind(4);
    writePairs(dir, {
      "reference": [encode, decode],
      "class/encoder": [encode],
      "class/decoder": [undefined, decode],
      "class/own-encoder": [behind(1)[0]],
    });
    const args = [...CLASS, "--reference", "reference", "--only", "prose", "--judge"];
    for (const judging of ["bytes", "exchange", "round-trip"]) {
      const { byName } = await graded([...args, judging], dir);
      deepEqual(verdicts(byName.encoder), ["pass", "build-failed"], judging);
      deepEqual(verdicts(byName.decoder), ["build-failed", "pass"], judging);
      equal(byName["own-encoder"].score, 0, judging);
      if (judging === "round-trip") deepEqual(verdictsOf(byName["own-encoder"]), ["build-failed"]);
    }
  }));

Deno.test("so it is for a program that is graded in place", () =>
  withTempDir(async (dir) => {
    writePairs(dir, { ".": [`exec ${quoteWords(HUFFMA)} compress -F huffman`] });
    const { first } = await graded([...CALLS, "--only", "abracadabra", "--sandbox", "off"], dir);
    deepEqual(verdicts(first), ["pass", "build-failed"]);
    ok(first.cases[1].message.includes("./dec") && !first.cases[1].trigger);
  }));

Deno.test("with --skip decompress, an encoder alone earns the full marks in an exchange", () =>
  withTempDir(async (dir) => {
    writePairs(dir, { "reference": behind(4), "class/own": [behind(4, "gzip -n -9")[0]] });
    const { first } = await graded(
      [...CLASS, "--reference", "reference", "--skip", "decompress"],
      dir,
    );
    deepEqual([first.score, verdictsOf(first)], [100, ["pass"]]);
  }));
