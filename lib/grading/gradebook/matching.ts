// Finds each hand-in's row in a gradebook. Where two students could be meant, it takes neither.

import type { Row } from "../../files/separated_values.ts";
import { type HeadingKind, kindOfHeading, plain } from "./headings.ts";
import { type Sheet, textAt } from "./sheet.ts";

export interface Student {
  name: string;
  id?: string;
}

/** The rows that could be a student's. */
type Lookup = (student: Student) => Row[];

function indexRows(rows: readonly Row[], keysOf: (row: Row) => string[]): Map<string, Row[]> {
  const index = new Map<string, Row[]>();
  for (const row of rows) {
    for (const key of new Set(keysOf(row))) {
      if (key) index.get(key)?.push(row) ?? index.set(key, [row]);
    }
  }
  return index;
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

function idLookup({ rows, headings }: Sheet, column: number): Lookup {
  const mayBeMoodles = column === 0 || plain(headings[column]) === "identifier";
  const exact = indexRows(rows, (row) => [exactId(textAt(row, column))]);
  const loose = indexRows(rows, (row) => {
    const id = looseId(textAt(row, column));
    // Moodle's first column says "Participant 51", in the teacher's language.
    return [id, mayBeMoodles ? id.replace(/^\D{5,}(?=\d+$)/, "") : id];
  });
  return ({ name, id = name }) => exact.get(exactId(id)) ?? loose.get(looseId(id)) ?? [];
}

function wordsOf(name: string): string[] {
  return plain(name).normalize("NFD").replace(/\p{M}/gu, "").match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** A name's words in any order, and run together as Canvas does in the names of files. */
function nameKeys(name: string): string[] {
  const words = wordsOf(name);
  return [words.toSorted().join(" "), words.join("")];
}

function columnsOf({ headings }: Sheet, kind: HeadingKind): number[] {
  return headings.flatMap((heading, column) => kindOfHeading(heading) === kind ? [column] : []);
}

/** Gives the names in a row: those of single cells, and the first and last name joined. */
export function namesReader(sheet: Sheet): (row: Row) => string[] {
  const [whole, parts] = [columnsOf(sheet, "name"), columnsOf(sheet, "namePart")];
  return (row) =>
    [parts.map((column) => textAt(row, column)).join(" ").trim()]
      .concat(whole.map((column) => textAt(row, column))).filter(Boolean);
}

function nameLookup({ rows }: Sheet, namesIn: (row: Row) => string[]): Lookup {
  const index = indexRows(rows, (row) => namesIn(row).flatMap(nameKeys));
  return ({ name }) => [...new Set(nameKeys(name).flatMap((key) => index.get(key) ?? []))];
}

/**
 * The columns that may hold ids. A mark in another assignment's column can equal an id by chance,
 * so a column with no telling heading must be one in which most of the hand-ins find a row.
 */
function idLookups(sheet: Sheet, students: readonly Student[]): Lookup[] {
  const headed = columnsOf(sheet, "id");
  const findsMost = (lookup: Lookup) =>
    2 * students.filter((student) => lookup(student).length > 0).length >= students.length;
  const lookups = headed.map((column) => idLookup(sheet, column));
  if (lookups.some(findsMost)) return lookups;
  const unheaded = sheet.headings.keys().filter((column) =>
    column !== sheet.column && !headed.includes(column) && !textAt(sheet.pointsRow, column) &&
    kindOfHeading(sheet.headings[column]) !== "namePart" &&
    (column < sheet.column || headed.length === 0)
  ).map((column) => idLookup(sheet, column));
  return [...lookups, ...unheaded.filter(findsMost)];
}

/** A site gives one kind of id, so only the columns that fit the most hand-ins are believed. */
function bestLookups(lookups: Lookup[], students: readonly Student[], byName: Lookup): Lookup[] {
  const scores = lookups.map((lookup) =>
    students.reduce((score, student) => {
      const [row] = lookup(student);
      return score + (row ? 1 + +byName(student).includes(row) : 0);
    }, 0)
  );
  const best = Math.max(...scores);
  return lookups.filter((_, index) => scores[index] === best);
}

/** For each student, every row that could be theirs: by id, or by name if they have no id. */
export function candidateRows(sheet: Sheet, students: readonly Student[]): Row[][] {
  const namesIn = namesReader(sheet);
  const byName = nameLookup(sheet, namesIn);
  // The headings may be in any language, so a name in any column can speak against an id.
  const byAnyCell = nameLookup(
    sheet,
    (row) =>
      row.cells.map(({ text }) => text).filter((text) => /\p{L}/u.test(text)).concat(namesIn(row)),
  );
  const { withId = [], without = [] } = Object.groupBy(
    students,
    ({ id }) => id === undefined ? "without" : "withId",
  );
  const forIds = bestLookups(idLookups(sheet, withId), withId, byName);
  const forNames = [byName, ...idLookups(sheet, without)];
  return students.map((student) => {
    const lookups = student.id === undefined ? forNames : forIds;
    const rows = [...new Set(lookups.flatMap((lookup) => lookup(student)))];
    // If the id leads to one student and the name to others, the id is of some other kind. Moodle,
    // for one, gives a group's hand-in the group's number, which may also be some participant's.
    const namesakes = (student.id === undefined ? byName : byAnyCell)(student);
    return rows.length === 1 && !namesakes.includes(rows[0]) ? [...rows, ...namesakes] : rows;
  });
}
