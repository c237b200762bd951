// Runs failing cases a second time, to find those whose result is chance or the pipe's doing.

import type { Ran } from "../marking/examination.ts";
import { type Finding, symptomOf } from "../marking/finding.ts";
import type { ReportedMistake } from "../results.ts";
import { type Bench, observationOf } from "./lab.ts";

/** A rerun of a hang takes its whole time limit, and seldom tells more than the first few. */
const MAX_TIMEOUTS = 2;

const NEEDS_FILE: ReportedMistake = {
  id: "needs-file",
  message:
    "It fails when the input comes through a pipe, and passes with the same input in a file.",
  hint: "A pipe cannot be rewound or measured, and one read may give fewer bytes than were asked " +
    "for. Keep what you have read, and read until the end of the file.",
};

function cameOutAlike(first: Finding, second: Finding): boolean {
  // The message of a wrong output gives its first difference.
  return symptomOf(first) === symptomOf(second) &&
    (first.verdict !== "wrong-output" || first.message === second.message);
}

async function checkPipe(failure: Ran, bench: Bench): Promise<void> {
  const { row, seen } = failure;
  const fromFile = { ...seen.tried, piped: false };
  const examined = (await bench.examiner.examine(fromFile, row.direction, bench))[row.direction]!;
  if (examined.finding.verdict === "pass") {
    row.mistakes = [NEEDS_FILE];
    row.cause = `${row.direction}/${row.verdict}/${NEEDS_FILE.id}`;
  } else if (!examined.finding.skipped) {
    failure.seen = observationOf(examined);
  }
}

/** The quickest go first, so that as many as possible are done by the bench's deadline. */
export async function rerunFailures(failures: readonly Ran[], bench: Bench): Promise<void> {
  const own = failures.filter(({ seen }) => !seen.followsOther)
    .sort((a, b) => a.seen.run!.seconds - b.seen.run!.seconds);
  let timeouts = 0;
  for (const failure of own) {
    const { row, seen } = failure;
    if (bench.isOutOfTime() || timeouts >= MAX_TIMEOUTS) break;
    const again = await bench.examiner.examine(seen.tried, row.direction, bench);
    const { finding, followsOther } = again[row.direction]!;
    if (finding.verdict === "timeout") timeouts++;
    // A rerun has a shorter time limit, so a new timeout proves nothing.
    const isFair = !finding.skipped && !followsOther && finding.verdict !== "timeout";
    if (isFair && !cameOutAlike(seen.finding, finding)) {
      row.flaky = true;
      row.cause = `${row.direction}/flaky`;
    } else if (seen.tried.piped) await checkPipe(failure, bench);
  }
}
