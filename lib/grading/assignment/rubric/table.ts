// Reads a rubric that is a table: a spreadsheet's export, or a table in Markdown.

import { readRows, SEPARATORS } from "../../../files/separated_values.ts";
import { isPointsHeading, isRuleHeading, pointsColumn, ruleColumn } from "./columns.ts";
import { type IsRule, isTotal, quoted, type RubricEntry, RubricError } from "./entry.ts";

interface RubricRow {
  where: string;
  cells: string[];
}

function isNumber(cell = ""): boolean {
  return /^[\d.,]*\d[.,]?( ?(points?|pts?\.?|marks?))?$/i.test(cell);
}

/** Without blank rows, Markdown's rows of dashes, and comments. "#" may also head a column. */
function rowsOf(text: string, separator: string): RubricRow[] {
  const isComment = (cells: string[]) =>
    cells[0].startsWith("#") && !(cells[0] === "#" && cells.some(isPointsHeading));
  return Array.from(readRows(text, separator), ({ line, cells }) => ({
    where: `line ${line}`,
    cells: cells.map((cell) => cell.text),
  })).filter(({ cells }) => !cells.every((cell) => /^(:?-+:?)?$/.test(cell)) && !isComment(cells));
}

/** The rows under the separator that sets the most names of rules, or else headings, apart. */
function splitRows(text: string, isRule: IsRule): { rows: RubricRow[]; separator: string } {
  const isTelling = (cell: string) => isRule(cell) || isRuleHeading(cell) || isPointsHeading(cell);
  return SEPARATORS.map((separator) => {
    const rows = rowsOf(text, separator);
    const score = rows.filter(({ cells }) => cells.length > 1 && cells.some(isTelling)).length;
    return { rows, separator, score };
  }).reduce((best, next) => next.score > best.score ? next : best);
}

/**
 * The index of the row of headings, or -1. Rows above it are titles. A title may speak of points
 * too, but it has no figures or rules right under it, or no second cell.
 */
function headingRowOf(rows: RubricRow[], isRule: IsRule): number {
  const isData = ({ cells }: RubricRow) => cells.some((cell) => isRule(cell) || isNumber(cell));
  for (const [index, row] of rows.entries()) {
    const { cells } = row;
    // In a line such as "cookie 5 # easy, few points", the comment is no row of headings.
    const [, leadingName = ""] = cells[0].match(/^([^\s:=]+)[\s:=]+\d/) ?? [];
    if (cells.some(isRule) || isRule(leadingName)) break;
    if (!cells.some(isPointsHeading)) continue;
    if (cells.some(isRuleHeading)) return index;
    const isLoneTitle = cells.slice(1).every((cell) => cell === "");
    if (!isData(row) && !isLoneTitle && rows[index + 1] && isData(rows[index + 1])) return index;
  }
  return -1;
}

function entriesOf(rows: RubricRow[], rule: number, points: number, isRule: IsRule): RubricEntry[] {
  return rows.flatMap(({ where, cells }) => {
    const entry = { where, rule: cells[rule] ?? "", points: cells[points] ?? "" };
    if (isRule(entry.rule)) return [entry];
    // A note in a later column may say "total" without the row being one.
    const addsUp = (entry.rule ? cells.slice(0, rule + 1) : cells).some(isTotal);
    const repeatsHeadings = isRuleHeading(entry.rule) || isPointsHeading(entry.points);
    // A name with a figure in it may be a rule and its points with the separator forgotten.
    const isSectionTitle = entry.points === "" && !/\d/.test(entry.rule);
    return addsUp || (repeatsHeadings && !/^\d/.test(entry.points)) || isSectionTitle
      ? []
      : [entry];
  });
}

/** With no heading of points, only a table with a single column of figures is beyond doubt. */
function readUnheaded(rows: RubricRow[], isRule: IsRule): RubricEntry[] | undefined {
  const ruleRows = rows.filter(({ cells }) => cells.some(isRule));
  if (ruleRows.length === 0) return undefined;
  const [first] = ruleRows;
  const figures = [...first.cells.keys()]
    .filter((column) => ruleRows.every(({ cells }) => isNumber(cells[column])));
  if (figures.length === 0) return undefined;
  const above = rows[rows.indexOf(first) - 1];
  if (above && above.cells[figures.at(-1)!] && !above.cells.some(isNumber)) {
    const headings = figures.map((column) => quoted(above.cells[column] ?? "")).slice(0, 5);
    throw new RubricError(
      `${above.where}: cannot tell whether ${headings.join(" or ")} holds the points; ` +
        'give the column of points the heading "Points"',
    );
  }
  if (figures.length > 1) {
    throw new RubricError(
      `${first.where}: both column ${figures[0] + 1} and column ${figures[1] + 1} could hold the ` +
        'points; add a row of headings with "Points" over the right one, and write 2,5 as 2.5',
    );
  }
  // Lines that start with their rule need not all use the same separator.
  if (isRule(first.cells[0])) return undefined;
  const table = { where: first.where, headings: [], rows: ruleRows.map(({ cells }) => cells) };
  return entriesOf(rows, ruleColumn(table, isRule)!, figures[0], isRule);
}

/** The entries of a table, or undefined if the text is to be read line by line. */
export function readTable(text: string, isRule: IsRule): RubricEntry[] | undefined {
  const { rows, separator } = splitRows(text, isRule);
  const headingRow = headingRowOf(rows, isRule);
  if (headingRow < 0) return readUnheaded(rows, isRule);

  const { where, cells: headings } = rows[headingRow];
  const body = rows.slice(headingRow + 1);
  const table = { where, headings, rows: body.map(({ cells }) => cells) };
  const rule = ruleColumn(table, isRule) ?? headings.findIndex((cell) => !isPointsHeading(cell));
  const ruleRows = table.rows.filter((cells) => isRule(cells[rule] ?? ""));
  const entries = entriesOf(body, rule, pointsColumn({ ...table, rows: ruleRows })!, isRule);

  const inUse = new Set(entries.map((entry) => entry.where));
  const overlong = body.find((row) =>
    inUse.has(row.where) && row.cells.slice(headings.length).some(Boolean)
  );
  if (overlong) {
    throw new RubricError(
      `${overlong.where}: more cells than headings; quote any cell that holds ${quoted(separator)}`,
    );
  }
  return entries;
}
