// Gradescope's results.json. Its top-level output is HTML unless told otherwise, so every string
// is marked as text.

import { failuresByCause, type Results, type SubmissionResult } from "../results.ts";
import { renderJson } from "./json.ts";
import * as say from "./wording.ts";

const DECIMALS = 4;

function testsOf(submission: SubmissionResult, prefix: string) {
  const details = say.detailsByCase(submission);
  return submission.cases.map((one) => ({
    name: prefix + say.labelOf(one),
    name_format: "text",
    score: say.rounded(one.score, DECIMALS),
    max_score: say.rounded(one.maxScore, DECIMALS),
    status: one.verdict === "pass" || one.verdict === "grader-error" ? "passed" : "failed",
    output: one.verdict === "pass"
      ? say.oneLine(one.why)
      : [say.headlineOf(one), ...say.detailLines(details.get(one)!)].join("\n"),
    output_format: "text",
    tags: one.rules,
    visibility: "visible",
  }));
}

function overview(submission: SubmissionResult, prefix: string): string[] {
  return [
    `${prefix}${say.scoreOf(submission)} (${say.tallyOf(submission)})`,
    ...submission.notes.map((note) => `Note: ${say.oneLine(note)}`),
    ...failuresByCause(submission.cases).map((group) => {
      const message = group[0].mistakes[0]?.message ?? group[0].message;
      return `${say.subjectOf(group)}: ${say.headlineOf({ ...group[0], message })}`;
    }),
  ];
}

export function renderGradescope(results: Results): string {
  const { submissions } = results;
  const prefix = (one: SubmissionResult) => results.isClass ? `${say.nameOf(one)}: ` : "";
  return renderJson({
    // It overrides the sum of the tests, whose rounding would keep full marks from adding up.
    score: say.rounded(submissions.reduce((sum, { score }) => sum + score, 0), DECIMALS),
    output: [
      ...submissions.flatMap((one) => overview(one, prefix(one))),
      // Students read this, and how their code was confined is the staff's business.
      ...say.cautionsOf({ ...results, sandbox: { active: true } }),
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
