// A sheet that no known site wrote. It has no structure to go by, so docs/gradebook.md names the
// three headings that mean something in it, and an option can stand in for each.

import type { SheetLayout } from "../sites/site.ts";
import { decimalMarkIn, maximumIn, parseMaximum } from "./numbers.ts";
import { columnsWhere, plain, type SheetTable } from "./table.ts";

const MAX = /^max(imum|\.)?( \p{L}+)?$/u;
const MAX_IN_HEADING = /\[(?:max|points|pts|out of)[^\]:]*: ?(\d[\d.,]*)[^\]]*\]$/;

/** As in "ID", "NetID" and "Student number". */
export function isIdHeading(heading: string): boolean {
  return /^([^[(]*[ _-])?((s|u|user|student|net)?id|identifier|user ?name|login|number|no\.?)$/
    .test(plain(heading));
}

export function isGroupHeading(heading: string): boolean {
  return /^(group|team)( name)?$/.test(plain(heading));
}

/** "Huffman (max)" anywhere, a "Max" right after the column, or the sheet's "Maximum Grade". */
function maximumColumn(table: SheetTable, column: number): number {
  const headings = table.headings.map(plain);
  const name = headings[column];
  const own = headings.findIndex((heading) =>
    heading.startsWith(name) &&
    MAX.test(plain(heading.slice(name.length).replace(/[-–—_:()]/g, " ")))
  );
  if (own >= 0) return own;
  return MAX.test(headings[column + 1] ?? "") ? column + 1 : headings.indexOf("maximum grade");
}

export function ownLayout(table: SheetTable, column: number): SheetLayout {
  const maxima = maximumColumn(table, column);
  const stated = plain(table.headings[column]).match(MAX_IN_HEADING)?.[1];
  return {
    rows: table.rows,
    personColumns: columnsWhere(table, (_, at) => at !== column && at !== maxima),
    ...maximumIn(table, maxima),
    ...stated && {
      maximumOf: () => parseMaximum(stated, "of the column"),
      decimalMark: decimalMarkIn([stated]),
    },
  };
}
