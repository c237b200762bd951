// Finds the causes of one direction's failures: why, when and where. The cheapest experiments come
// first, and time that one stage leaves goes to the next.

import type { ReportedMistake } from "../results.ts";
import {
  alsoInTextMode,
  firstShown,
  MISTAKES_OF_CALLING,
  READS_ONLY_OWN_FILES,
  tellingOnes,
  whichHalf,
} from "./calls.ts";
import { type Cause, causesOf, nameOf } from "./cause.ts";
import { smallestRunOf } from "./examples.ts";
import type { Experimenter } from "./experimenter.ts";
import { addLinesOfDeath, faultsOf, lineOfDeath, locate, memoryNotes } from "./locations.ts";
import { nameFailures } from "./names.ts";
import { rerun } from "./reruns.ts";
import { groupBySignature, type SignedRun } from "./signature.ts";
import { findTriggers } from "./triggers/mod.ts";

/** The share of `--diagnose-time` by which each stage must end. */
export const ENDS = {
  calls: 0.15,
  reruns: 0.2,
  names: 0.45,
  deaths: 0.6,
  triggers: 0.8,
  locations: 0.93,
  all: 0.97,
};

export interface Study {
  experimenter: Experimenter;
  causes: Cause[];
  flaky: ReadonlySet<SignedRun>;
  /** On faults of memory that belong to no cause, by line. */
  notes: ReadonlyMap<string, string>;
  /** Whether the search for triggers was cut short. */
  isCutShort: boolean;
}

function isPlain({ tried }: SignedRun): boolean {
  return tried.kind === "valid" && !tried.piped;
}

async function nameByCalls(failures: readonly SignedRun[], experimenter: Experimenter) {
  const names = new Map<SignedRun, ReportedMistake[]>();
  const groups = [...Map.groupBy(failures, isPlain).values()].flatMap(groupBySignature);
  await Promise.all(groups.map(async (group) => {
    const mistake = await firstShown(MISTAKES_OF_CALLING, group, experimenter);
    for (const run of mistake ? group : []) names.set(run, [mistake!]);
  }));
  return names;
}

async function shrinkAll(causes: readonly Cause[], experimenter: Experimenter, end: number) {
  const { shrinkTime } = experimenter.settings;
  // A little time is kept to check the line at which each smaller input dies.
  const shrinkEnd = performance.now() +
    Math.min(shrinkTime * 1000, 0.8 * (end - performance.now()));
  for (const [index, cause] of causes.entries()) {
    // That experiment was made on the cause's cases, and may not hold on a smaller input.
    if (!isPlain(cause.example) || nameOf(cause.mistakes) === READS_ONLY_OWN_FILES.id) continue;
    const now = performance.now();
    experimenter.deadline = now + (shrinkEnd - now) / (causes.length - index);
    const smallest = await smallestRunOf(cause, causes, experimenter);
    experimenter.deadline = end;
    const { line } = cause.example.signature!;
    if (!line || line === await lineOfDeath(smallest, experimenter)) cause.example = smallest;
  }
}

/** `cases` are the direction's runs. `endOf` gives the time at which a share of the budget is used. */
export async function study(
  cases: readonly SignedRun[],
  experimenter: Experimenter,
  endOf: (share: number) => number,
): Promise<Study> {
  const failures = cases.filter(({ signature, followsOther }) => signature && !followsOther);
  experimenter.deadline = endOf(ENDS.locations);
  // Looking into a hang takes seconds, so it goes on beside the other experiments.
  const hangs = groupBySignature(failures).filter(([{ run }]) => run!.breach)
    .map(([smallest]) => faultsOf(smallest, experimenter));

  experimenter.deadline = endOf(ENDS.calls);
  const names = await nameByCalls(failures, experimenter);
  const open = failures.filter((run) => !names.has(run));
  experimenter.deadline = endOf(ENDS.reruns);
  const { flaky, lucky } = await rerun(open, experimenter, cases.some(({ run }) => !run?.breach));
  const evidence = cases.filter((run) => isPlain(run) && !lucky.has(run) && !names.has(run));
  for (const run of evidence) experimenter.admit(run);

  experimenter.deadline = endOf(ENDS.names);
  for (const entry of await nameFailures(evidence, experimenter)) names.set(...entry);
  experimenter.deadline = endOf(ENDS.deaths);
  for (const entry of await alsoInTextMode(evidence, names, experimenter)) names.set(...entry);
  await addLinesOfDeath(open, experimenter);
  experimenter.deadline = endOf(ENDS.triggers);
  const triggers = await findTriggers(open.filter((run) => evidence.includes(run)), experimenter);
  const isCutShort = experimenter.isOutOfTime();

  experimenter.deadline = endOf(ENDS.locations);
  const namedFollowers = cases.filter((run) => run.followsOther && names.has(run));
  const causes = causesOf([...failures, ...namedFollowers], names, triggers);
  await Promise.all(causes.map(async (cause) => {
    Object.assign(cause, await locate(cause.failures, experimenter, cause.mistakes.length > 0));
    cause.half = await whichHalf(cause.failures, experimenter);
    // That it writes nothing is no reason why.
    if (!["", "no-output"].includes(nameOf(cause.mistakes)) || cause.example.run!.breach) return;
    const mistake = await firstShown([READS_ONLY_OWN_FILES], cause.failures, experimenter);
    if (!mistake) return;
    const [example] = tellingOnes(cause.failures);
    const failures = [...new Set([example, ...cause.failures])];
    Object.assign(cause, { mistakes: [mistake], names: new Map(), example, failures });
  }));
  const blamed = causes.flatMap(({ location, earlier }) => [location ?? [], earlier ?? []].flat());
  const notes = await memoryNotes(cases, blamed, experimenter);
  await Promise.all(hangs);
  if (experimenter.settings.shrinkTime > 0) await shrinkAll(causes, experimenter, endOf(ENDS.all));
  return { experimenter, causes, flaky, notes, isCutShort };
}
