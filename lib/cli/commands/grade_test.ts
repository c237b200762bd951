// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, match, notDeepEqual, notEqual, ok, rejects } from "node:assert/strict";
import { compileRight, graded, writeTree } from "../../testing/grading.ts";
import { Call } from "../command.ts";
import { UsageError } from "../failure.ts";
import { huffma, needing, withTempDir } from "../../testing/command.ts";
import { command, GRADE_OPTIONS, settingsOf } from "./grade.ts";

const settings = (...args) => settingsOf(new Call([...args, "--", "./x"], GRADE_OPTIONS));
const casesOf = async (
  ...args
) => [...new Set((await settings(...args)).plan.checks.map((check) => check.case))];
const namesOf = async (...args) => (await casesOf(...args)).map(({ name }) => name);

Deno.test("a wrong call is refused with its cause", () =>
  withTempDir(async (dir) => {
    writeTree(dir, { rubric: "cokie 5", custom: "custom 5" });
    for (
      const [args, message] of [
        [[], /Cannot run .\/huffman: there is no such file/],
        [["-F", "hc"], /no command/],
        [["--reference", `${dir}/absent`, "--", "cat"], /Cannot use the reference .*absent/],
        [["--reference", dir, "--decompress", "cat"], /needs --compress/],
        [["--reference", dir, "--cookie", "X", "--", "cat"], /cannot be used with --reference/],
        [["-F", "lzw", "--cookie", "X", "--", "cat"], /only for/],
        [["a", "--", "cat"], /Unexpected argument 'a'/],
        [["--", "./absent"], /no such file/],
        [["--", "absent-tool"], /not on PATH/],
        [["--build", "absent-tool all", "--", "./x"], /absent-tool: it is not on PATH/],
        [["--class", `${dir}/absent`, "--", "./x"], /Cannot read .*absent/],
        [["--only", "implid", "--", "cat"], /Unknown tag/],
        [["--only", "ab", "--skip", "ab", "--", "cat"], /No case is left/],
        [["--rubric", `${dir}/rubric`, "--", "cat"], /line 1.*did you mean "cookie"/],
        [["--rubric", `${dir}/custom`, "--", "cat"], /no --cases/],
        [["--compress", "a | b"], /no shell/],
        [["--compress", "a {input}"], /placeholders/],
        [["-F", "hc", "--compress", "cat"], /needs --decompress/],
        [["-F", "lz78", "--cookie", "X", "--", "cat"], /8 hex digits/],
        [["--memory-limit", "512", "--", "cat"], /at least/],
      ]
    ) {
      await rejects(
        command.run(new Call(args, GRADE_OPTIONS)),
        (error) => error instanceof UsageError && message.test(error.message),
        args.join(" "),
      );
    }
  }));

Deno.test("an empty class and an unwritable report exit with 2", () =>
  withTempDir(async (dir) => {
    for (const args of [["--class", "."], ["-o", "absent/r.json"]]) {
      const { code, stderr } = await huffma(["grade", ...args, "--", "cat"], { cwd: dir });
      equal(code, 2);
      match(stderr, /huffma: Cannot (grade|write)/);
    }
  }));

Deno.test("optional cases run only when named", async () => {
  deepEqual(await namesOf("--only", "large"), ["33-bit-codes"]);
  deepEqual(await namesOf("--only", "long-codes"), ["9-bit-codes", "17-bit-codes"]);
  deepEqual(await namesOf("--only", "ab", "--with", "pipe"), ["ab", "pipe-short", "pipe-long"]);
  ok((await casesOf("--with", "invalid")).some(({ kind }) => kind === "invalid"));
  ok((await casesOf("--skip", "implied")).every(({ tags }) => !tags.includes("implied")));
});

Deno.test("the seed fixes the fresh cases, and is new if not given", async () => {
  const inputs = async (seed) =>
    (await casesOf("--only", "fresh", "--seed", seed)).map((each) => each.input());
  const [first, same, other] = [await inputs("0"), await inputs("0"), await inputs("1")];
  deepEqual(first, same);
  first.forEach((input, index) => notDeepEqual(input, other[index]));
  notEqual((await settings()).seed, (await settings()).seed);
});

Deno.test("no invalid case demands that the cookie which is due be refused", async () => {
  const starts = async (...args) =>
    (await casesOf("--only", "invalid", ...args))
      .map(({ encoded }) => new TextDecoder().decode(encoded().subarray(0, 8)));
  ok((await starts()).includes("HUFFMA6\0"));
  const left = await starts("--cookie", "HUFFMA6");
  ok(left.length > 1 && !left.includes("HUFFMA6\0"));
});

Deno.test("a call that is plainly a slip gets a hint, and points that vanish a warning", () =>
  withTempDir(async (dir) => {
    writeTree(dir, { encode: "#!/bin/sh\nexit 1\n", rubric: "header 1\nfresh 7" });
    const args = ["-F", "lz78", "--only", "header", "--rubric", "rubric", "--diagnose-time", "0"];
    const { stderr, first } = await graded([...args, "--", "./encode"], dir);
    match(stderr, /this calls '.\/encode encode -i .*leave the command out/);
    match(stderr, /no chosen case checks 'fresh', so its points \(7\)/);
    equal(first.maxScore, 1);
  }));

Deno.test("each -o gets the report that its name asks for, and stderr a summary", () =>
  withTempDir(async (cwd) => {
    const grade = (...args) =>
      huffma(["grade", "--only", "ab", "--diagnose-time", "0", ...args, "--", "cat"], { cwd });
    const read = (name) => Deno.readTextFileSync(`${cwd}/${name}`);
    const { text, stderr } = await grade(
      "-o",
      "a.csv",
      "-o",
      "b.html",
      "-o",
      "c",
      "--report",
      "tap",
    );
    deepEqual(["a.csv", "b.html", "c"].map((name) => read(name).slice(0, 4)), [
      "name",
      "<!do",
      "TAP ",
    ]);
    equal(text, "");
    match(stderr, /^Score: 0 \/ 2/m);

    const marks = read("a.csv");
    equal((await grade("-o", "a.csv", "-o", "absent/b.html")).code, 2);
    equal(read("a.csv"), marks);
  }));

needing("gcc").test(
  "a rubric's points are shared among each rule's cases",
  () =>
    withTempDir(async (dir) => {
      await compileRight(dir, '-DFAULT="lone-symbol-lost"');
      writeTree(dir, {
        rubric: "lone-symbol 10\ncustom 3\npipe 4",
        "mine/a $(b) c": "hello",
        "mine/.DS_Store": "",
      });
      const { first } = await graded(
        ["--rubric", "rubric", "--cases", "mine", "--", "./huffman"],
        dir,
      );
      deepEqual([first.score, first.maxScore], [5 + 3 + 2, 17]);
      const custom = first.cases.filter(({ tags }) => tags.includes("custom"));
      deepEqual(
        custom.map(({ name, score }) => [name, score]),
        Array(2).fill(["custom/a $(b) c", 1.5]),
      );
    }),
);
