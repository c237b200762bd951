// Sorts a direction's failures into causes: by their mistakes, else by trigger, else by signature.

import type { ReportedMistake } from "../results.ts";
import type { Located } from "./locations.ts";
import { groupBySignature, type SignedRun, smallestFirst } from "./signature.ts";
import type { Established } from "./triggers/evidence.ts";

const NEARLY_ALL = 0.8;

export interface Cause extends Located {
  /** The runs of its cases. The one to show comes first: a small one, with a name if any has. */
  failures: SignedRun[];
  /** The smallest run that fails for this cause, case or experiment. */
  example: SignedRun;
  mistakes: ReportedMistake[];
  /** The failures that have its trigger and signature, but were not shown to have its mistakes. */
  unnamed: SignedRun[];
  trigger?: Established;
  /** Which half of a failed round trip is at fault, in a sentence. */
  half?: string;
}

export function nameOf(mistakes: readonly ReportedMistake[] = []): string {
  return mistakes.filter(({ alternative }) => !alternative).map(({ id }) => id).sort().join("+");
}

export function causesOf(
  failures: readonly SignedRun[],
  names: ReadonlyMap<SignedRun, ReportedMistake[]>,
  triggers: ReadonlyMap<SignedRun, Established>,
): Cause[] {
  const keyOf = (run: SignedRun) => {
    if (names.has(run)) return nameOf(names.get(run));
    const trigger = triggers.get(run);
    if (!trigger || run.finding.verdict !== "wrong-output") return trigger;
    // A name is not tried on the longest cases, and may miss the odd short one.
    const alike = failures.filter((each) => triggers.get(each) === trigger);
    const shared = alike.filter((each) => names.has(each)).map((each) => nameOf(names.get(each)));
    const isCovered = trigger.property.id !== "always" ||
      shared.length >= NEARLY_ALL * alike.length;
    return isCovered && new Set(shared).size === 1 ? shared[0] : trigger;
  };
  const groups = [...Map.groupBy(smallestFirst(failures), keyOf)].flatMap(([key, runs]) => {
    if (typeof key === "string") return [runs];
    const kinds = Map.groupBy(runs, ({ finding, tried }) => `${finding.verdict} ${tried.kind}`);
    return [...kinds.values()].flatMap((alike) => key ? [alike] : groupBySignature(alike));
  });
  return groups.map((group) => {
    // One mistake may have several triggers. The one with most cases speaks for them all.
    const shown = group.some((run) => names.has(run))
      ? group.filter((run) => names.has(run))
      : group;
    const [[trigger, [first]]] = [...Map.groupBy(shown, (run) => triggers.get(run))]
      .sort(([, a], [, b]) => b.length - a.length);
    const others = group.filter((run) => run !== first);
    return {
      failures: [first, ...others],
      example: first,
      mistakes: names.get(first) ?? [],
      unnamed: names.has(first) ? others.filter((run) => !names.has(run)) : [],
      trigger,
    };
  });
}
