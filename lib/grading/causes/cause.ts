// Sorts a direction's failures into causes: by their mistakes, else by trigger, else by signature.

import type { ReportedMistake } from "../results.ts";
import type { Located } from "./locations.ts";
import { groupBySignature, type SignedRun, smallestFirst } from "./signature.ts";
import type { Established } from "./triggers/evidence.ts";

export interface Cause extends Located {
  /** The runs of its cases. The one to show comes first: a small one, with a name if any has. */
  failures: SignedRun[];
  /** The smallest run that fails for this cause, case or experiment. */
  example: SignedRun;
  mistakes: ReportedMistake[];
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
  const named = failures.filter((run) => names.has(run));
  const keyOf = (run: SignedRun) => {
    if (names.has(run)) return nameOf(names.get(run));
    const trigger = triggers.get(run);
    if (!trigger || trigger.property.id === "always") return trigger;
    // A name is not tried on the longest cases, which may share its trigger and its signature.
    const shared = new Set(
      named.filter((each) => triggers.get(each) === trigger).map((each) => nameOf(names.get(each))),
    );
    return shared.size === 1 && run.finding.verdict === "wrong-output" ? [...shared][0] : trigger;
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
      trigger,
    };
  });
}
