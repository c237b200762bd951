// Sorts a direction's failures into causes: by their mistakes, else by trigger, else by symptom.

import type { Ran } from "../marking/examination.ts";
import { type CaseResult, pointsLost, type Trigger } from "../results.ts";
import { type Lab, type Observation, smallestOf } from "./lab.ts";
import type { Condition, TriggerFinder } from "./triggers/mod.ts";

export interface Cause {
  lab: Lab;
  /** The one to show comes first: a small one, which has a name if any has. */
  failures: Ran[];
  condition?: Condition;
  /** Whether a run of any input fails for this cause, as far as can be told from outside. */
  isShownBy(seen: Observation): boolean;
}

/** The smallest input seen so far, case or experiment, that fails for this cause. */
export function exampleOf({ lab, failures, isShownBy }: Cause): Observation {
  return smallestOf([failures[0].seen, ...lab.observations.filter(isShownBy)]);
}

function subjectOf({ direction, bench }: Lab, failures: readonly Ran[]): string {
  // In a layout of the program's own, a decoder may only be showing its encoder's fault.
  const isEither = bench.settings.judging === "round-trip" && direction === "decompress" &&
    failures.some(({ seen }) => seen.mayBeEncoders);
  if (isEither) return "The round trip";
  return direction === "compress" ? "The encoder" : "The decoder";
}

/** Sets `cause` and `trigger` on the row of each failure. `named` are those with a mistake. */
export function causesOf(
  failures: readonly Ran[],
  named: ReadonlySet<Ran>,
  lab: Lab,
  finder: TriggerFinder,
): Cause[] {
  const conditionOf = ({ seen }: Ran) => finder.conditionOf(seen);
  const nameOf = ({ row }: Ran) =>
    row.mistakes.filter(({ alternative }) => !alternative).map(({ id }) => id).sort().join("+");
  const keyOf = (failure: Ran): Condition | string => {
    if (named.has(failure)) return nameOf(failure);
    const condition = conditionOf(failure);
    if (!condition || condition.id === "always") return condition ?? failure.seen.symptom!;
    const names = new Set([...named].filter((each) => conditionOf(each) === condition).map(nameOf));
    return names.size === 1 && failure.row.verdict === "wrong-output" ? [...names][0] : condition;
  };
  const ordered = failures.toSorted((a, b) =>
    +named.has(b) - +named.has(a) || a.seen.input.length - b.seen.input.length
  );
  const groups = [...Map.groupBy(ordered, keyOf).values()].map((group) => {
    // One mistake may have several triggers. The costliest speaks for them all.
    const costOf = (its: Ran[]) => pointsLost(its.map(({ row }) => row));
    const parts = [...Map.groupBy(group, (each) => named.has(each) && conditionOf(each))]
      .sort(([a, ofA], [b, ofB]) => +!!b - +!!a || costOf(ofB) - costOf(ofA));
    return parts.flatMap(([, its]) => its);
  });

  const triggers = new Map<Condition, Trigger>();
  for (const [condition, its] of Map.groupBy(failures, conditionOf)) {
    if (!condition) continue;
    triggers.set(condition, finder.describe(condition, subjectOf(lab, its)));
    for (const { row } of its) row.trigger = triggers.get(condition);
  }

  const labels = new Set<string>();
  return groups.map((group) => {
    const [first] = group;
    const condition = conditionOf(first);
    const detail = named.has(first) ? nameOf(first) : nameOf(first) || condition?.id;
    let label = `${lab.direction}/${
      detail ? `${first.row.verdict}/${detail}` : first.seen.symptom
    }`;
    while (labels.has(label)) label += "'";
    labels.add(label);
    for (const { row } of group) row.cause = label;
    const looksLikeAnother = groups.some(([other]) =>
      other !== first && conditionOf(other) === condition &&
      other.seen.symptom === first.seen.symptom
    );
    const others = finder.conditions.filter((each) =>
      each !== condition && each.id !== "always" && !(condition && each.twinsOf)
    );
    const isShownBy = (seen: Observation) =>
      !looksLikeAnother && !seen.followsOther && seen.symptom === first.seen.symptom &&
      (condition?.holds(seen) ?? true) && !others.some((each) => each.holds(seen));
    return { lab, failures: group, condition, isShownBy };
  });
}

/**
 * Gives a cause to the failures that have no run of their own to tell it: the half of a round trip
 * that fails because the other does, and the cases that were skipped after too many timeouts.
 */
export function joinFollowers(
  rows: readonly CaseResult[],
  ran: readonly Ran[],
  causes: readonly Cause[],
): void {
  const placed = new Set(causes.flatMap(({ failures }) => failures.map(({ row }) => row)));
  const wasRun = new Set(ran.map(({ row }) => row));
  for (const row of rows.filter((each) => each.verdict !== "pass" && !wasRun.has(each))) {
    const alike = ran.findLast((each) =>
      each.row.direction === row.direction && each.row.verdict === row.verdict &&
      (each.row.category === row.category || each.row.trigger?.id === "always")
    );
    row.cause = alike?.row.cause ?? row.cause;
  }
  for (const { row, seen } of ran) {
    if (!seen.followsOther || placed.has(row)) continue;
    const other = rows.find((each) => each.name === row.name && each !== row)!;
    row.cause = other.cause;
    if (other.trigger) row.trigger = other.trigger;
  }
}
