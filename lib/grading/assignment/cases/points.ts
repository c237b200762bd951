// What each case is worth. Most cases are tiny, so equal points would let edge cases outweigh the
// files that people really compress.

import type { Format } from "../../../formats/format.ts";
import type { Direction } from "../../results.ts";
import { type Case, isEdgeInput, isMemoryCheck } from "./case.ts";

/** The assignment asks for none of these, so they run only when named. */
export const OPTIONAL_TAGS: readonly string[] = ["pipe", "invalid", "readable", "large"];

const FULL_MARKS = 100;
const LONG_INPUT = 6 * 1024;

/** No case is worth more, in both directions together, unless too few cases are chosen. */
const MOST_FOR_A_CASE = 10;
/** All the fresh cases together are worth no more, so this is the most that the seed can move. */
const MOST_FOR_FRESH = 5;

/**
 * Each category's share of a direction. The first seven add up to 100. "simplest input" is the
 * case that a wrong cookie is charged to. The share of "memory" is of the whole mark.
 */
const SHARES = {
  "simplest input": 6,
  "empty or lone symbol": 6,
  "small inputs": 19,
  "short text": 25,
  "long text": 27,
  "other long inputs": 13,
  "fresh inputs": 4,
  "the course's inputs": 25,
  "optional cases": 15,
  "memory": 5,
};

export type Category = keyof typeof SHARES;

export const CATEGORIES = Object.keys(SHARES) as readonly Category[];

/** One case in one direction. */
export interface Check {
  case: Case;
  direction: Direction;
  category: Category;
  points: number;
}

/** By category, one point for each check, or by a rubric's points for rules and cases. */
export type Marking = "categories" | "equal" | ReadonlyMap<string, number>;

export function isOptional({ tags }: Case): boolean {
  return tags.some((tag) => OPTIONAL_TAGS.includes(tag));
}

/** Whether this is a case that a wrong cookie is charged to. */
export function checksCookie({ rules }: Pick<Case, "rules">, { course }: Format): boolean {
  return course.cookie !== undefined && rules.includes(course.cookie.rule);
}

export function categoryOf(tried: Case, format: Format): Category {
  if (isMemoryCheck(tried)) return "memory";
  if (isOptional(tried)) return "optional cases";
  if (tried.tags.includes("fresh")) return "fresh inputs";
  if (tried.tags.includes("custom")) return "the course's inputs";
  const input = tried.input();
  const isText = tried.tags.includes("text");
  if (isEdgeInput(input)) return "empty or lone symbol";
  if (input.length > LONG_INPUT) return isText ? "long text" : "other long inputs";
  if (isText) return "short text";
  return checksCookie(tried, format) ? "simplest input" : "small inputs";
}

function share(points: number, sharers: readonly Check[]): void {
  for (const check of sharers) check.points += points / sharers.length;
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

/** Shares one direction's points by `SHARES`. What a category may not take goes to the others. */
function shareDirection(points: number, checks: readonly Check[]): void {
  const categories = [...Map.groupBy(checks, ({ category }) => category)]
    .map(([category, sharers]) => ({
      sharers,
      weight: SHARES[category],
      most: category === "fresh inputs" ? MOST_FOR_FRESH : MOST_FOR_A_CASE * sharers.length,
    }))
    .sort((a, b) => a.most / a.weight - b.most / b.weight);
  // With few cases the limits do not add up to the full marks, and are raised until they do.
  const raised = Math.max(1, FULL_MARKS / sum(categories.map(({ most }) => most)));
  let percentLeft = FULL_MARKS;
  for (const [index, { sharers, weight, most }] of categories.entries()) {
    const weightLeft = sum(categories.slice(index).map((each) => each.weight));
    const percent = Math.min(raised * most, percentLeft * weight / weightLeft);
    share(points * percent / FULL_MARKS, sharers);
    percentLeft -= percent;
  }
}

function shareByCategory(checks: readonly Check[]): void {
  const memory = checks.filter(({ category }) => category === "memory");
  const directions = Map.groupBy(
    checks.filter(({ category }) => category !== "memory"),
    ({ direction }) => direction,
  );
  const forMemory = memory.length === 0 ? 0 : directions.size === 0 ? FULL_MARKS : SHARES.memory;
  share(forMemory, memory);
  for (const ofDirection of directions.values()) {
    shareDirection((FULL_MARKS - forMemory) / directions.size, ofDirection);
  }
}

/**
 * The checks that share the points of a rubric's line, which names a rule or one of the course's
 * own cases. A case with a line of its own takes no share of its rule's points.
 */
export function sharersOf<Item extends Pick<Check, "case">>(
  line: string,
  checks: readonly Item[],
  rubric: ReadonlyMap<string, number>,
): Item[] {
  return checks.filter(({ case: { name, rules, tags } }) =>
    tags.includes("custom") && rubric.has(name) ? name === line : rules.includes(line)
  );
}

/** The same checks, with their points. */
export function withPoints(unmarked: readonly Omit<Check, "points">[], marking: Marking): Check[] {
  const checks = unmarked.map((check) => ({ ...check, points: 0 }));
  if (marking === "categories") shareByCategory(checks);
  else if (marking === "equal") share(checks.length, checks);
  else for (const [line, points] of marking) share(points, sharersOf(line, checks, marking));
  return checks;
}
