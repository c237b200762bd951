// Runs a plan's cases against one program that is ready, and gives the marks.

import { DIRECTIONS } from "../../formats/format.ts";
import { isEdgeInput } from "../assignment/cases/case.ts";
import { type Check, checksCookie } from "../assignment/cases/points.ts";
import type { Settings } from "../assignment/settings.ts";
import { type Observation, observationOf } from "../causes/lab.ts";
import { repeatCommand } from "../causes/repeat.ts";
import type { CaseResult } from "../results.ts";
import type { Examiner } from "./examiner.ts";
import { failure, mistaken } from "./finding.ts";
import type { Marksheet } from "./marksheet.ts";

/** A case that was run in one direction: what was seen, and its row in the report. */
export interface Ran {
  row: CaseResult;
  seen: Observation;
}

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
function chargeCookie(examiner: Examiner, sheet: Marksheet, { format }: Settings): void {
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
function withdrawIdleRefusals(sheet: Marksheet): void {
  const decodes = [...sheet.rows].filter(([{ direction }]) => direction === "decompress");
  const valid = decodes.filter(([check]) =>
    check.case.kind === "valid" && check.case.input().length > 0
  );
  if (valid.length === 0 || valid.some(([, { verdict }]) => verdict === "pass")) return;
  for (const [check, { verdict }] of decodes) {
    if (check.case.kind === "invalid" && verdict === "pass") sheet.record(check, REFUSES_ALL);
  }
}

export async function examineAll(
  examiner: Examiner,
  sheet: Marksheet,
  settings: Settings,
): Promise<Ran[]> {
  const { checks } = settings.plan;
  const byCase = Map.groupBy(checks, (check) => check.case);
  const ran: Ran[] = [];
  for (const check of inRunningOrder(checks)) {
    if (sheet.rows.get(check)!.verdict !== "not-run") continue;
    const examination = await examiner.examine(check.case, check.direction, check);
    for (const each of byCase.get(check.case)!) {
      const examined = examination[each.direction];
      if (!examined || sheet.rows.get(each)!.verdict !== "not-run") continue;
      const row = sheet.record(each, examined.finding);
      const seen = observationOf(examined);
      if (seen.symptom) {
        row.repeat = repeatCommand(
          each.case,
          each.direction,
          seen.request?.input ?? seen.fed,
          settings,
        );
      }
      if (!examined.finding.skipped) ran.push({ row, seen });
    }
  }
  chargeCookie(examiner, sheet, settings);
  withdrawIdleRefusals(sheet);
  const { leaked } = examiner.runner;
  if (leaked) sheet.notes.push(`It does not free all its memory, which costs no points: ${leaked}`);
  if (ran.some(({ seen }) => !seen.symptom && seen.run?.inputChanged)) {
    sheet.notes.push("It changes or removes its input file. That costs no points.");
  }
  return ran;
}
