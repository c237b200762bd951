// Chooses the cases to run.

import { DIRECTIONS, type Format } from "../../../formats/format.ts";
import { loadSuite, type Rule } from "../../../suite/suite.ts";
import type { Direction } from "../../results.ts";
import type { Invocation } from "../../running/invocation.ts";
import { type Case, caseOf, isMemoryCheck, once } from "./case.ts";
import { freshCases } from "./fresh.ts";
import {
  categoryOf,
  type Check,
  isOptional,
  type Marking,
  sharersOf,
  withPoints,
} from "./points.ts";

const OWN_RULES: Rule[] = [
  { id: "fresh", description: "Inputs that are new for each seed are handled like any other." },
  { id: "pipe", description: "Input may come through a pipe." },
  { id: "custom", description: "The course's own inputs are handled like any other." },
  { id: "memory", description: "No run has a memory error or a leak." },
];

function memoryCase(format: Format): Case {
  const why = "The sanitizers find no memory error and no leak.";
  const facts = { name: "memory", rules: ["memory"], tags: ["memory"], why };
  return caseOf(facts, () => new TextEncoder().encode("abracadabra"), format);
}

/** The cases of these checks, once each, in order. */
export function casesOf({ checks }: Pick<Plan, "checks">): Case[] {
  return [...new Set(checks.map((check) => check.case))];
}

export interface Plan {
  /** Those that some check carries. */
  rules: Rule[];
  checks: Check[];
  marking: Marking;
  /** The total that the points are scaled to, if one was asked for. */
  outOf?: number;
}

/** Each word is a tag, a rule or a case's name. */
export interface Selection {
  only: readonly string[];
  skip: readonly string[];
  with: readonly string[];
}

/** Every case that could be chosen, less the teacher's, and every rule. */
export function catalogue(format: Format, seed: number): { rules: Rule[]; cases: Case[] } {
  const { rules, cases } = loadSuite(format.name);
  const stored = cases.map((stored) => ({
    ...stored,
    input: once(stored.input),
    encoded: once(stored.encoded),
  }));
  return {
    rules: [...rules, ...OWN_RULES],
    cases: [...stored, ...freshCases(seed, format), memoryCase(format)],
  };
}

export function labelsOf({ name, rules, tags }: Case): string[] {
  return [name, ...rules, ...tags];
}

export function select(cases: readonly Case[], { only, skip, with: added }: Selection): Case[] {
  const named = [...only, ...added];
  // Naming a rule that ordinary cases carry does not bring in its optional ones.
  const ordinaryRules = cases.filter((each) => !isOptional(each)).flatMap(({ rules }) => rules);
  return cases.filter((each) => {
    const labels = labelsOf(each);
    const has = (words: readonly string[]) => labels.some((label) => words.includes(label));
    if (has(skip)) return false;
    if (isMemoryCheck(each)) return has(named);
    if (isOptional(each)) {
      const calls = only.length > 0 && !has(only) ? added : named;
      return has(calls.filter((word) => !ordinaryRules.includes(word)));
    }
    return only.length === 0 || has(named);
  });
}

/** A check for each case in each direction that can be run; for `memory`, in the first. */
export function checksOf(
  cases: readonly Case[],
  format: Format,
  invocations: Partial<Record<Direction, Invocation>>,
): Omit<Check, "points">[] {
  return cases.flatMap((each) =>
    DIRECTIONS
      .filter((direction) => each.kind === "valid" || direction === "decompress")
      .filter((direction) =>
        each.piped ? invocations[direction]?.pipeWords : invocations[direction]
      )
      .slice(0, isMemoryCheck(each) ? 1 : undefined)
      .map((direction) => ({ case: each, direction, category: categoryOf(each, format) }))
  );
}

export function planOf(
  checks: readonly Omit<Check, "points">[],
  rules: readonly Rule[],
  marking: Marking,
  outOf?: number,
): Plan {
  const marked = withPoints(checks, marking);
  const total = marked.reduce((sum, { points }) => sum + points, 0);
  if (outOf !== undefined && total > 0) marked.forEach((check) => check.points *= outOf / total);
  const carried = new Set(checks.flatMap((check) => check.case.rules));
  return {
    rules: rules.filter(({ id }) => carried.has(id)),
    checks: marked,
    marking,
    outOf,
  };
}

/** The plan with each case as the reference has answered it, less those that have no answer. */
export function answeredPlan(
  plan: Plan,
  answered: ReadonlyMap<Case, Case | undefined>,
  warn: (text: string) => void,
): Plan {
  const checks = plan.checks.filter((check) => answered.get(check.case))
    .map((check) => ({ ...check, case: answered.get(check.case)! }));
  const kept = planOf(checks, plan.rules, plan.marking, plan.outOf);
  const warned = unearnablePoints(plan);
  unearnablePoints(kept).filter((text) => !warned.includes(text)).forEach((text) => warn(text));
  return kept;
}

/** A warning for each rule of the rubric whose points no check can earn. */
export function unearnablePoints({ checks, marking }: Plan): string[] {
  if (typeof marking === "string") return [];
  return [...marking]
    .filter(([rule, points]) => points > 0 && sharersOf(rule, checks, marking).length === 0)
    .map(([rule, points]) =>
      `no chosen case checks '${rule}', so its points (${points}) are left out of the total`
    );
}
