// A rubric gives points per rule: as lines of text, as a spreadsheet's export, or as JSON.

import { nearest, printable } from "../text.ts";
import { decodeSavedText } from "./saved_text.ts";

/** The message says what is wrong and where, and leaves the file's name to the caller. */
export class RubricError extends Error {
  override name = "RubricError";
}

export const MAX_RUBRIC_BYTES = 1 << 20;
const MAX_POINTS = 1e6;
const MAX_LINE = 4096;
const RULE_HEADING = /^(rules?|rule[ _-]?(id|name)|id)$/i;
const POINTS_HEADING = /^(max(imum)?[ _-]?)?(points?|pts\.?|marks?|score|weight)$/i;

interface Entry {
  where: string;
  rule: string;
  points: string;
}

interface Row {
  line: number;
  cells: string[];
}

function quoted(text: string): string {
  return `"${printable(text.length > 60 ? `${text.slice(0, 60)}...` : text)}"`;
}

/** Undoes what word processors and spreadsheets do to typed text. */
function plain(text: string): string {
  return text.normalize("NFKC").replace(/[\u00ad\u200b-\u200f\u2060]/g, "")
    .replace(/[\u2010-\u2015\u2212]/g, "-").replace(/[“”„]/g, '"');
}

function ruleKey(name: string): string {
  return name.trim().toLowerCase().replace(/[\s_]+/g, "-");
}

/** Splits CSV, whose quoted cells may hold the separator and line ends. */
function readRows(text: string, separator: string): Row[] {
  const cell = new RegExp(
    ` *(?:"((?:[^"]|""){0,${MAX_LINE}})" *|([^${separator}\\n]*))([${separator}\\n])`,
    "gy",
  );
  const rows: Row[] = [{ line: 1, cells: [] }];
  let line = 1;
  for (const [whole, inQuotes, bare, end] of `${text}\n`.matchAll(cell)) {
    rows.at(-1)!.cells.push((inQuotes?.replaceAll('""', '"') ?? bare).trim());
    line += whole.split("\n").length - 1;
    if (end === "\n") rows.push({ line, cells: [] });
  }
  return rows.filter(({ cells }) => cells.some(Boolean) && !cells[0].startsWith("#"));
}

/** A table whose heading row names its columns. What stands above that row is a title. */
function readHeadedTable(text: string, isRule: (name: string) => boolean): Entry[] | undefined {
  for (const separator of ["\t", ";", ",", "|"]) {
    const rows = readRows(text, separator);
    for (const [index, { cells: headings }] of rows.entries()) {
      if (headings.some(isRule)) break;
      const rule = headings.findIndex((cell) => RULE_HEADING.test(cell));
      const points = headings.findIndex((cell) => POINTS_HEADING.test(cell));
      if (rule < 0 || points < 0) continue;
      return rows.slice(index + 1).filter(({ cells }) =>
        !cells.every((cell) => /^(:?-+:?)?$/.test(cell)) && !cells.some(isTotal) &&
        !RULE_HEADING.test(cells[rule] ?? "") && (cells[rule] || cells[points])
      ).map(({ line, cells }) => {
        const where = `line ${line}`;
        if (cells.slice(headings.length).some(Boolean)) {
          throw new RubricError(
            `${where}: more cells than headings; quote any cell that holds ${quoted(separator)}`,
          );
        }
        return { where, rule: cells[rule] ?? "", points: cells[points] ?? "" };
      });
    }
  }
}

function isTotal(cell: string): boolean {
  return /^(sum|(grand )?total):?$/i.test(cell);
}

/** Lines of a rule, any usual separator, and its points. */
function readLines(text: string): Entry[] {
  return text.split("\n").flatMap((line, index) => {
    const where = `line ${index + 1}`;
    const content = line.replace(/(^|[\s,;"])#.*/, "").replace(/^[\s,;|"]+|[\s,;|"]+$/g, "");
    if (content === "" || /^sep=/i.test(content)) return [];
    const [, rule, separator, rest] = content.match(/^([^\s,;|:="]*)([\s,;|:="]*)(.*)$/s)!;
    const points = separator.includes(",") && !separator.endsWith('"') && !/^\d+,\d+$/.test(rest)
      ? rest.split(",")[0]
      : rest.split(/[\t;|"]/)[0];
    const isHeading = RULE_HEADING.test(rule) && POINTS_HEADING.test(points.trim());
    return isHeading || isTotal(rule) ? [] : [{ where, rule, points: points.trim() }];
  });
}

/** An object of points by rule, or a list of `{"rule": ..., "points": ...}`. */
function readJson(text: string): Entry[] {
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
      const field = (heading: RegExp) =>
        shown(Object.entries(item ?? {}).find(([key]) => heading.test(key))?.[1]);
      return {
        where: `item ${index + 1}`,
        rule: field(RULE_HEADING),
        points: field(POINTS_HEADING),
      };
    });
  }
  // The keys are taken from the text, because parsing forgets their lines and their repeats.
  const entries: Entry[] = [];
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

function readPoints({ where, rule, points }: Entry, hasDecimalCommas: boolean): number {
  const fail = (problem: string) => new RubricError(`${where}: ${problem}`);
  if (points === "") throw fail(`${quoted(rule)} has no points; write 0 to leave it unmarked`);
  const digits = points.trim().replace(/^[+']|\s*(points?|pts?\.?|marks?)$/gi, "");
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

/** The points of each rule that the file names, in its order. */
export function parseRubric(bytes: Uint8Array, ruleIds: readonly string[]): Map<string, number> {
  const text = readText(bytes);
  const ids = new Map(ruleIds.map((id) => [ruleKey(id), id]));
  const isJson = /^[{[]/.test(text.trimStart());
  const long = isJson ? -1 : text.split("\n").findIndex((line) => line.length > MAX_LINE);
  if (long >= 0) throw new RubricError(`line ${long + 1}: longer than ${MAX_LINE} characters`);
  const entries = isJson
    ? readJson(text)
    : readHeadedTable(text, (name) => ids.has(ruleKey(name))) ?? readLines(text);

  const hasDecimalCommas = text.includes(";") || entries.some(({ points }) => points.includes(","));
  const rubric = new Map<string, number>();
  const places = new Map<string, string>();
  for (const entry of entries) {
    const id = ids.get(ruleKey(entry.rule));
    if (id === undefined) {
      const meant = nearest(entry.rule, ruleIds);
      const problem = entry.rule ? `there is no rule ${quoted(entry.rule)}` : "no rule is named";
      const help = meant ? `did you mean "${meant}"?` : `the rules are ${ruleIds.join(", ")}`;
      throw new RubricError(`${entry.where}: ${problem}; ${help}`);
    }
    if (places.has(id)) {
      throw new RubricError(`${entry.where}: "${id}" already has points, from ${places.get(id)}`);
    }
    places.set(id, entry.where);
    rubric.set(id, readPoints(entry, hasDecimalCommas));
  }
  if (![...rubric.values()].some((points) => points > 0)) {
    throw new RubricError(`no rule has any points; write lines such as "${ruleIds[0]} 5"`);
  }
  return rubric;
}
