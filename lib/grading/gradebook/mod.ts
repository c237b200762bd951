// Puts marks into a copy of a course site's gradebook, and changes no other byte of it.

import { type Edit, editSavedText } from "../../files/saved_text.ts";
import type { Row } from "../../files/separated_values.ts";
import { Refusal } from "../../io/failure.ts";
import { someOf } from "../../text.ts";
import { type Author, authorOf, type HandIn } from "../hand_ins/hand_in.ts";
import type { SubmissionResult } from "../results.ts";
import type { Site } from "../sites/mod.ts";
import { hasLetters } from "./lookups.ts";
import { findRows, type Found } from "./matching.ts";
import { decimalMarkOf } from "./numbers.ts";
import { readSheet, type Sheet, type SheetChoices } from "./sheet.ts";
import { listHeadings, textAt } from "./table.ts";

export type { SheetChoices };

export const MAX_GRADEBOOK_BYTES = 32 << 20;

export type Mark = Pick<SubmissionResult, "graded" | "score" | "maxScore">;

/** Where a hand-in's mark goes. */
export interface Placing {
  rows: Row[];
  /** Why it goes to no row, or not to every member of its group. */
  faults: string[];
}

export interface Filled {
  bytes: Uint8Array;
  /** What the teacher should look at that was not known before grading. */
  warnings: string[];
  /** One line that counts what was done. */
  summary: string;
}

function label({ name, id }: Author): string {
  return id === undefined || name.endsWith(`(${id})`) || name === id ? name : `${name} (${id})`;
}

export function linesOf(rows: readonly Row[]): string {
  return `line${rows.length > 1 ? "s" : ""} ${someOf(rows.map(({ line }) => String(line)))}`;
}

/** A sheet, and the rows of it that belong to each hand-in of a class. */
export class Gradebook {
  /** In the order of the hand-ins. */
  readonly placings: Placing[];
  readonly #bytes: Uint8Array;
  readonly #sheet: Sheet;
  readonly #handIns: readonly HandIn[];
  readonly #founds: Found[];
  /** The hand-ins that could be each row's. */
  readonly #claimants = new Map<Row, HandIn[]>();

