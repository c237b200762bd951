// Says at which line a cause goes wrong. A line belongs to a cause if the cause's own runs meet it,
// and runs that pass do not. The line at which a program dies always does.

import { isEdgeInput } from "../assignment/cases/case.ts";
import { isRefusal } from "../marking/finding.ts";
import { passed } from "../marking/judged_run.ts";
import type { PlacedFault } from "../marking/sanitizers/inspector.ts";
import type { CaseResult, SourceLocation } from "../results.ts";
import type { Experimenter } from "./experimenter.ts";
import { groupBySignature, quickOnes, sampleOf, type SignedRun } from "./signature.ts";

const OWN_SAMPLE = 3;
const PASSING_SAMPLE = 3;
/** If this many crashes of one kind die at the same line, the others are not repeated. */
const CRASH_SAMPLE = 8;
const MAX_LISTED_APART = 3;
const UNCERTAIN = "This may be why it fails.";
const ALSO_IN_PASSES = "Some runs that pass do the same.";
const DIES_OF_RUBBISH = "It uses memory that was never set, and dies here if that holds rubbish.";

export type Located = Pick<CaseResult, "location" | "earlier">;
type LocatedFault = PlacedFault & { location: SourceLocation };

export function lineOf({ file, line }: SourceLocation): string {
  return `${file}:${line}`;
}

/** Undefined if the run could not be looked into. */
export async function faultsOf(
  run: SignedRun,
  { instruments, deadline }: Experimenter,
  fillsMemory = false,
) {
  const { inspector } = instruments;
  const inspection = await inspector.sanitize(run, { deadline, fillsMemory });
  const hasTraceback = !inspection && !await inspector.prepare(deadline);
  const faults = hasTraceback ? inspector.exceptionsOf(run) : inspection?.faults;
  return faults?.filter((fault): fault is LocatedFault => fault.location !== undefined);
}

function meets(faults: readonly LocatedFault[], { location, isFatal }: LocatedFault): boolean {
  return faults.some((its) =>
    lineOf(its.location) === lineOf(location) && (its.isFatal || !isFatal)
  );
}

/** Where a crashed run dies, as a part of its signature. */
export async function lineOfDeath(run: SignedRun, experimenter: Experimenter) {
  if (run.finding.verdict !== "crash") return undefined;
  const death = (await faultsOf(run, experimenter))?.find(({ isFatal }) => isFatal);
  return death && lineOf(death.location);
}

/** Adds to the signatures of these failures the lines at which they die. */
export async function addLinesOfDeath(failures: readonly SignedRun[], experimenter: Experimenter) {
  const add = (runs: SignedRun[]) =>
    Promise.all(
      runs.map(async (run) => run.signature!.line = await lineOfDeath(run, experimenter)),
    );
  await Promise.all(
    groupBySignature(failures).map(async (group) => {
      const quick = quickOnes(group, experimenter.settings);
      const sample = [...quick.slice(0, 2), ...sampleOf(quick.slice(2), CRASH_SAMPLE - 2)];
      if (new Set((await add(sample)).filter(Boolean)).size < 2) return;
      experimenter.symptomsOfSeveralLines.add(group[0].signature!.symptom);
      await add(group);
    }),
  );
}

/** Passing runs to compare with: some of every size, and those nearest in size to the failure. */
function controlsFor(failure: SignedRun, experimenter: Experimenter): SignedRun[] {
  // An empty input or a lone symbol skips most of a program, and so cannot clear a line.
  const passing = experimenter.runs.filter((run) =>
    passed(run) && run.request && (isEdgeInput(failure.input) || !isEdgeInput(run.input))
  );
  const distance = ({ input }: SignedRun) => Math.abs(input.length - failure.input.length);
  const nearest = passing.toSorted((a, b) => distance(a) - distance(b)).slice(0, PASSING_SAMPLE);
  return [
    ...new Set([
      ...nearest,
      ...sampleOf(quickOnes(passing, experimenter.settings), PASSING_SAMPLE),
    ]),
  ];
}

function guess({ location }: LocatedFault, message = location.message): Located {
  return { location: { ...location, message: `${message} ${UNCERTAIN}` } };
}

