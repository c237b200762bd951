// Reads a gradebook as a table: its separator, its headings and its rows.

import { decodeExactly } from "../../files/saved_text.ts";
import { readRows, type Row, SEPARATORS } from "../../files/separated_values.ts";
import { Refusal } from "../../io/failure.ts";

/** A title may stand above the headings, but they are within this many rows of the top. */
const MAX_TITLE_ROWS = 50;
const MAX_LISTED_HEADINGS = 40;

export interface SheetTable {
  separator: string;
  headings: string[];
  /** Those below the headings that hold something. */
  rows: Row[];
}

/** The text in lower case, with plain single spaces and no invisible characters. */
export function plain(text: string): string {
  return text.normalize("NFKC").replace(/\p{Cf}/gu, "").replace(/\s+/g, " ").trim().toLowerCase();
}

export function textAt(row: Row | undefined, column: number): string {
  return row?.cells[column]?.text ?? "";
}

export function columnsWhere(
  { headings }: Pick<SheetTable, "headings">,
  fits: (heading: string, column: number) => boolean,
): number[] {
  return headings.flatMap((heading, column) => fits(heading, column) ? [column] : []);
}

function readText(bytes: Uint8Array): string {
  const text = decodeExactly(bytes);
  if (text.includes("\0") || /^(%PDF-|ÐÏ|\s*<[?!a-z])/i.test(text)) {
    throw new Refusal("it is a workbook or a document; export or save it as CSV");
  }
  // Spaces stand in for a byte order mark, so that every cell keeps its position.
  return text.replace(/^(\ufeff|ï»¿)+/, (mark) => " ".repeat(mark.length));
}

/**
 * The headings are the first of the fullest rows that have the wanted column. If none has it, they
 * are the first of the fullest rows that have the commonest number of cells.
 */
function findHeadings(text: string, columnName?: string): { separator: string; row: Row } {
  const wanted = columnName === undefined ? undefined : plain(columnName);
  const [best] = SEPARATORS.flatMap((separator) => {
    const rows = readRows(text, separator).take(MAX_TITLE_ROWS).toArray();
    const bySize = Map.groupBy(rows, ({ cells }) => cells.length);
    return rows.map((row) => {
      const filled = row.cells.map((cell) => plain(cell.text)).filter(Boolean);
      const hasColumn = wanted !== undefined && filled.some((text) => text.startsWith(wanted));
      const support = hasColumn ? MAX_TITLE_ROWS + 1 : bySize.get(row.cells.length)!.length;
      const isExact = filled.some((text) => text === wanted);
      return { separator, row, support, width: filled.length, isExact };
    });
  }).filter(({ width }) => width > 1).sort((a, b) =>
    b.support - a.support || b.width - a.width || +b.isExact - +a.isExact || a.row.line - b.row.line
  );
  if (!best) throw new Refusal("it has no row of headings with two columns or more");
  return best;
}

/** Throws a Refusal where the bytes are no table. `columnName` helps to find the headings. */
export function readTable(bytes: Uint8Array, columnName?: string): SheetTable {
  const text = readText(bytes);
  const { separator, row: headingRow } = findHeadings(text, columnName);
  const headings = headingRow.cells.map((cell) => cell.text);
  const rows = readRows(text, separator).filter(({ line, cells }) =>
    line > headingRow.line && cells.some((cell) => cell.text) &&
    !headings.every((heading, at) => heading === cells[at]?.text)
  ).toArray();
  // A separator in a cell that lacks its quotes would send the mark to the wrong column.
  const shifted = rows.find(({ cells }) => cells.slice(headings.length).some((cell) => cell.text));
  if (shifted) throw new Refusal(`line ${shifted.line} has more cells than there are headings`);
  return { separator, headings, rows };
}

export function listHeadings(headings: readonly string[]): string {
  const named = headings.filter(Boolean);
  return named.slice(0, MAX_LISTED_HEADINGS).map((text) => `'${text.slice(0, 80)}'`).join(", ") +
    (named.length > MAX_LISTED_HEADINGS ? ", ..." : "");
}

/**
 * The column whose heading is `name`; or else whose title is; or else whose heading starts with it,
 * though not with half of a number. `titlesIn` gives a heading less what a site may have added.
 */
export function findColumn(
  table: SheetTable,
  name: string,
  titlesIn: (heading: string) => string[] = () => [],
): number {
  const wanted = plain(name);
  const cutsNumber = (heading: string) =>
    /\d$/.test(wanted) && /^[.,]?\d/.test(heading.slice(wanted.length));
  const columns = [
    (heading: string) => plain(heading) === wanted,
    (heading: string) => titlesIn(heading).some((title) => plain(title) === wanted),
    (heading: string) => plain(heading).startsWith(wanted) && !cutsNumber(plain(heading)),
  ].map((fits) => columnsWhere(table, fits)).find((columns) => columns.length > 0);
  if (!columns) {
    const all = listHeadings(table.headings);
    throw new Refusal(`no column is called '${name}' or starts so; its columns are ${all}`);
  }
  if (columns.length === 1) return columns[0];
  const found = listHeadings(columns.map((column) => table.headings[column]));
  throw new Refusal(`the column '${name}' could be any of ${found}`);
}
