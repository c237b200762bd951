// Reads a gradebook: its separator, its row of headings, its students, and the column to fill.

import { decodeExactly } from "../../files/saved_text.ts";
import { readRows, type Row, SEPARATORS } from "../../files/separated_values.ts";
import { Refusal } from "../../io/failure.ts";
import { columnsCalled, namesStudents, plain } from "./headings.ts";

/** A title may stand above the headings, but they are within this many rows of the top. */
const MAX_TITLE_ROWS = 50;
const MAX_LISTED_HEADINGS = 40;

export interface Sheet {
  separator: string;
  headings: string[];
  /** The one to fill. */
  column: number;
  /** Canvas's row "Points Possible". */
  pointsRow?: Row;
  /** The other rows below the headings. */
  rows: Row[];
}

export function textAt(row: Row | undefined, column: number): string {
  return row?.cells[column]?.text ?? "";
}

function readText(bytes: Uint8Array): string {
  const text = decodeExactly(bytes);
  if (text.includes("\0") || /^(%PDF-|ÐÏ|\s*<[?!a-z])/i.test(text)) {
    throw new Refusal("it is a workbook or a document; export or save it as CSV");
  }
  // Spaces stand in for a byte order mark, so that every cell keeps its position.
  return text.replace(/^(\ufeff|ï»¿)+/, (mark) => " ".repeat(mark.length));
}

/** The likeliest row has a heading such as "ID", then the wanted column, then the most cells. */
function findHeadings(text: string, columnName: string): { separator: string; row: Row } {
  const [best] = SEPARATORS.flatMap((separator) =>
    readRows(text, separator).take(MAX_TITLE_ROWS).toArray().map((row) => {
      const filled = row.cells.map((cell) => cell.text).filter(Boolean);
      const clues = 2 * +filled.some(namesStudents) + +!!columnsCalled(columnName, filled).length;
      return { separator, row, clues, width: filled.length };
    })
  ).filter(({ width }) => width > 1)
    .sort((a, b) => b.clues - a.clues || (a.clues ? b.width - a.width : a.row.line - b.row.line));
  if (!best) throw new Refusal("it has no row of headings with two columns or more");
  return best;
}

function findColumn(name: string, headings: readonly string[]): number {
  const listed = (texts: readonly string[]) =>
    texts.slice(0, MAX_LISTED_HEADINGS).map((text) => `'${text.slice(0, 80)}'`).join(", ") +
    (texts.length > MAX_LISTED_HEADINGS ? ", ..." : "");
  const columns = columnsCalled(name, headings);
  const found = listed(columns.map((column) => headings[column]));
  if (columns.length === 0) {
    const all = listed(headings.filter(Boolean));
    throw new Refusal(`no column starts with '${name}'; its columns are ${all}`);
  }
  if (columns.length > 1) throw new Refusal(`the column '${name}' could be any of ${found}`);
  if (namesStudents(headings[columns[0]])) {
    throw new Refusal(`the column ${found} says who the students are, and is not for marks`);
  }
  return columns[0];
}

/** Throws a Refusal where the sheet cannot be read, or `columnName` is not one of its columns. */
export function readSheet(bytes: Uint8Array, columnName: string): Sheet {
  const text = readText(bytes);
  const { separator, row: headingRow } = findHeadings(text, columnName);
  const headings = headingRow.cells.map((cell) => cell.text);
  const column = findColumn(columnName, headings);
  const below = readRows(text, separator).filter(({ line, cells }) =>
    line > headingRow.line && cells.some((cell) => cell.text) &&
    !headings.every((heading, at) => heading === cells[at]?.text)
  ).toArray();
  const pointsRow = below.find(({ cells }) =>
    cells.some((cell) => plain(cell.text) === "points possible")
  );
  // A separator in a cell that lacks its quotes would send the mark to the wrong column.
  const shifted = below.find(({ cells }) => cells.slice(headings.length).some((cell) => cell.text));
  if (shifted) throw new Refusal(`line ${shifted.line} has more cells than there are headings`);
  return { separator, headings, column, pointsRow, rows: below.filter((row) => row !== pointsRow) };
}
