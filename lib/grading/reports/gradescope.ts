// Gradescope's results.json. Its top-level output is HTML unless told otherwise, so every string
// is marked as text.

import { isHidden } from "../assignment/cases/case.ts";
import type { Results, SubmissionResult } from "../results.ts";
import { detailLines, detailsByCase, headlineOf, toldCauses } from "./failures.ts";
import { forStudents } from "./for_students.ts";
import { renderJson } from "./json.ts";
import * as say from "./wording.ts";

const DECIMALS = 4;
const NO_MARK = "This score counts only the cases that were graded, so it is not your mark. " +
  "Please tell the course staff.";

const HAS_HIDDEN = "That leaves out the hidden tests, which are shown when marks are published.";

function testsOf(submission: SubmissionResult, prefix: string) {
  const details = detailsByCase(submission);
  return submission.cases.map((one) => ({
    name: prefix + say.labelOf(one),
    name_format: "text",
    score: say.rounded(one.score, DECIMALS),
    max_score: say.rounded(one.maxScore, DECIMALS),
    status: one.verdict === "pass" ? "passed" : "failed",
    output: one.verdict === "pass"
      ? say.oneLine(one.why)
      : [headlineOf(one), ...detailLines(details.get(one)!)].join("\n"),
    output_format: "text",
    tags: one.rules,
    visibility: isHidden(one) ? "after_published" : "visible",
  }));
}

/** Students read this at once, so it tells only of the tests that they can see. */
function overview(whole: SubmissionResult, prefix: string): string[] {
  const cases = whole.cases.filter((one) => !isHidden(one));
  const sum = (key: "score" | "maxScore") => cases.reduce((total, one) => total + one[key], 0);
  const submission = { ...whole, cases, score: sum("score"), maxScore: sum("maxScore") };
  return [
    `${prefix}${say.scoreOf(submission)} (${say.tallyOf(submission)})`,
    ...cases.length < whole.cases.length ? [HAS_HIDDEN] : [],
    ...submission.notes.map((note) => `Note: ${say.oneLine(note)}`),
    ...toldCauses(submission).map(({ lead, cost }) => `${lead} (${cost})`),
  ];
}

export function renderGradescope(teachers: Results): string {
  const results = forStudents(teachers);
  const { submissions } = results;
  const prefix = (one: SubmissionResult) => results.isClass ? `${say.nameOf(one)}: ` : "";
  return renderJson({
    // It overrides the sum of the tests, whose rounding would keep full marks from adding up.
    score: say.rounded(submissions.reduce((sum, { score }) => sum + score, 0), DECIMALS),
    output: [
      ...submissions.flatMap((one) =>
        overview(one, results.isClass ? `${say.titleOf(one)}: ` : "")
      ),
      // Students read this, so the lack of a sandbox is recorded only in `extra_data`.
      ...say.cautionsOf({ ...results, sandbox: { active: true } }),
      ...submissions.every(({ graded }) => graded) ? [] : [NO_MARK],
      say.runLine(results),
    ].join("\n"),
    output_format: "text",
    test_output_format: "text",
    test_name_format: "text",
    visibility: "visible",
    stdout_visibility: "hidden",
    extra_data: { format: results.format, seed: results.seed, sandbox: results.sandbox },
    tests: submissions.flatMap((one) => testsOf(one, prefix(one))),
  });
}
