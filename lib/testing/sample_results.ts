// Results for the reports' tests, with text that attacks each kind of reader.

import { DIRECTIONS } from "../formats/format.ts";
import type { CaseResult, Results, SubmissionResult } from "../grading/results.ts";

export const HOSTILE = "</pre><script>document.title='ran'</script><img src=x>&amp;]]>\"' " +
  "\x1b[2J\x00\x07\x9b\u202e\ud800\uffff # SKIP \\# TODO\r\nok 99\n  ...\nBail out!";

export const FORMULAS = ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\uff1d1"];

function submission(
  name: string,
  failure: (index: number) => Partial<CaseResult> | false,
): SubmissionResult {
  const cases = ["empty", "one-byte", "text"].flatMap((name) =>
    DIRECTIONS.map((direction) => ({ name, direction }))
  ).map((one, index): CaseResult => {
    const failed = failure(index);
    return {
      ...one,
      rules: ["header"],
      tags: [],
      why: "The header comes first.",
      verdict: "pass",
      score: failed ? 0 : 10 / 6,
      maxScore: 10 / 6,
      mistakes: [],
      ...failed,
    };
  });
  const score = cases.reduce((sum, one) => sum + one.score, 0);
  return {
    name,
    graded: cases.every(({ verdict }) => verdict !== "grader-error"),
    score,
    maxScore: 10,
    notes: [],
    cases,
  };
}

export const RIGHT: SubmissionResult = submission('right, "café"', () => false);

export const MISTAKEN: SubmissionResult = submission(
  "wrong-padding",
  (index) =>
    index % 2 === 0 && {
      verdict: "wrong-output",
      cause: "padding",
      message: "Byte 9 differs.",
      mistakes: [{
        id: "ones-padding",
        message: "Pads with ones.",
        hint: "Look at the last flush.",
      }],
      stderr: "first line\nsecond line\n",
      repeat: "printf 'a\\n' > in && ./huffman < in",
      shrunk: {
        size: 2,
        preview: '"a\\n"',
        message: "Byte 7 differs.",
        stderr: "first line\nsecond line\n",
      },
    },
);

export const CRASHING: SubmissionResult = {
  ...submission("crashing", (index) =>
    index === 0
      ? {
        verdict: "crash",
        cause: "empty",
        message: "It was killed by SIGSEGV.",
        trigger: {
          id: "empty-input",
          message: "The encoder crashes when the input is empty.",
          summary: "crashes on empty input",
          hint: "There is no tree.",
        },
        location: { file: "tree.c", line: 12, message: "It reads NULL.", source: "root->left;" },
        stdout: "building the tree\n",
      }
      : index > 3 && { verdict: "timeout", cause: "other", message: "It was still running." }),
  id: "007",
  late: true,
};

export const ATTACKER: SubmissionResult = {
  ...submission(HOSTILE, (index) =>
    index < 2 && {
      name: HOSTILE,
      verdict: index === 0 ? "crash" : "grader-error",
      why: HOSTILE,
      message: HOSTILE,
      mistakes: [{ id: HOSTILE, message: HOSTILE, hint: HOSTILE }],
      trigger: { id: "always", message: HOSTILE, summary: HOSTILE, hint: HOSTILE },
      location: { file: HOSTILE, line: 1, message: HOSTILE, source: HOSTILE },
      stdout: HOSTILE,
      stderr: HOSTILE + "x".repeat(100_000),
      repeat: HOSTILE,
      shrunk: {
        size: 1,
        preview: HOSTILE,
        message: HOSTILE.repeat(100),
        stdout: HOSTILE,
        stderr: HOSTILE + "x".repeat(100_000),
      },
    }),
  id: HOSTILE,
  notes: [HOSTILE],
};

export const UNBUILT: SubmissionResult = {
  ...submission("no-build", () => ({ verdict: "build-failed", message: "make exited with 2." })),
  build: { ok: false, log: `${"warning: unused\n".repeat(500)}error: the real cause\n` },
};

export function resultsOf(...submissions: SubmissionResult[]): Results {
  return {
    version: "1.0.0",
    format: "huffma5",
    seed: 7,
    isClass: submissions.length > 1,
    complete: true,
    sandbox: { active: false, reason: "bubblewrap is not installed" },
    rules: [{ id: "header", description: "The header." }],
    submissions,
    commonMistakes: [
      { id: "ones-padding", message: "Pads with ones.", submissions: 1 },
      { id: HOSTILE, message: HOSTILE, submissions: 1 },
    ],
  };
}

export const CLASS: Results = resultsOf(RIGHT, MISTAKEN, ATTACKER, UNBUILT);
