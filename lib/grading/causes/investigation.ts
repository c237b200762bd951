// Finds the causes of a program's failures: when each happens, where, and why. It runs the program
// again within a budget of time, and never changes a mark.

import { nameMistakes, type Trial } from "../../diagnose/mod.ts";
import { DIRECTIONS } from "../../formats/format.ts";
import type { Settings } from "../assignment/settings.ts";
import type { Ran } from "../marking/examination.ts";
import type { Examiner } from "../marking/examiner.ts";
import type { CaseResult } from "../results.ts";
import { type Cause, causesOf, joinFollowers } from "./cause.ts";
import { shrinkCause } from "./examples.ts";
import { Bench, Lab, type Observation } from "./lab.ts";
import { Locator } from "./locations/locator.ts";
import { locateCauses } from "./places.ts";
import { rerunFailures } from "./reruns.ts";
import { TriggerFinder } from "./triggers/mod.ts";

/** The share of the budget by which each stage must end. */
const ENDS = { reruns: 0.15, namesAndTriggers: 0.75, rebuild: 0.9, all: 0.97 };
/** The share of a direction's time that may go on naming its mistakes. */
const NAMING = 0.6;

/** The time at which this share of what is left until `end` is used up. */
function after(share: number, end: number): number {
  const now = performance.now();
  return now + share * (end - now);
}

/** A program that has spoilt its own input has not been seen to code it. */
function tellsOfCoding({ run, symptom }: Observation): boolean {
  return run !== undefined && !(symptom && run.inputChanged);
}

function trialOf({ input, fed, output, symptom }: Observation): Trial {
  return { input, fed, output, passed: !symptom };
}

/** Gives each failure the mistakes that predict its output. Returns those that got some. */
async function nameFailures(lab: Lab, ran: readonly Ran[]): Promise<Set<Ran>> {
  const { bench, direction } = lab;
  const { format, judging, reference } = bench.settings;
  const telling = ran.filter(({ seen }) => tellsOfCoding(seen));
  const trials = new Map(telling.map((each) => [trialOf(each.seen), each]));
  const causes = await nameMistakes({
    format,
    direction,
    isOurLayout: !reference &&
      (judging === "bytes" || (judging === "exchange" && direction === "decompress")),
    hasReference: !!reference,
    trials: [...trials.keys()],
    run: (input) =>
      lab.observe(input).then((seen) => seen && tellsOfCoding(seen) ? trialOf(seen) : undefined),
    isOutOfTime: () => bench.isOutOfTime(),
  });
  const named = new Set<Ran>();
  for (const { mistakes, trials: explained } of causes) {
    for (const each of explained.flatMap((trial) => trials.get(trial) ?? [])) {
      each.row.mistakes = mistakes.map(({ id, message, hint, alternative }) => (
        { id, message, hint, ...alternative && { alternative } }
      ));
      named.add(each);
    }
  }
  return named;
}

/** The causes of one direction's valid cases, with their names and triggers. */
async function studyDirection(lab: Lab, ran: readonly Ran[], end: number): Promise<Cause[]> {
  lab.bench.deadline = after(NAMING, end);
  const named = await nameFailures(lab, ran);
  lab.bench.deadline = end;
  const failures = ran.filter((each) =>
    each.seen.symptom && (!each.seen.followsOther || named.has(each))
  );
  const finder = new TriggerFinder(lab);
  await finder.find(failures.map(({ seen }) => seen).filter((seen) => !seen.followsOther));
  return causesOf(failures, named, lab, finder);
}

async function study(ran: readonly Ran[], bench: Bench, end: number): Promise<Cause[]> {
  const plain = ran.filter(({ row, seen: { tried } }) =>
    tried.kind === "valid" && !tried.piped && !row.flaky
  );
  const directions = DIRECTIONS.filter((direction) =>
    plain.some(({ row, seen }) => row.direction === direction && seen.symptom)
  );
  const causes: Cause[] = [];
  for (const [index, direction] of directions.entries()) {
    const its = plain.filter(({ row }) => row.direction === direction);
    const lab = new Lab(bench, direction, its.map(({ seen }) => seen));
    causes.push(...await studyDirection(lab, its, after(1 / (directions.length - index), end)));
  }
  return causes;
}

/** Fills in the causes on the rows of `ran`, and of those not run. Returns notes for the report. */
export async function investigate(
  ran: readonly Ran[],
  rows: readonly CaseResult[],
  examiner: Examiner,
  settings: Settings,
): Promise<string[]> {
  const failures = ran.filter(({ seen }) => seen.symptom);
  if (failures.length === 0) return [];
  const start = performance.now();
  const endOf = (share: number) => start + share * settings.diagnoseTime * 1000;
  const bench = new Bench(examiner, settings);

  bench.deadline = endOf(ENDS.reruns);
  await rerunFailures(failures, bench);

  // A rebuild takes seconds, so it goes on beside the experiments.
  const locator = new Locator(examiner.runner.program, settings);
  const rebuilt = locator.prepare(endOf(ENDS.rebuild));
  const causes = await study(ran, bench, endOf(ENDS.namesAndTriggers)).finally(() => rebuilt);

  bench.deadline = endOf(ENDS.all);
  const notes = await locateCauses(causes, ran, bench, locator);

  const shrinkEnd = Math.min(endOf(ENDS.all), performance.now() + settings.shrinkTime * 1000);
  for (const [index, cause] of settings.shrinkTime > 0 ? causes.entries() : []) {
    bench.deadline = after(1 / (causes.length - index), shrinkEnd);
    await shrinkCause(cause);
  }
  joinFollowers(rows, ran, causes);
  return notes;
}
