// Runs a plan's cases against one program that is ready, and then shrinks its failures.

import { type Case, caseOf } from "./cases/case.ts";
import type { Check } from "./cases/plan.ts";
import { Examiner } from "./judging/examiner.ts";
import type { Finding } from "./judging/finding.ts";
import { describeInput, repeatCommand } from "./judging/repeat.ts";
import { shrink } from "./judging/shrink.ts";
import type { Marksheet } from "./marksheet.ts";
import { type CaseResult, failuresByCause } from "./results.ts";
import type { Program } from "./running/program.ts";
import type { Settings } from "./settings.ts";

/** Plain cases come first, so that the grader does not give up on a program for its edge cases. */
function inRunningOrder(cases: Iterable<Case>): Case[] {
  const lateness = (each: Case) => {
    if (each.kind !== "valid" || each.piped) return 3;
    const input = each.input();
    return input.length > 4096 ? 2 : input.every((byte) => byte === input[0]) ? 1 : 0;
  };
  return [...cases].sort((a, b) => lateness(a) - lateness(b));
}

function failsAlike(row: CaseResult, { verdict, signal, exitCode, mistakes }: Finding): boolean {
  return verdict === row.verdict && signal === row.signal && exitCode === row.exitCode &&
    row.mistakes.every(({ id, alternative }) =>
      alternative || mistakes.some((its) => its.id === id)
    );
}

/** Shrinks the smallest of the inputs that fail with one cause, and notes it on the first. */
async function shrinkCause(
  first: CaseResult,
  checks: readonly Check[],
  examiner: Examiner,
  settings: Settings,
  deadline: number,
): Promise<void> {
  const { direction } = first;
  const [start] = checks.map((check) => check.case)
    .sort((a, b) => a.input().length - b.input().length);
  let [smallest, message] = [start, ""];
  const fails = async (input: Uint8Array) => {
    const candidate = caseOf(start, () => input, settings);
    const finding = (await examiner.examine(candidate, [direction]))[direction]!;
    if (finding.skipped || !failsAlike(first, finding)) return false;
    [smallest, message] = [candidate, finding.message!];
    return true;
  };
  await shrink(start.input(), fails, () => performance.now() > deadline);
  if (!message && !await fails(start.input())) return;
  first.shrunk = describeInput(smallest.input(), message);
  first.repeat = repeatCommand(smallest, direction, settings);
}

export async function examineAll(
  program: Program,
  sheet: Marksheet,
  settings: Settings,
): Promise<void> {
  const examiner = new Examiner(program, settings);
  const byCase = Map.groupBy(settings.plan.checks, (check) => check.case);
  const shrinkable = new Map<CaseResult, Check>();
  for (const tried of inRunningOrder(byCase.keys())) {
    const checks = byCase.get(tried)!;
    const findings = await examiner.examine(tried, checks.map(({ direction }) => direction));
    for (const check of checks) {
      const finding = findings[check.direction]!;
      const failed = finding.verdict !== "pass";
      sheet.record(check, finding, failed ? repeatCommand(tried, check.direction, settings) : "");
      if (failed && !finding.skipped && tried.kind === "valid") {
        shrinkable.set(sheet.rows.get(check)!, check);
      }
    }
  }

  const groups = failuresByCause(sheet.result().cases).filter(([first]) =>
    shrinkable.has(first) && !examiner.hasGivenUp(first.direction)
  );
  const end = performance.now() + settings.shrinkTime * 1000;
  examiner.isShrinking = true;
  for (const [index, group] of groups.entries()) {
    const share = (end - performance.now()) / (groups.length - index);
    if (share <= 0) break;
    const checks = group.flatMap((row) => shrinkable.get(row) ?? []);
    await shrinkCause(group[0], checks, examiner, settings, performance.now() + share);
  }
}
