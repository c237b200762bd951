// What a gradebook's column is out of, and how the sheet writes a fraction.

import type { Row } from "../../files/separated_values.ts";
import { Refusal } from "../../io/failure.ts";
import { kindOfHeading, plain } from "./headings.ts";
import { type Sheet, textAt } from "./sheet.ts";

/** As in "Huffman [Total Pts: 50 Score] |1234". The site computes a column that says "up to". */
const BLACKBOARD_TOTAL = /\[[^\]:]{1,40}: (up to )?(\d[\d.,]*)[^\]]*\]/;

/** Reads `1,000.5` and `1.000,5` alike. `1,000` is refused, since it could also mean 1. */
function parseMaximum(text: string, where: string): number {
  const digits = text.replace(/[\s']/g, "");
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(digits)) {
    const [whole, fraction] = [digits.replace(/\D/, ""), Number(digits.replace(",", "."))];
    throw new Refusal(`the maximum '${text}' ${where} could be ${whole} or ${fraction}`);
  }
  const number = Number(digits.replace(/[.,](?=.*[.,])/g, "").replace(",", "."));
  if (number >= 0 && number < Infinity) return number;
  throw new Refusal(`the maximum '${text}' ${where} is not a number`);
}

/** Gradescope's "Huffman - Max Points", a "Max" right after the column, or Moodle's heading. */
function maximumColumn({ headings, column }: Sheet): number {
  const name = plain(headings[column]);
  const own = headings.map(plain).findIndex((heading) =>
    heading.startsWith(name) &&
    kindOfHeading(heading.slice(name.length).replace(/[-–—_:()]/g, " ")) === "maximum"
  );
  if (own >= 0) return own;
  if (kindOfHeading(headings[column + 1] ?? "") === "maximum") return column + 1;
  return headings.findIndex((heading) => plain(heading) === "maximum grade");
}

/** The text of the maximum for the whole column, which Canvas and Blackboard give. */
function statedMaximum({ headings, column, pointsRow }: Sheet): string {
  const [, isComputed, total] = plain(headings[column]).match(BLACKBOARD_TOTAL) ?? [];
  const points = textAt(pointsRow, column);
  if (isComputed || /^\(.*\)$/.test(points)) {
    throw new Refusal(
      `the site computes the column '${headings[column]}', and takes no marks there`,
    );
  }
  // Blackboard writes no zeros at the end of a fraction, so these are thousands.
  return total?.replace(/[.,](?=\d\d0$)/, "") ?? points;
}

/** What each row's mark is out of. A row has no entry where the sheet does not say, or says 0. */
export function readMaxima(sheet: Sheet): Map<Row, number> {
  const [stated, column] = [statedMaximum(sheet), maximumColumn(sheet)];
  const maxima = new Map<Row, number>();
  for (const row of sheet.rows) {
    const where = stated ? "of the column" : `on line ${row.line}`;
    const maximum = parseMaximum(stated || textAt(row, column), where);
    if (maximum > 0) maxima.set(row, maximum);
  }
  return maxima;
}

/**
 * Whether to write 2,5 for 2.5. It looks at the column's own numbers, then at the whole sheet's. If
 * there are no fractions, semicolons between the cells are the sign of a decimal comma.
 */
export function hasDecimalCommas(sheet: Sheet): boolean {
  const { rows, column, pointsRow, separator } = sheet;
  const maxima = maximumColumn(sheet);
  const nearestFirst = [
    [statedMaximum(sheet)],
    rows.flatMap((row) => [textAt(row, maxima), textAt(row, column)]),
    [...pointsRow ? [pointsRow] : [], ...rows].flatMap(({ cells }) =>
      cells.map(({ text }) => text)
    ),
  ];
  for (const texts of nearestFirst) {
    const marks = texts.flatMap((text) => text.match(/^\d+([.,])(\d\d?|\d{4,})$/)?.[1] ?? []);
    if (marks.length > 0) return 2 * marks.filter((mark) => mark === ",").length > marks.length;
  }
  return separator === ";";
}
