// Reads a gradebook's numbers, and finds out how it writes a fraction.

import { Refusal } from "../../io/failure.ts";
import type { SheetLayout } from "../sites/site.ts";
import { type SheetTable, textAt } from "./table.ts";

/** Reads `1,000.5` and `1.000,5` alike, and no text as 0. `1,000` could also mean 1. */
export function parseMaximum(text: string, where: string): number {
  const digits = text.replace(/[\s']/g, "");
  const refuse = (reason: string) => {
    throw new Refusal(`the maximum '${text}' ${where} ${reason}; give it with --out-of N`);
  };
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(digits)) {
    refuse(`could be ${digits.replace(/\D/, "")} or ${Number(digits.replace(",", "."))}`);
  }
  const number = Number(digits.replace(/[.,](?=.*[.,])/g, "").replace(",", "."));
  return number >= 0 && number < Infinity ? number : refuse("is not a number");
}

/** What most of the fractions among the texts are written with. Three digits may be thousands. */
export function decimalMarkIn(texts: readonly string[]): string | undefined {
  const marks = texts.flatMap((text) => text.match(/^\d+([.,])(\d\d?|\d{4,})$/)?.[1] ?? []);
  if (marks.length === 0) return undefined;
  return 2 * marks.filter((mark) => mark === ",").length > marks.length ? "," : ".";
}

/** For a sheet in which each row has its maximum in `column`. */
export function maximumIn(
  { rows }: SheetTable,
  column: number,
): Pick<SheetLayout, "maximumOf" | "decimalMark"> {
  return {
    maximumOf: (row) => parseMaximum(textAt(row, column), `on line ${row.line}`),
    decimalMark: decimalMarkIn(rows.map((row) => textAt(row, column))),
  };
}

/** By the column's own numbers, then the whole sheet's. Semicolons go with a decimal comma. */
export function decimalMarkOf({ rows, separator }: SheetTable, column: number): string {
  return decimalMarkIn(rows.map((row) => textAt(row, column))) ??
    decimalMarkIn(rows.flatMap(({ cells }) => cells.map(({ text }) => text))) ??
    (separator === ";" ? "," : ".");
}
