// @ts-nocheck: tests need no annotations.
import assert from "node:assert/strict";
import { needing, run, withTempDir } from "../../testing/command.ts";
import {
  CLASS,
  CRASHING,
  FORMULAS,
  HOSTILE,
  MISTAKEN,
  resultsOf,
  RIGHT,
  UNBUILT,
} from "../../testing/sample_results.ts";
import { renderReport, REPORT_KINDS } from "./mod.ts";

async function readInPython(expression, stdin) {
  const script = `import csv, io, json, sys
text = sys.stdin.buffer.read().decode()
sys.stdout.buffer.write(json.dumps(${expression}, ensure_ascii=False).encode())`;
  const { text, stderr } = await run(["python3", "-c", script], { stdin });
  assert.equal(stderr, "");
  return JSON.parse(text);
}

for (const kind of REPORT_KINDS) {
  Deno.test(`the ${kind} report holds no control characters`, () => {
    const report = renderReport(kind, CLASS).replaceAll(kind === "csv" ? "\r\n" : "\n", "");
    assert.doesNotMatch(report, /[\p{Cc}\p{Cs}\p{Bidi_Control}\uffff]/u);
  });
}

for (const kind of ["text", "tap", "junit", "gradescope", "html"]) {
  Deno.test(`the ${kind} report shows a cause once, with all its details`, () => {
    const report = renderReport(kind, resultsOf(MISTAKEN));
    assert.ok(report.includes("[ones-padding]"));
    for (const part of ["last flush", "second line", "./huffman", "Byte 7"]) {
      assert.equal(report.split(part).length, 2, part);
    }
  });

  Deno.test(`the ${kind} report cuts long output, but keeps the end of a build's log`, () => {
    const report = renderReport(kind, CLASS);
    assert.doesNotMatch(report, /x{4001}/);
    assert.ok(report.split("warning: unused").length < 50);
    assert.match(report, /error: the real cause/);
  });
}

Deno.test("the text report of one program", () => {
  assert.equal(
    renderReport("text", resultsOf(MISTAKEN)),
    String.raw`huffma 1.0.0, format huffma5, seed 7
Programs ran without a sandbox: bubblewrap is not installed.
Type a repeat line in the folder of the project.

FAIL The encoder gives wrong output. Pads with ones. [ones-padding]
  cases:     compress empty, compress one-byte, compress text; 5 points lost
  hint:      Look at the last flush.
  smallest:  "a\n" (2 bytes)
  result:    Byte 7 differs.
  stderr:    | first line
             | second line
  repeat:    printf 'a\n' > in && ./huffman < in

Score: 5 / 10 (compress 0 of 3 passed, decompress 3 of 3 passed)
`,
  );
});

Deno.test("causes come by points lost, and one with no name is led by its trigger", () => {
  const report = renderReport("text", resultsOf(CRASHING));
  assert.equal(
    report.slice(report.indexOf("FAIL"), report.indexOf("Score:")),
    `FAIL The encoder runs out of time.
  cases:     compress text, decompress text; 3.33 points lost
  result:    It was still running.

FAIL The encoder crashes when the input is empty. [empty-input]
  cases:     compress empty; 1.67 points lost
  where:     tree.c:12: It reads NULL.
  source:    | root->left;
  result:    It was killed by SIGSEGV.
  stdout:    | building the tree

`,
  );
});

for (const kind of REPORT_KINDS) {
  Deno.test(`the ${kind} report gives the id, who was late, and that there was no sandbox`, () => {
    const report = renderReport(kind, resultsOf(RIGHT, CRASHING));
    for (const part of [/007/, /\blate\b/, /bubblewrap is not installed/]) {
      assert.match(report, part);
    }
  });
}

Deno.test("the text report of a class ends with its scores and mistakes", () => {
  const results = resultsOf(RIGHT, MISTAKEN, { ...UNBUILT, name: "未完成e\u0301" });
  const crashes = { id: "crash/empty-input", message: "crashes on empty input", submissions: 17 };
  const commonMistakes = [results.commonMistakes[0], crashes];
  const report = renderReport("text", { ...results, commonMistakes });
  assert.equal(
    report.slice(report.indexOf("Submission ")),
    `Submission       Score  Causes
right, "café"  10 / 10
wrong-padding   5 / 10  ones-padding
未完成e\u0301         0 / 10  cannot be built

Commonest causes, and how many show each:
  ones-padding: 1 (for example: Pads with ones.)
  crashes on empty input: 17

3 submissions, 1 passing every case, 1 not built; mean 5, median 5
`,
  );
});

needing("python3").test("Python reads the JSON report back as the results", async () => {
  const read = await readInPython("json.loads(text)", renderReport("json", CLASS));
  assert.deepEqual(read.submissions[1], MISTAKEN);
  assert.equal(read.submissions[2].name, HOSTILE.toWellFormed());
});

