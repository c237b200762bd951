// The results as a student may see them.

import { quietly } from "../../files/tree.ts";
import { isHidden } from "../assignment/cases/case.ts";
import { commonMistakes } from "../causes/common.ts";
import { type CaseResult, isGraded, type Results, type SubmissionResult } from "../results.ts";
import { quoteWords, splitCommand } from "../running/quoting.ts";

const HIDDEN_RULE = "custom";
/** What a student puts in place of the teacher's assignment. */
const HANDOUT = "PATH/TO/HANDOUT";
/** These tell of the teacher's machine or choice of cases, and not of the failure. */
const TEACHERS_OPTIONS = ["submission", "expose", "sandbox", "user", "skip", "with"]
  .map((name) => `--${name}`);
const TEACHERS_PATH = /(^|[\s=:'"])\/(?!(usr|s?bin|dev)\/)[^\s/'"]+\//;

/** The command as a student can type it in their project's folder, if there is such a one. */
function ownRepeat(repeat: string): string | undefined {
  const words = repeat.startsWith("huffma grade ") && quietly(() => splitCommand(repeat).words);
  if (!words) return TEACHERS_PATH.test(repeat.replace(/printf '[^']*'/g, "")) ? undefined : repeat;
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  const isDropped = (at: number) => at < end && TEACHERS_OPTIONS.includes(words[at]);
  const kept = words.flatMap((word, at) => {
    if (isDropped(at) || isDropped(at - 1)) return [];
    return at <= end && words[at - 1] === "--assignment" ? [HANDOUT] : [word];
  });
  const needsTeachers = kept.some((word) => TEACHERS_PATH.test(`${word}/`));
  return needsTeachers ? undefined : quoteWords(kept);
}

function withOwnRepeat({ repeat, ...row }: CaseResult): CaseResult {
  const own = repeat && ownRepeat(repeat);
  return own ? { ...row, repeat: own } : row;
}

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
      isHidden(row) ? disguised(row, numbers.get(row.name)!) : withOwnRepeat(row)
    ),
  };
}

/**
 * Leaves a hidden case its verdict and its points, under a number in place of its name. A `repeat`
 * line loses the teacher's paths, or is left out where it needs them.
 */
export function forStudents(results: Results): Results {
  const submissions = results.submissions.map(withoutHidden);
  const shown = new Set(submissions[0]?.cases.flatMap(({ rules }) => rules));
  return {
    ...results,
    rules: results.rules.filter(({ id }) => shown.has(id)),
    submissions,
    commonMistakes: commonMistakes(submissions),
  };
}