  /** Throws a Refusal where the column cannot be filled. */
  constructor(
    bytes: Uint8Array,
    choices: SheetChoices,
    { site, handIns }: { site?: Site; handIns: readonly HandIn[] },
  ) {
    const ids = new Set(handIns.flatMap(({ id }) => id ?? []));
    const sheet = readSheet(bytes, choices, site && { site, ids });
    [this.#bytes, this.#sheet, this.#handIns] = [bytes, sheet, handIns];
    this.#founds = findRows(handIns.map(authorOf), {
      ...sheet,
      headings: sheet.table.headings,
      site,
      hasSiteIds: site !== undefined && site === sheet.site && sheet.layout.idColumn !== undefined,
    });
    for (const [index, { rows }] of this.#founds.entries()) {
      for (const row of rows) {
        this.#claimants.get(row)?.push(handIns[index]) ??
          this.#claimants.set(row, [handIns[index]]);
      }
    }
    this.placings = this.#founds.map((found) => this.#place(found));
  }

  #faultOf(row: Row): string | undefined {
    const [rivals, { maxima }] = [this.#claimants.get(row)!, this.#sheet];
    if (rivals.length > 1) {
      const names = rivals.slice(0, 5).map(label).join(", ") + (rivals.length > 5 ? ", ..." : "");
      return `line ${row.line} of the gradebook fits each of ${names}`;
    }
    if (maxima.size === 0 || maxima.has(row)) return undefined;
    return `line ${row.line} of the gradebook gives no maximum, though others do`;
  }

  #place({ rows, isGroup, doubted }: Found): Placing {
    const nowhere = (fault: string) => ({ rows: [], faults: [fault] });
    if (doubted) {
      return nowhere(`line ${doubted.line} of the gradebook has this number, but another name`);
    }
    if (rows.length === 0) return nowhere("the gradebook has no row for this hand-in");
    if (rows.length > 1 && !isGroup) return nowhere(`${linesOf(rows)} of the gradebook all fit`);
    const faults = rows.map((row) => this.#faultOf(row));
    return {
      rows: rows.filter((_, index) => !faults[index]),
      faults: faults.filter((fault) => fault !== undefined),
    };
  }

  get matched(): number {
    return this.placings.filter(({ rows }) => rows.length > 0).length;
  }

  /** Whether the sheet has both the id and the name of most hand-ins, which chance would not give. */
  get confirmsSite(): boolean {
    return 2 * this.#founds.filter(({ isConfirmed, isGroup }) => isConfirmed || isGroup).length >
      this.#founds.length;
  }

  get hasGroups(): boolean {
    return this.#founds.some(({ isGroup }) => isGroup);
  }

  /** Throws a Refusal if no mark would be written. */
  checkMatched(): void {
    if (this.matched > 0) return;
    const [{ faults: [fault] }] = this.placings;
    throw new Refusal(
      `no hand-in has a row of its own in it (${label(this.#handIns[0])}: ${fault}); ` +
        "check that it is this class's sheet, or give --id-column NAME or --group-column NAME",
    );
  }

  /** The name in a row, as far as it can be told from its other cells. */
  nameIn(row: Row): string {
    const { personColumns, idColumn } = this.#sheet.layout;
    const texts = personColumns.filter((column) => column !== idColumn)
      .map((column) => textAt(row, column)).filter(hasLetters).slice(0, 2);
    const areHalves = texts.every((text) => /^\p{Lu}[\p{L}'-]+$/u.test(text));
    return (areHalves ? texts.join(" ") : texts[0]) || row.cells.find(({ text }) => text)!.text;
  }

  #absentees(): Row[] {
    return this.#sheet.layout.rows.filter((row) => !this.#claimants.has(row));
  }

  #scaling(): string {
    const maxima = [...new Set(this.#sheet.maxima.values())].map(String);
    return maxima.length > 0
      ? `out of ${someOf(maxima)}`
      : "unscaled, as the sheet gives no maximum (--out-of N gives one)";
  }

  /** What was understood of the sheet, as a label and a text for each line. */
  describe(): [string, string][] {
    const { site, table: { headings }, column, layout, toldColumn } = this.#sheet;
    const used = this.#founds.flatMap(({ rows, columns }) => rows.length > 0 ? columns : []);
    const shown = used.length > 0 ? used : [toldColumn ?? layout.idColumn ?? []].flat();
    const by = listHeadings([...new Set(shown)].map((at) => headings[at])) || "no column";
    const rows = new Set(this.placings.flatMap(({ rows }) => rows)).size;
    const members = this.hasGroups ? `, to the rows of ${rows} members` : "";
    return [
      ["Sheet", `${site ? `${site.title}'s` : "of no known site"}; rows are found by ${by}`],
      ["Marks", `in '${headings[column]}', ${this.#scaling()}`],
      [
        "Matched",
        `${this.matched} of ${this.placings.length} hand-ins${members}; ` +
        `rows with no hand-in: ${this.#absentees().length}`,
      ],
    ];
  }

  /** One line for each hand-in or row that the teacher should look at. */
  warnings(): string[] {
    return [
      ...this.#sheet.caution ? [this.#sheet.caution] : [],
      ...this.placings.flatMap(({ faults }, index) =>
        faults.map((fault) => `no mark for ${label(this.#handIns[index])}: ${fault}`)
      ),
      ...this.#absentees().map((row) =>
        `no hand-in from ${this.nameIn(row)} (line ${row.line} of the gradebook)`
      ),
    ];
  }

  #edit(row: Row, { score, maxScore }: Mark, decimalMark: string): Edit {
    const { column, table: { separator }, maxima } = this.#sheet;
    const maximum = maxima.get(row);
    const points = maximum && maxScore ? score / maxScore * maximum : score;
    // A site refuses a mark that rounding has lifted over the maximum.
    const rounded = Math.min(Math.round(points * 100) / 100, maximum ?? Infinity);
    const mark = String(rounded).replace(".", decimalMark);
    const cell = row.cells[column];
    const ascii = mark.includes(separator) && !cell?.isQuoted ? `"${mark}"` : mark;
    if (cell) return { start: cell.start, end: cell.end, ascii };
    // Some programs leave out the empty cells at the end of a row.
    const missing = separator.repeat(column + 1 - row.cells.length);
    return { start: row.end, end: row.end, ascii: missing + ascii };
  }

  /** `marks` are in the order of the hand-ins. */
  fill(marks: readonly Mark[]): Filled {
    const { table, column, layout } = this.#sheet;
    const decimalMark = layout.decimalMark ?? decimalMarkOf(table, column);
    const [edits, warnings]: [Edit[], string[]] = [[], []];
    let written = 0;
    for (const [index, { rows }] of this.placings.entries()) {
      const who = label(this.#handIns[index]);
      if (rows.length === 0) continue;
      if (!marks[index].graded) {
        warnings.push(`no mark for ${who}: the hand-in was not fully graded`);
        continue;
      }
      written++;
      for (const row of rows) {
        edits.push(this.#edit(row, marks[index], decimalMark));
        if (textAt(row, column) !== "EX") continue;
        warnings.push(`${who} was excused (EX), and now has a mark`);
      }
    }
    const members = this.hasGroups ? `, for ${edits.length} members` : "";
    return {
      bytes: editSavedText(this.#bytes, edits.sort((a, b) => a.start - b.start)),
      warnings,
      summary:
        `${written} of ${marks.length} marks are in '${table.headings[column]}'${members}, ` +
        `${this.#scaling()}; rows with no hand-in: ${this.#absentees().length}`,
    };
  }
}
