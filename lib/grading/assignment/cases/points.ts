// What each case is worth. Most cases are tiny, so equal points would let edge cases outweigh the
// files that people really compress.

import type { Format } from "../../../formats/format.ts";
import type { Direction } from "../../results.ts";
import { type Case, isEdgeInput } from "./case.ts";

/** The assignment asks for none of these, so they run only when named. */
export const OPTIONAL_TAGS: readonly string[] = ["pipe", "invalid", "readable", "large"];

const FULL_MARKS = 100;
const LONG_INPUT = 6 * 1024;

/** Each category's share of a direction. The first six add up to 100. */
const SHARES = {
  "header": 6,
  "empty or lone symbol": 6,
  "small inputs": 20,
  "short text": 26,
  "long text": 28,
  "other long inputs": 14,
  "the course's inputs": 25,
  "optional cases": 15,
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

/** By category, one point for each check, or by the points of a rubric's rules. */
export type Marking = "categories" | "equal" | ReadonlyMap<string, number>;

export function isOptional({ tags }: Case): boolean {
  return tags.some((tag) => OPTIONAL_TAGS.includes(tag));
}

/** Whether this is a case that a wrong cookie is charged to. */
export function checksCookie({ rules }: Pick<Case, "rules">, { course }: Format): boolean {
  return course.cookie !== undefined && rules.includes(course.cookie.rule);
}

export function categoryOf(tried: Case, format: Format): Category {
  if (isOptional(tried)) return "optional cases";
  if (tried.tags.includes("custom")) return "the course's inputs";
  const input = tried.input();
  const isText = tried.tags.includes("text");
  if (isEdgeInput(input)) return "empty or lone symbol";
  if (input.length > LONG_INPUT) return isText ? "long text" : "other long inputs";
  if (isText) return "short text";
  return checksCookie(tried, format) ? "header" : "small inputs";
}

function share(points: number, sharers: readonly Check[]): void {
  for (const check of sharers) check.points += points / sharers.length;
}

function shareByCategory(checks: readonly Check[]): void {
  const directions = Map.groupBy(checks, ({ direction }) => direction);
  for (const ofDirection of directions.values()) {
    const categories = Map.groupBy(ofDirection, ({ category }) => category);
    const allShares = categories.keys().reduce((sum, category) => sum + SHARES[category], 0);
    for (const [category, sharers] of categories) {
      share(FULL_MARKS / directions.size * SHARES[category] / allShares, sharers);
    }
  }
}

/** The same checks, with their points. */
export function withPoints(unmarked: readonly Omit<Check, "points">[], marking: Marking): Check[] {
  const checks = unmarked.map((check) => ({ ...check, points: 0 }));
  if (marking === "categories") shareByCategory(checks);
  else if (marking === "equal") share(checks.length, checks);
  else {
    for (const [rule, points] of marking) {
      share(points, checks.filter((check) => check.case.rules.includes(rule)));
    }
  }
  return checks;
}
