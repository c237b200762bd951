// Sorts a direction's failures into causes: by their mistakes, else by trigger, else by signature.

import type { ReportedMistake } from "../results.ts";
import type { Located } from "./locations.ts";
import { groupBySignature, type SignedRun, smallestFirst } from "./signature.ts";
import type { Established } from "./triggers/evidence.ts";

const NEARLY_ALL = 0.8;

type NamedRuns = ReadonlyMap<SignedRun, ReportedMistake[]>;

export interface Cause extends Located {
  /** The runs of its cases. The one to show comes first: a small one, with a name if any has. */
  failures: SignedRun[];
  /** The smallest run that fails for this cause, case or experiment. */
  example: SignedRun;
  mistakes: ReportedMistake[];
  /** The mistakes that each failure was shown to have. One that has none shares only the trigger. */
  names: NamedRuns;
  trigger?: Established;
  /** Which half of a failed round trip is at fault, in a sentence. */
  half?: string;
}

function idsOf(mistakes: readonly ReportedMistake[] = []): string[] {
  return mistakes.map(({ id }) => id);
}

export function nameOf(mistakes: readonly ReportedMistake[] = []): string {
  return idsOf(mistakes).sort().join("+");
}

/**
 * The mistake under which each named failure is listed: of those that it has, the one that the
 * fewest failures have. So there is one cause for each mistake, not for each set of them.
 */
function leadingIds(names: NamedRuns): Map<SignedRun, string> {
  const all = [...names.values()].flatMap(idsOf);
  const spread = (id: string) => all.filter((each) => each === id).length;
  return new Map(
    names.entries().map(([run, mistakes]) => [
      run,
      idsOf(mistakes).sort().sort((a, b) => spread(a) - spread(b))[0],
    ]),
  );
}

export function causesOf(
  failures: readonly SignedRun[],
  names: NamedRuns,
  triggers: ReadonlyMap<SignedRun, Established>,
): Cause[] {
  const leading = leadingIds(names);
  const having = (trigger: Established) => failures.filter((run) => triggers.get(run) === trigger);
  const keyOf = (run: SignedRun) => {
    if (names.has(run)) return leading.get(run);
    const trigger = triggers.get(run);
    if (!trigger || run.finding.verdict !== "wrong-output") return trigger;
    // A name is not tried on the longest cases, and may miss the odd short one.
    const alike = having(trigger);
    const shared = alike.flatMap((each) => leading.get(each) ?? []);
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
    // The failures with the fewest mistakes show the leading one best.
    const count = (run: SignedRun) => idsOf(names.get(run)).length || Infinity;
    const fewest = Math.min(...group.map(count));
    const shown = group.filter((run) => count(run) === fewest);
    // One mistake may have several triggers. The one with most cases speaks for them all.
    const [[trigger, [first]]] = [...Map.groupBy(shown, (run) => triggers.get(run))]
      .sort(([, a], [, b]) => b.length - a.length);
    const id = leading.get(first);
    // The trigger is another mistake's if it mostly holds without this one, or ever does beside it.
    const named = trigger && id ? having(trigger).filter((run) => names.has(run)) : [];
    const lacking = named.filter((run) => !idsOf(names.get(run)).includes(id!));
    const isBorrowed = lacking.length > (fewest > 1 ? 0 : named.length / 2);
    const rank = (mistake: ReportedMistake) => Number(mistake.id !== id);
    return {
      failures: [first, ...group.filter((run) => run !== first)],
      example: first,
      mistakes: names.get(first)?.toSorted((a, b) => rank(a) - rank(b)) ?? [],
      names,
      trigger: isBorrowed ? undefined : trigger,
    };
  });
}
