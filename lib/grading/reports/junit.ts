// JUnit XML: a suite for each submission, a test for each case and direction.

import { escapeMarkup } from "../../text.ts";
import type { CaseResult, Results, SubmissionResult } from "../results.ts";
import { type Detail, detailLines, detailsByCase, headlineOf } from "./failures.ts";
import * as say from "./wording.ts";

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values).map(([key, value]) => ` ${key}="${escapeMarkup(String(value))}"`)
    .join("");
}

function counts(cases: readonly CaseResult[]) {
  const skipped = cases.filter(({ verdict }) => verdict === "grader-error").length;
  const failures = cases.length - say.passedIn(cases) - skipped;
  return { tests: cases.length, failures, errors: 0, skipped };
}

function testCase(one: CaseResult, classname: string, details: Detail[] = []): string {
  const start = `    <testcase${attributes({ classname, name: say.labelOf(one) })}`;
  if (one.verdict === "pass") return `${start}/>`;
  const message = headlineOf(one);
  const text = escapeMarkup(detailLines(details).join("\n"));
  const outcome = one.verdict === "grader-error"
    ? `<skipped${attributes({ message })}/>`
    : `<failure${attributes({ type: one.verdict, message })}>${text}</failure>`;
  return `${start}>\n      ${outcome}\n    </testcase>`;
}

function testSuite(submission: SubmissionResult, results: Results): string[] {
  const name = say.nameOf(submission);
  const details = detailsByCase(submission);
  const properties = Object.entries({
    format: results.format,
    seed: results.seed,
    score: submission.graded ? say.rounded(submission.score) : "",
    maxScore: say.rounded(submission.maxScore),
    ...submission.id !== undefined && { id: say.oneLine(submission.id) },
    ...submission.late && { late: "true" },
    ...submission.build?.lenient && { lenient: "true" },
  }).map(([name, value]) => `      <property${attributes({ name, value })}/>`);
  const notes = [...say.cautionsOf(results), ...submission.notes.map((note) => say.oneLine(note))];
  return [
    `  <testsuite${attributes({ name, ...counts(submission.cases) })}>`,
    "    <properties>",
    ...properties,
    "    </properties>",
    ...submission.cases.map((one) => testCase(one, name, details.get(one))),
    `    <system-out>${escapeMarkup(notes.join("\n"))}</system-out>`,
    "  </testsuite>",
  ];
}

export function renderJunit(results: Results): string {
  const { tests, failures, errors } = counts(results.submissions.flatMap(({ cases }) => cases));
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name: say.runLine(results), tests, failures, errors })}>`,
    ...results.submissions.flatMap((submission) => testSuite(submission, results)),
    "</testsuites>",
    "",
  ].join("\n");
}
