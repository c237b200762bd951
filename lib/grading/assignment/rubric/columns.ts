// Finds which column of a rubric holds the rules, and which the points.

import { type IsRule, quoted, RubricError, ruleKey } from "./entry.ts";

export interface Table {
  /** Where the headings are, for messages. */
  where: string;
  headings: readonly string[];
  rows: readonly (readonly string[])[];
}

/** A longer cell is a sentence, even if it speaks of points. */
const LONGEST_HEADING = 40;
const POINTS = String.raw`(points?|pts|marks?|punkte|punt(os|i|en)|pontos)`;

/** What a column of points may be headed, the surest first: "Max points" wins over "Score". */
const POINTS_HEADINGS = [
  new RegExp(
    String.raw`^(?=.*\b(max|maximum|possible|available|out of)\b)` +
      String.raw`(${POINTS}|score|weight|max|maximum|possible|available|out of|\d| )+$`,
  ),
  new RegExp(`^${POINTS}$`),
  /^(score|weight)$/,
  new RegExp(String.raw`\b${POINTS}\b|^(weight|weighting|value|worth|credit|total)\b`),
];

/** Headings of what one student got or lost, or of points on top of the total. */
const NOT_THE_MAXIMUM =
  /\b(earned|awarded|received|lost|off|deduct\w*|penalty|bonus|extra|min\w*)\b/;

/** The heading's place in POINTS_HEADINGS, or Infinity if it is no heading of points. */
function rankOf(heading: string): number {
  if (heading.length > LONGEST_HEADING) return Infinity;
  // "maxPoints", "max_points" and "Max. points" all become "max points".
  const words = heading.toLowerCase().replace(/^max(imum)?|points/g, " $& ")
    .replace(/[^\p{L}\d]+/gu, " ").trim();
  const rank = POINTS_HEADINGS.findIndex((pattern) => pattern.test(words));
  return rank < 0 || NOT_THE_MAXIMUM.test(words) ? Infinity : rank;
}

export function isPointsHeading(text: string): boolean {
  return rankOf(text) < Infinity;
}

export function isRuleHeading(text: string): boolean {
  return /^(rules?|rule[ _-]?(id|name)|id)$/i.test(text);
}

/** The columns that score highest. */
function best(columns: number[], score: (column: number) => number): number[] {
  const scores = columns.map(score);
  const highest = scores.reduce((a, b) => Math.max(a, b), -Infinity);
  return columns.filter((_, i) => scores[i] === highest);
}

/** The first of `columns`. The rubric is refused if another would give it a different meaning. */
function withoutDoubt(
  table: Table,
  columns: number[],
  what: string,
  differ: (a: string, b: string) => boolean,
): number | undefined {
  const [first] = columns;
  const rival = columns.find((column) =>
    table.rows.some((row) => differ(row[first] ?? "", row[column] ?? ""))
  );
  if (rival === undefined) return first;
  const [one, other] = [first, rival].map((column) =>
    table.headings[column] ? quoted(table.headings[column]) : `column ${column + 1}`
  );
  throw new RubricError(
    `${table.where}: both ${one} and ${other} could hold the ${what}; remove one of the two`,
  );
}

/**
 * The column that holds names of rules, whatever its heading. Of several, one headed "Rule" wins,
 * and then the one with the most names. If none holds any, the heading alone decides, so that a
 * misspelt name is reported as such.
 */
export function ruleColumn(table: Table, isRule: IsRule): number | undefined {
  const names = new Map<number, number>();
  for (const row of table.rows) {
    row.forEach((cell, column) => isRule(cell) && names.set(column, (names.get(column) ?? 0) + 1));
  }
  if (names.size === 0) {
    const headed = table.headings.findLastIndex(isRuleHeading);
    return headed < 0 ? undefined : headed;
  }
  const headed = best([...names.keys()], (column) => +isRuleHeading(table.headings[column] ?? ""));
  const fullest = best(headed, (column) => names.get(column)!).sort((a, b) => a - b);
  return withoutDoubt(table, fullest, "rules", (a, b) => ruleKey(a) !== ruleKey(b));
}

/** The column whose heading most surely means points. One that is left empty is the last choice. */
export function pointsColumn(table: Table): number | undefined {
  const { headings, rows } = table;
  const headed = [...headings.keys()].filter((column) => isPointsHeading(headings[column]));
  const filled = best(headed, (column) => +rows.some((row) => row[column]));
  const surest = best(filled, (column) => -rankOf(headings[column]));
  return withoutDoubt(table, surest, "points", (a, b) => a !== b);
}
