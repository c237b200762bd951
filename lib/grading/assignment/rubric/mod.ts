// A rubric gives points to rules and files: as lines of text, as a spreadsheet's export, or as JSON.

import { decodeSavedText } from "../../../files/saved_text.ts";
import { printable } from "../../../text.ts";
import { isPointsHeading, isRuleHeading, pointsColumn, ruleColumn } from "./columns.ts";
import { type IsRule, isTotal, quoted, type RubricEntry, RubricError } from "./entry.ts";
import { Names } from "./names.ts";
import { readTable } from "./table.ts";

export { RubricError };

export const MAX_RUBRIC_BYTES = 1 << 20;
const MAX_POINTS = 1e6;
const MAX_LINE = 4096;
const MAX_WORDS_IN_NAME = 16;

/** Turns a word processor's dashes, quotes and spaces back into plain ones. */
function plain(text: string): string {
  return text.normalize("NFKC").replace(/[\u00ad\u200b-\u200f\u2060]/g, "")
    .replace(/[\u2010-\u2015\u2212]/g, "-").replace(/[“”„]/g, '"');
}

/** The name at the start of a line. That of a file may hold spaces and other separators. */
function leadingName(content: string, names: Names): string {
  const starts = content.matchAll(/[\s,;|:="]+|$/g).take(MAX_WORDS_IN_NAME)
    .map(({ index }) => content.slice(0, index)).toArray();
  return starts.findLast(names.isFile) ?? starts[0];
}

/** Lines of a rule, any usual separator, and its points. */
function readLines(text: string, names: Names): RubricEntry[] {
  return text.split("\n").flatMap((line, index) => {
    const where = `line ${index + 1}`;
    const content = line.replace(/(^|[\s,;"])#.*/, "").replace(/^[\s,;|"]+|[\s,;|"]+$/g, "");
    if (content === "" || /^sep=/i.test(content)) return [];
    const rule = leadingName(content, names);
    const [, separator, rest] = content.slice(rule.length).match(/^([\s,;|:="]*)(.*)$/s)!;
    // After a comma, a further comma starts a note, unless it is the decimal mark of "2,5".
    const points = separator.includes(",") && !separator.endsWith('"') && !/^\d+,\d+$/.test(rest)
      ? rest.split(",")[0]
      : rest.split(/[\t;|"]/)[0];
    const isHeading = isRuleHeading(rule) && isPointsHeading(points);
    return isHeading || isTotal(rule) ? [] : [{ where, rule, points: points.trim() }];
  });
}

/** An object of points by rule, or a list of `{"rule": ..., "points": ...}`. */
function readJson(text: string, isRule: IsRule): RubricEntry[] {
  let value: object;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new RubricError(`not valid JSON: ${printable((error as Error).message)}`);
  }
  const shown = (item: unknown) =>
    typeof item === "object" ? (item === null ? "" : "{...}") : String(item ?? "");
  if (Array.isArray(value)) {
    return value.map((item, index) => {
      const where = `item ${index + 1}`;
      const cells = Object.values(item ?? {}).map(shown);
      const table = { where, headings: Object.keys(item ?? {}), rows: [cells] };
      const cell = (column: number | undefined) => column === undefined ? "" : cells[column];
      return { where, rule: cell(ruleColumn(table, isRule)), points: cell(pointsColumn(table)) };
    });
  }
  // The keys are taken from the text, because parsing forgets their lines and their repeats.
  const entries: RubricEntry[] = [];
  let line = 1;
  for (const [token, key, colon] of text.matchAll(/\n|("(?:[^"\\]|\\.)*")(\s*:)?/g)) {
    if (colon) {
      const rule: string = JSON.parse(key);
      entries.push({ where: `line ${line}`, rule, points: shown(Reflect.get(value, rule)) });
    }
    line += token.split("\n").length - 1;
  }
  return entries;
}

function readPoints({ where, rule, points }: RubricEntry, hasDecimalCommas: boolean): number {
  const fail = (problem: string) => new RubricError(`${where}: ${problem}`);
  if (points === "") throw fail(`${quoted(rule)} has no points; write 0 to leave it unmarked`);
  const digits = points.trim().replace(/^[+']|\s*(points?|pts?\.?|marks?)$/gi, "");
  // "1,200" is 1200 in some countries, and 1.2 in others.
  const [, mark] = digits.match(/^[1-9]\d{0,2}([.,])\d{3}$/) ?? [];
  if (mark === "," || (mark === "." && hasDecimalCommas)) {
    const [whole, fraction] = [digits.replace(mark, ""), Number(digits.replace(",", "."))];
    throw fail(`${quoted(points)} could be ${whole} or ${fraction}; write the one that you mean`);
  }
  const number = /^(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(digits)
    ? Number(digits.replace(",", "."))
    : NaN;
  if (number <= MAX_POINTS) return number;
  throw fail(
    `the points of ${quoted(rule)} must be a number from 0 to ${MAX_POINTS}, not ${quoted(points)}`,
  );
}

function readText(bytes: Uint8Array): string {
  if (bytes.length > MAX_RUBRIC_BYTES) throw new RubricError("a rubric may hold at most 1 MiB");
  const text = decodeSavedText(bytes);
  if (text.includes("\0") || /^(\{\\rtf|%PDF-)/.test(text)) {
    throw new RubricError(
      "this is a workbook, a document or other binary data; save it as CSV or as plain text",
    );
  }
  // Markdown's fences come along when a rubric is pasted from a page.
  return plain(text).replace(/^```\w*$/gm, "");
}

function readRubric(text: string, names: Names): Map<string, number> {
  const isJson = /^[{[]/.test(text.trimStart());
  const long = isJson ? -1 : text.split("\n").findIndex((line) => line.length > MAX_LINE);
  if (long >= 0) throw new RubricError(`line ${long + 1}: longer than ${MAX_LINE} characters`);
  const entries = isJson
    ? readJson(text, names.has)
    : readTable(text, names.has) ?? readLines(text, names);

  const hasDecimalCommas = text.includes(";") || entries.some(({ points }) => points.includes(","));
  const rubric = new Map<string, number>();
  const places = new Map<string, string>();
  for (const entry of entries) {
    const id = names.idOf(entry);
    if (places.has(id)) {
      throw new RubricError(
        `${entry.where}: ${quoted(id)} already has points, from ${places.get(id)}`,
      );
    }
    places.set(id, entry.where);
    rubric.set(id, readPoints(entry, hasDecimalCommas));
  }
  return rubric;
}

/**
 * The points of each rule and case that the rubric names, in its order. `files` are the names of
 * the course's own cases, as in `custom/a.txt`.
 */
export function parseRubric(
  bytes: Uint8Array,
  ruleIds: readonly string[],
  files: readonly string[] = [],
): Map<string, number> {
  const text = readText(bytes);
  let rubric: Map<string, number>;
  try {
    // Rules alone come first, so that a file's name in a column of notes stays a note.
    rubric = readRubric(text, new Names(ruleIds, []));
  } catch (error) {
    if (!(error instanceof RubricError) || files.length === 0) throw error;
    rubric = readRubric(text, new Names(ruleIds, files));
  }
  if (![...rubric.values()].some((points) => points > 0)) {
    throw new RubricError(`no rule has any points; write lines such as "${ruleIds[0]} 5"`);
  }
  return rubric;
}