async function locateWith(
  [first, ...others]: readonly SignedRun[],
  experimenter: Experimenter,
  { fillsMemory, isNamed }: { fillsMemory: boolean; isNamed: boolean },
): Promise<Located> {
  const lookInto = async (runs: SignedRun[]) =>
    (await Promise.all(runs.map((run) => faultsOf(run, experimenter, fillsMemory))))
      .filter((faults) => faults !== undefined);
  const { verdict } = first.finding;
  const met = (await lookInto([first])).flat();
  // The sanitized build lays memory out in another way, and may die where the program went on.
  const deaths = verdict === "wrong-output" ? met.filter(({ isFatal }) => isFatal) : [];
  // A mistake that predicts every byte owes nothing to a value that is left to chance.
  const faults = met.filter(({ kind, location }) =>
    kind !== "leak" && !(isNamed && kind === "unset") &&
    !deaths.some((death) => lineOf(death.location) === lineOf(location))
  );
  if (faults.length === 0) return {};
  const passing = controlsFor(first, experimenter);
  const [own, controls] = await Promise.all([
    lookInto(first.run!.breach ? [] : sampleOf(others, OWN_SAMPLE - 1)),
    lookInto(passing),
  ]);
  const suspects = faults.filter((fault) => !controls.some((theirs) => meets(theirs, fault)));
  const hasControls = controls.length > 0 && controls.length === passing.length;
  const common = faults.filter((fault) => own.every((theirs) => meets(theirs, fault)));
  // Undefined arithmetic spoils a result, but hardly ever makes a crash or a hang.
  const shared = suspects.filter((fault) =>
    common.includes(fault) &&
    (!["arithmetic", "unset"].includes(fault.kind) || verdict === "wrong-output")
  );
  const proven = hasControls ? shared : [];
  const root = proven.find(({ kind }) => kind === "memory") ?? proven[0];
  const death = suspects.find(({ isFatal }) => isFatal);
  if (death) {
    // The first report on a line says more, such as the bad index.
    const { location } = faults.find((fault) => lineOf(fault.location) === lineOf(death.location))!;
    const isApart = root?.kind === "memory" && lineOf(root.location) !== lineOf(location);
    return { location, ...isApart && { earlier: root.location } };
  }
  // A program that exits with a code of its own choosing was not brought down by a memory error.
  if (root || verdict !== "crash" || isRefusal(first.run!)) return { location: root?.location };
  const errors = common.filter(({ kind }) => kind === "memory");
  const unshared = errors.findLast((fault) => suspects.includes(fault));
  if (unshared) return guess(unshared);
  // An overrun can be harmless while it is small, and memory that was never set can hold anything.
  const occasional = errors.find((fault) => controls.some((theirs) => !meets(theirs, fault)));
  if (occasional) return guess(occasional, `${occasional.location.message} ${ALSO_IN_PASSES}`);
  const unfilled = fillsMemory && await faultsOf(first, experimenter);
  const unset = unfilled && errors.find((fault) => fault.isFatal && !meets(unfilled, fault));
  return unset ? guess(unset, DIES_OF_RUBBISH) : {};
}

/** The lines of these failures, which have one cause, as the first quick one shows them. */
export async function locate(
  failures: readonly SignedRun[],
  experimenter: Experimenter,
  isNamed = false,
) {
  const quick = failures[0].run!.breach ? failures : quickOnes(failures, experimenter.settings);
  const located = await locateWith(quick, experimenter, { fillsMemory: false, isNamed });
  const isWorthFilling = !located.location && !quick[0].run!.breach;
  return isWorthFilling
    ? await locateWith(quick, experimenter, { fillsMemory: true, isNamed })
    : located;
}

/** Notes on the memory errors and leaks that these cases meet, at other lines than `blamed`. */
export async function memoryNotes(
  cases: readonly SignedRun[],
  blamed: readonly SourceLocation[],
  experimenter: Experimenter,
): Promise<Map<string, string>> {
  const ended = cases.filter(({ run }) => run && !run.breach);
  const sample = [
    ...sampleOf(quickOnes(ended.filter(passed), experimenter.settings), PASSING_SAMPLE),
    ...groupBySignature(ended.filter((run) => !passed(run))).map(([smallest]) => smallest),
  ];
  const met = await Promise.all(
    sample.map(async (run) =>
      (await faultsOf(run, experimenter) ?? []).map((it) => ({ ...it, run }))
    ),
  );
  const { memory = [], leak = [] } = Object.groupBy(met.flat(), ({ kind }) => kind);
  const notes = new Map<string, string>();
  for (const { kind, location, run } of [...memory, ...leak]) {
    const line = lineOf(location);
    if (blamed.map(lineOf).includes(line) || notes.has(line)) continue;
    const what = kind === "leak"
      ? "A leak, which costs no points"
      : passed(run)
      ? "A memory error that passing cases have too, and that costs no points of its own"
      : "A memory error in a failing case, which may or may not be why it fails";
    if (notes.size < MAX_LISTED_APART) notes.set(line, `${what}: ${line}: ${location.message}`);
  }
  return notes;
}
