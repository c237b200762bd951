// Chooses the cases to run, and shares the points out among them.

import { loadSuite, type Rule } from "../../suite/suite.ts";
import type { Direction } from "../results.ts";
import type { Invocation } from "../running/invocation.ts";
import { type Assignment, type Case, once, withCookie } from "./case.ts";
import { freshCases } from "./fresh.ts";

/** The assignment asks for none of these, so they run only when named. */
export const OPTIONAL_TAGS: readonly string[] = ["pipe", "invalid", "readable", "large"];

const OWN_RULES: Rule[] = [
  { id: "fresh", description: "Inputs that are new for each seed are handled like any other." },
  { id: "pipe", description: "Input may come through a pipe." },
  { id: "custom", description: "The course's own inputs are handled like any other." },
];

/** One case in one direction. */
export interface Check {
  case: Case;
  direction: Direction;
  points: number;
}

export interface Plan {
  rules: Rule[];
  checks: Check[];
}

/** Each word is a tag, a rule or a case's name. */
export interface Selection {
  only: readonly string[];
  skip: readonly string[];
  with: readonly string[];
}

/** Every case that could be chosen, less the teacher's, and every rule. */
export function catalogue(assignment: Assignment, seed: number): { rules: Rule[]; cases: Case[] } {
  const { rules, cases } = loadSuite(assignment.format.name);
  const stored = cases.map((stored) => ({
    ...stored,
    input: once(stored.input),
    encoded: once(() => withCookie(stored.encoded(), assignment.cookie)),
  }));
  return { rules: [...rules, ...OWN_RULES], cases: [...stored, ...freshCases(seed, assignment)] };
}

export function labelsOf({ name, rules, tags }: Case): string[] {
  return [name, ...rules, ...tags];
}

export function select(cases: readonly Case[], { only, skip, with: added }: Selection): Case[] {
  const named = [...only, ...added];
  const isOptional = ({ tags }: Case) => tags.some((tag) => OPTIONAL_TAGS.includes(tag));
  // Naming a rule that ordinary cases carry does not bring in its optional ones.
  const ordinaryRules = cases.filter((each) => !isOptional(each)).flatMap(({ rules }) => rules);
  return cases.filter((each) => {
    const labels = labelsOf(each);
    const has = (words: readonly string[]) => labels.some((label) => words.includes(label));
    if (has(skip)) return false;
    if (isOptional(each)) {
      const calls = only.length > 0 && !has(only) ? added : named;
      return has(calls.filter((word) => !ordinaryRules.includes(word)));
    }
    return only.length === 0 || has(named);
  });
}

/** Without a rubric each check is worth a point. With one, a rule's checks share its points. */
export function planOf(
  cases: readonly Case[],
  rules: readonly Rule[],
  invocations: Partial<Record<Direction, Invocation>>,
  rubric: ReadonlyMap<string, number> | undefined,
): Plan {
  const checks = cases.flatMap((each) => {
    const directions: Direction[] = each.kind === "valid"
      ? ["compress", "decompress"]
      : ["decompress"];
    return directions
      .filter((direction) =>
        each.piped ? invocations[direction]?.pipeWords : invocations[direction]
      )
      .map((direction) => ({ case: each, direction, points: rubric ? 0 : 1 }));
  });
  const carrying = (rule: string) => checks.filter((check) => check.case.rules.includes(rule));
  for (const [rule, points] of rubric ?? []) {
    const sharers = carrying(rule);
    for (const check of sharers) check.points += points / sharers.length;
  }
  return { rules: rules.filter(({ id }) => carrying(id).length > 0), checks };
}
