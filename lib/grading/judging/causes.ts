// Tells which failures have one cause, within a submission and across a class.

import type { CaseResult, CommonMistake, Mistake, SubmissionResult } from "../results.ts";

/** The ways to explain a failure: its mistakes together, or one of the alternatives. */
function readingsOf({ mistakes }: CaseResult): Mistake[][] {
  const together = mistakes.filter(({ alternative }) => !alternative);
  return [together, ...mistakes.filter(({ alternative }) => alternative).map((one) => [one])];
}

function causeOf({ direction, verdict, signal, exitCode }: CaseResult, reading: Mistake[]): string {
  if (verdict === "build-failed" || verdict === "grader-error") return verdict;
  const detail = reading.map(({ id }) => id).sort().join("+") || signal || exitCode;
  return [direction, verdict, ...detail ? [detail] : []].join("/");
}

/**
 * On a tiny input several mistakes can fit, so each failure is given the reading that explains the
 * most failures of the submission.
 */
export function assignCauses(cases: readonly CaseResult[]): void {
  const failures = cases.filter(({ verdict }) => verdict !== "pass" && verdict !== "not-run");
  const support = Map.groupBy(
    failures.flatMap((failure) => readingsOf(failure).map((each) => causeOf(failure, each))),
    (cause) => cause,
  );
  for (const failure of failures) {
    const weight = (reading: Mistake[]) => support.get(causeOf(failure, reading))!.length;
    const [best, ...others] = readingsOf(failure).sort((a, b) => weight(b) - weight(a));
    failure.cause = causeOf(failure, best);
    failure.mistakes = [
      ...best.map(({ alternative: _, ...mistake }) => mistake),
      ...others.flat().map((mistake) => ({ ...mistake, alternative: true as const })),
    ];
  }
}

export function commonMistakes(submissions: readonly SubmissionResult[]): CommonMistake[] {
  const common = new Map<string, CommonMistake>();
  for (const { cases } of submissions) {
    const counted = new Set(["pass", "not-run", "grader-error"]);
    for (const row of cases) {
      const [mistakes] = readingsOf(row);
      const unexplained = { id: row.verdict, message: row.message ?? "" };
      for (const { id, message } of mistakes.length > 0 ? mistakes : [unexplained]) {
        if (counted.has(id)) continue;
        counted.add(id);
        if (!common.has(id)) common.set(id, { id, message, submissions: 0 });
        common.get(id)!.submissions++;
      }
    }
  }
  return [...common.values()]
    .sort((a, b) => b.submissions - a.submissions || (a.id < b.id ? -1 : 1));
}
