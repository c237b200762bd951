// Runs a plan's cases against one program that is ready, and gives the marks.

import { DIRECTIONS } from "../../formats/format.ts";
import { isEdgeInput } from "../assignment/cases/case.ts";
import { type Check, checksCookie } from "../assignment/cases/points.ts";
import type { Examiner } from "./examiner.ts";
import { failure, mistaken } from "./finding.ts";
import { type JudgedRun, passed } from "./judged_run.ts";
import type { Marksheet } from "./marksheet.ts";
import { RunsAhead } from "./runs_ahead.ts";

const REFUSES_ALL = failure(
  "wrong-output",
  "It refused this file, but it decodes no valid file either, so that earns nothing.",
);

/**
 * The encoder comes first, as it shows which cookie the decoder expects. Plain cases come before
 * the others, so that the grader does not give up on a program for its edge cases.
 */
function inRunningOrder(checks: readonly Check[]): Check[] {
  const lateness = ({ case: tried, direction }: Check) => {
    const first = 4 * DIRECTIONS.indexOf(direction);
    if (tried.kind !== "valid" || tried.piped) return first + 3;
    return first + (tried.input().length > 4096 ? 2 : isEdgeInput(tried.input()) ? 1 : 0);
  };
  return Map.groupBy(checks, lateness).entries().toArray().sort(([a], [b]) => a - b)
    .flatMap(([, group]) => group);
}

/** A wrong cookie costs one case that would otherwise have passed: the one that is there for it. */
function chargeCookie(examiner: Examiner, sheet: Marksheet): void {
  const { format } = examiner.settings;
  const mistake = examiner.cookies?.mistake;
  if (!mistake) return;
  const passed = [...sheet.rows]
    .filter(([{ direction }, { verdict }]) => direction === "compress" && verdict === "pass")
    .map(([check]) => check);
  const charged = passed.find((check) => checksCookie(check.case, format)) ??
    passed.toSorted((a, b) => a.points - b.points)[0];
  if (!charged) return void sheet.notes.push(`Besides its other faults: ${mistake.message}`);
  const finding = mistaken(mistake.id, mistake.message, mistake.hint!);
  const message = "The cookie is wrong. That costs only this case: in all others it is overlooked.";
  sheet.record(charged, { ...finding, message });
}

/** To refuse a bad file is no merit in a decoder that fails on all good ones. */
function withdrawIdleRefusals(sheet: Marksheet, runs: ReadonlyMap<Check, JudgedRun>): void {
  const decodes = [...runs].filter(([{ direction }]) => direction === "decompress");
  const valid = decodes.filter(([, { tried, input }]) =>
    tried.kind === "valid" && input.length > 0
  );
  if (valid.length === 0 || valid.some(([, run]) => passed(run))) return;
  for (const [check, run] of decodes) {
    if (check.case.kind === "invalid" && passed(run)) sheet.record(check, REFUSES_ALL);
  }
}

/** Gives a verdict to each of these checks that has none yet, and returns their runs. */
export async function markChecks(
  checks: readonly Check[],
  examiner: Examiner,
  sheet: Marksheet,
): Promise<Map<Check, JudgedRun>> {
  const open = inRunningOrder(checks.filter((check) => sheet.isOpen(check)));
  const byCase = Map.groupBy(open, (check) => check.case);
  const runs = new Map<Check, JudgedRun>();
  const ahead = new RunsAhead(open, examiner);
  try {
    for (const check of open) {
      if (!sheet.isOpen(check)) continue;
      const judged = await ahead.beside(
        check,
        examiner.examine(check.case, check.direction, check),
      );
      for (const each of byCase.get(check.case)!) {
        const run = judged[each.direction];
        if (!run || !sheet.isOpen(each)) continue;
        sheet.record(each, run.finding);
        runs.set(each, run);
      }
    }
  } finally {
    await ahead.stop();
  }
  return runs;
}

/** Applies the rules that look at all the runs together. */
export function settleMarks(
  runs: ReadonlyMap<Check, JudgedRun>,
  examiner: Examiner,
  sheet: Marksheet,
): void {
  chargeCookie(examiner, sheet);
  withdrawIdleRefusals(sheet, runs);
  const { leaked } = examiner.runner;
  if (leaked && !examiner.settings.checksMemory) {
    sheet.notes.push(`It does not free all its memory, which costs no points: ${leaked}`);
  }
  if (runs.values().some((run) => passed(run) && run.run?.inputChanged)) {
    sheet.notes.push("It changes or removes its input file. That costs no points.");
  }
}
