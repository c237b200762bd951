// Puts marks into a copy of a course site's gradebook, and changes no other byte of it.

import { type Edit, editSavedText } from "../../files/saved_text.ts";
import type { Row } from "../../files/separated_values.ts";
import type { SubmissionResult } from "../results.ts";
import { candidateRows, namesReader, type Student } from "./matching.ts";
import { hasDecimalCommas, readMaxima } from "./numbers.ts";
import { readSheet, type Sheet, textAt } from "./sheet.ts";

export const MAX_GRADEBOOK_BYTES = 32 << 20;
const MAX_LISTED = 5;

export type Marked = Student & Pick<SubmissionResult, "graded" | "score" | "maxScore">;

export interface Filled {
  bytes: Uint8Array;
  /** One line for each hand-in or row that the teacher should look at. */
  warnings: string[];
  /** One line that counts what was done. */
  summary: string;
}

function label({ name, id }: Student): string {
  return id === undefined || name.includes(id) ? name : `${name} (${id})`;
}

function listed(items: readonly (string | number)[]): string {
  return items.slice(0, MAX_LISTED).join(", ") + (items.length > MAX_LISTED ? ", ..." : "");
}

export class Gradebook {
  readonly #bytes: Uint8Array;
  readonly #sheet: Sheet;
  readonly #maxima: Map<Row, number>;
  readonly #decimalMark: string;

  /** Throws a Refusal where the column cannot be filled. */
  constructor(bytes: Uint8Array, columnName: string) {
    this.#bytes = bytes;
    this.#sheet = readSheet(bytes, columnName);
    this.#maxima = readMaxima(this.#sheet);
    this.#decimalMark = hasDecimalCommas(this.#sheet) ? "," : ".";
  }

  #edit(row: Row, { score, maxScore }: Marked): Edit {
    const { column, separator } = this.#sheet;
    const maximum = this.#maxima.get(row);
    const points = maximum && maxScore ? score / maxScore * maximum : score;
    const mark = String(Math.round(points * 100) / 100).replace(".", this.#decimalMark);
    const cell = row.cells[column];
    const ascii = mark.includes(separator) && !cell?.isQuoted ? `"${mark}"` : mark;
    if (cell) return { start: cell.start, end: cell.end, ascii };
    // Some programs leave out the empty cells at the end of a row.
    const missing = separator.repeat(column + 1 - row.cells.length);
    return { start: row.end, end: row.end, ascii: missing + ascii };
  }

  #scaling(): string {
    const maxima = [...new Set(this.#maxima.values())];
    return maxima.length ? `out of ${listed(maxima)}` : "unscaled, as the sheet gives no maximum";
  }

  /** The rows that are some student's, though no hand-in could be theirs. */
  #absentees(claimed: ReadonlyMap<Row, unknown>): string[] {
    const { rows, pointsRow } = this.#sheet;
    const namesIn = namesReader(this.#sheet);
    // Above "Points Possible", Canvas may have a row that says how marks are posted.
    return rows.filter((row) =>
      !claimed.has(row) && (row.line > (pointsRow?.line ?? 0) || textAt(row, 0))
    )
      .map((row) => {
        const who = namesIn(row)[0] ?? row.cells.find(({ text }) => text)!.text;
        return `no hand-in from ${who} (line ${row.line} of the gradebook)`;
      });
  }

  fill(handIns: readonly Marked[]): Filled {
    const { headings, column } = this.#sheet;
    const candidates = candidateRows(this.#sheet, handIns);
    const claims = Map.groupBy(
      candidates.flatMap((rows, index) => rows.map((row) => ({ row, handIn: handIns[index] }))),
      ({ row }) => row,
    );
    const [edits, warnings]: [Edit[], string[]] = [[], []];
    for (const [index, handIn] of handIns.entries()) {
      const rows = candidates[index];
      const leaveOut = (why: string) => warnings.push(`no mark for ${label(handIn)}: ${why}`);
      const rivals = claims.get(rows[0]) ?? [];
      if (rows.length === 0) leaveOut("the gradebook has no row for this hand-in");
      else if (rows.length > 1) {
        leaveOut(`lines ${listed(rows.map(({ line }) => line))} of the gradebook all fit`);
      } else if (rivals.length > 1) {
        const names = listed(rivals.slice(0, MAX_LISTED + 1).map(({ handIn }) => label(handIn)));
        leaveOut(`line ${rows[0].line} of the gradebook fits each of ${names}`);
      } else if (!handIn.graded) leaveOut("the hand-in was not fully graded");
      else if (this.#maxima.size > 0 && !this.#maxima.has(rows[0])) {
        leaveOut(`line ${rows[0].line} of the gradebook gives no maximum, though others do`);
      } else {
        edits.push(this.#edit(rows[0], handIn));
        if (textAt(rows[0], column) === "EX") {
          warnings.push(`${label(handIn)} was excused (EX), and now has a mark`);
        }
      }
    }
    const absentees = this.#absentees(claims);
    return {
      bytes: editSavedText(this.#bytes, edits.sort((a, b) => a.start - b.start)),
      warnings: [...warnings, ...absentees],
      summary: `${edits.length} of ${handIns.length} marks are in '${headings[column]}', ` +
        `${this.#scaling()}; rows with no hand-in: ${absentees.length}`,
    };
  }
}