needing("prove").test(
  "prove counts the TAP report's tests, and no name forges a directive",
  () =>
    withTempDir(async (dir) => {
      const prove = (results) => {
        Deno.writeTextFileSync(`${dir}/report.tap`, renderReport("tap", results));
        return run(["prove", "--exec", "cat", `${dir}/report.tap`]);
      };
      const { code, text } = await prove(CLASS);
      assert.equal(code, 1);
      assert.match(text, /Tests: 24 Failed: 10\)\n +Failed tests: +7, 9, 11, 13, 19-24\n/);
      assert.match(text, /less 1 skipped subtest/);
      assert.doesNotMatch(text, /Parse errors|TODO|Bail/);
      assert.equal((await prove(resultsOf(RIGHT))).code, 0);
    }),
);

needing("xmllint").test(
  "xmllint reads the JUnit report, whose counts match its elements",
  async () => {
    const stdin = renderReport("junit", CLASS);
    const query = async (path) => {
      const { text, stderr } = await run(["xmllint", "--xpath", path, "-"], { stdin });
      assert.equal(stderr, "");
      return text.trimEnd();
    };
    const joined = (...paths) => query(`concat(${paths.join(", ' ', ")})`);
    assert.equal(await joined("count(//testcase)", "/*/@tests", "sum(/*/*/@tests)"), "24 24 24");
    assert.equal(await joined("count(//failure)", "/*/@failures", "count(//skipped)"), "10 10 1");
    assert.equal(await query("string(//testsuite[1]/@name)"), RIGHT.name);
    assert.match(await query("string(//failure[@type='crash'])"), /<script>.*&amp;\]\]>"' \\x1b/);
  },
);

needing("python3").test("Python reads the CSV report, in which no cell is a formula", async () => {
  const named = FORMULAS.map((name) => ({ ...RIGHT, name }));
  const rows = await readInPython(
    "list(csv.DictReader(io.StringIO(text, newline=''), strict=True))",
    renderReport("csv", resultsOf(...CLASS.submissions, ...named)),
  );
  assert.deepEqual(rows[1], {
    name: "wrong-padding",
    score: "5",
    max_score: "10",
    percent: "50",
    passed: "3",
    cases: "6",
    faults: "ones-padding",
    format: "huffma5",
    seed: "7",
    notes: "Programs ran without a sandbox: bubblewrap is not installed.",
    id: "",
  });
  assert.equal(rows[0].name, RIGHT.name);
  assert.deepEqual([rows[2].score, rows[2].percent], ["", ""]);
  assert.deepEqual(rows.slice(4).map(({ name }) => name), FORMULAS.map((name) => `'${name}`));
});

needing("python3").test(
  "the Gradescope report has only fields of its specification, all marked as text",
  async () => {
    const [{ tests, ...top }, attacker] = await Promise.all(
      CLASS.submissions.slice(1, 3).map((one) =>
        readInPython("json.loads(text)", renderReport("gradescope", resultsOf(one)))
      ),
    );
    assert.deepEqual({ ...top, output: typeof top.output, extra_data: top.extra_data.seed }, {
      score: 5,
      output: "string",
      output_format: "text",
      test_output_format: "text",
      test_name_format: "text",
      visibility: "visible",
      stdout_visibility: "hidden",
      extra_data: 7,
    });
    assert.deepEqual(tests[2], {
      name: "compress one-byte",
      name_format: "text",
      score: 0,
      max_score: 1.6667,
      status: "failed",
      output: "wrong-output: Byte 9 differs.\nsame as:   compress empty",
      output_format: "text",
      tags: ["header"],
      visibility: "visible",
    });
    const [crash, ourFault] = attacker.tests;
    assert.deepEqual([crash.status, ourFault.status, ourFault.score], ["failed", "failed", 0]);
    assert.match(attacker.output, /not your mark/);
  },
);

Deno.test("a report of unfinished grading says so", () => {
  for (const kind of ["text", "tap", "junit", "gradescope", "html"]) {
    assert.match(renderReport(kind, { ...CLASS, complete: false }), /did not finish/);
    assert.doesNotMatch(renderReport(kind, CLASS), /did not finish/);
  }
});

Deno.test("prose is folded to the width, and neither a command nor a repeated line is", () => {
  const long = "word ".repeat(60).trim();
  const cases = MISTAKEN.cases.map((one) => ({
    ...one,
    mistakes: [{ id: "id", message: long, hint: long }],
    shrunk: undefined,
    stdout: `start\n${"tick\ntock\n".repeat(50)}${"x".repeat(200)}`,
    repeat: `echo ${long}`,
  }));
  const results = resultsOf({ ...MISTAKEN, cases, notes: [long] });
  for (const [columns, widest] of [[60, 60], [300, 100]]) {
    const lines = renderReport("text", results, columns).split("\n");
    const tooLong = lines.filter((line) => line.length > widest && !line.startsWith("Score"));
    assert.deepEqual(tooLong, [`  repeat:    echo ${long}`]);
    assert.equal(lines.filter((line) => line.endsWith("tock")).length, 1);
  }
});
