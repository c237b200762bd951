// The results as a student may see them.

import { isHidden } from "../assignment/cases/case.ts";
import { commonMistakes } from "../causes/common.ts";
import { type CaseResult, isGraded, type Results, type SubmissionResult } from "../results.ts";

const HIDDEN_RULE = "custom";

/** Built from a list of harmless fields, so that a field added later stays hidden. */
function disguised(row: CaseResult, number: number): CaseResult {
  const { direction, category, verdict, score, maxScore } = row;
  const isOwnFailure = verdict !== "pass" && verdict !== "build-failed" && isGraded(verdict);
  return {
    name: `hidden ${number}`,
    direction,
    rules: [HIDDEN_RULE],
    tags: [HIDDEN_RULE, "hidden"],
    why: "An input of the course's own, which is not shown.",
    ...category && { category },
    verdict,
    score,
    maxScore,
    mistakes: [],
    // A build is over before any case is run, so its message cannot come from one.
    ...verdict === "build-failed" && { message: row.message, cause: row.cause },
    ...isOwnFailure &&
      { message: "It failed on a hidden case.", cause: `${direction}/${verdict}/hidden` },
  };
}

function withoutHidden(submission: SubmissionResult): SubmissionResult {
  const names = [...new Set(submission.cases.filter(isHidden).map(({ name }) => name))];
  const numbers = new Map(names.map((name, index) => [name, index + 1]));
  return {
    ...submission,
    notes: submission.notes.filter((note) => !names.some((name) => note.includes(name))),
    cases: submission.cases.map((row) =>
      isHidden(row) ? disguised(row, numbers.get(row.name)!) : row
    ),
  };
}

/** Leaves a hidden case its verdict and its points, under a number in place of its name. */
export function forStudents(results: Results): Results {
  if (!results.submissions.some(({ cases }) => cases.some(isHidden))) return results;
  const submissions = results.submissions.map(withoutHidden);
  const shown = new Set(submissions[0].cases.flatMap(({ rules }) => rules));
  return {
    ...results,
    rules: results.rules.filter(({ id }) => shown.has(id)),
    submissions,
    commonMistakes: commonMistakes(submissions),
  };
}
