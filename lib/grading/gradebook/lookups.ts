// Indexes a gradebook's columns by the ids and names in them, as people and spreadsheets spell those.

import type { Row } from "../../files/separated_values.ts";
import { plain, textAt } from "./table.ts";

export interface Lookup {
  columns: number[];
  find(text: string): Row[];
}

export function indexRows(
  rows: readonly Row[],
  keysOf: (row: Row) => string[],
): Map<string, Row[]> {
  const index = new Map<string, Row[]>();
  for (const row of rows) {
    for (const key of new Set(keysOf(row))) {
      if (key) index.get(key)?.push(row) ?? index.set(key, [row]);
    }
  }
  return index;
}

export function hasLetters(text: string): boolean {
  return /\p{L}/u.test(text);
}

/** Turns `="007"` and `'007` into `007`. People write those to keep the zeros in a spreadsheet. */
function exactId(text: string): string {
  return plain(text).replace(/^="(.*)"$|^'(.*)/, "$1$2");
}

/** Makes `007` and `7.00` equal to `7`, as spreadsheets do, and `ash@example.edu` to `ash`. */
function looseId(text: string): string {
  return exactId(text).replace(/@.*/, "").replace(/^(\d{1,3})(?:[, ]\d{3})+$/, (grouped) => {
    return grouped.replace(/\D/g, "");
  }).replace(/^0*(\d+)(?:[.,]0{1,2})?$/, "$1");
}

/** `idIn` gives the id in a cell that holds more than it. */
export function idLookup(
  rows: readonly Row[],
  column: number,
  idIn = (cell: string) => cell,
): Lookup {
  const exact = indexRows(rows, (row) => [exactId(textAt(row, column))]);
  const loose = indexRows(rows, (row) => [looseId(idIn(textAt(row, column)))]);
  return {
    columns: [column],
    find: (id) => exact.get(exactId(id)) ?? loose.get(looseId(id)) ?? [],
  };
}

export function wordsOf(name: string): string[] {
  return plain(name).normalize("NFD").replace(/\p{M}/gu, "").match(/[\p{L}\p{N}]+/gu) ?? [];
}

const MAX_NAME_WORDS = 8;

/** A name's words in any order, and run together from any word on, as in `ashzoe` for "Zoë Ash". */
function nameKeys(name: string): string[] {
  const words = hasLetters(name) && !name.includes("@") ? wordsOf(name) : [];
  if (words.length > MAX_NAME_WORDS) return [words.join("")];
  const turned = words.map((_, at) => [...words.slice(at), ...words.slice(0, at)].join(""));
  return [words.toSorted().join(" "), ...turned];
}

/** Finds the name that the columns make together, such as a first and a last name. */
export function nameLookup(rows: readonly Row[], columns: number[]): Lookup {
  const index = indexRows(rows, (row) => {
    const parts = columns.map((column) => textAt(row, column));
    return parts.every(hasLetters) ? nameKeys(parts.join(" ")) : [];
  });
  const find = (name: string) => {
    const [sorted, joined] = nameKeys(name);
    return [...new Set([sorted, joined].flatMap((key) => index.get(key) ?? []))];
  };
  return { columns, find };
}
