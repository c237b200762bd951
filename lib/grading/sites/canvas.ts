// Canvas, as its source has it: lib/content_zipper.rb and app/models/quizzes/quiz_submission_zipper.rb
// (the download), lib/gradebook_exporter.rb (the sheet), app/models/abstract_assignment.rb (feedback).

import { extname } from "node:path";
import { Refusal } from "../../io/failure.ts";
import { someOf } from "../../text.ts";
import { decimalMarkIn, parseMaximum } from "../gradebook/numbers.ts";
import { columnsWhere, plain, type SheetTable, textAt } from "../gradebook/table.ts";
import { archiveStem, isMeantAsArchive } from "../hand_ins/archives/mod.ts";
import type { Listed } from "../hand_ins/folder_copy.ts";
import {
  type Claim,
  type Doubt,
  entriesMatching,
  rivalUploads,
  type SheetLayout,
  type Site,
} from "./site.ts";

const ASSIGNMENT_FILE =
  /^(?:(?<late>LATE_)?anon_(?<anonymous>[a-zA-Z\d]{5})|(?<name>.*?)_(?<late2>LATE_|late_)?(?<user>\d+))_(?:(?<serial>\d+)_(?<file>.+)|(?:text|link)\.html)$/s;
/** Nothing parts the name from the user's id. */
const QUIZ_FILE = /^(?<name>[-\w]*?)(?<digits>\d+)_question_\d+_(?<serial>\d+)_(?<file>.+)$/s;
/** Canvas adds the assignment's id to its name. */
const ASSIGNMENT_ID = /\s*\(\d+\)$/;

function uploadOf(entry: Listed, { file, serial }: Record<string, string>): Claim["upload"] {
  return file ? { name: entry.isDirectory ? "" : file, serial: +serial } : undefined;
}

function quizClaims(entries: readonly Listed[]): Claim[] {
  return entriesMatching(entries, QUIZ_FILE).map(({ entry, parts }) => {
    const { name, digits } = parts;
    // The name may end in digits of its own, and Canvas leaves out its letters that are not ASCII.
    const readings = Array.from(digits, (_, at) => ({
      id: digits.slice(at),
      fits: (rowName: string) => asciiOf(rowName) === asciiOf(name + digits.slice(0, at)),
    }));
    const shown = name.replace(/^_+|_+$/g, "") || digits;
    const upload = uploadOf(entry, parts);
    return { entry, key: `quiz ${name}${digits}`, name: shown, id: digits, readings, upload };
  });
}

function asciiOf(name: string): string {
  return name.normalize().replace(/[^a-z\d]/gi, "").toLowerCase();
}

/** Canvas takes the first two numbers between underscores, so the name must not look like one. */
function feedbackPath(name: string, { anonymous, user, serial }: Record<string, string>): string {
  const label = name.replaceAll("_", "-").replace(/^(\d+|anon)$/, "student$1");
  return `${anonymous ? "anon" : label}_${anonymous ?? user}_${serial}_feedback.html`;
}

function claim(entries: readonly Listed[]): Claim[] {
  const fromQuiz = quizClaims(entries);
  const taken = new Set(fromQuiz.map(({ entry }) => entry));
  const rest = entries.filter((entry) => !taken.has(entry));
  return fromQuiz.concat(
    entriesMatching(rest, ASSIGNMENT_FILE).map(({ entry, parts }) => {
      const id = parts.user ?? parts.anonymous;
      const name = parts.anonymous ? `anon_${id}` : parts.name || id;
      const [late, upload] = [!!(parts.late ?? parts.late2), uploadOf(entry, parts)];
      const feedback = upload && { feedbackPath: feedbackPath(name, parts) };
      return { entry, key: `${id} ${name}`, name, id, late, upload, ...feedback };
    }),
  );
}

function isWhole({ entry }: Claim): boolean {
  return entry!.isDirectory || isMeantAsArchive(entry!.path, entry!.name);
}

function namesOf(claims: readonly Claim[]): string[] {
  return claims.map(({ entry }) => entry!.name).sort();
}

/** Whether a user's one file id is on several files. An archive may lie beside its unpacked folder. */
function reusesFileId(ofUser: readonly Claim[]): boolean {
  return new Set(ofUser.map(({ upload }) => upload?.serial)).size === 1 &&
    new Set(namesOf(ofUser).map(archiveStem)).size > 1;
}

/** Where no other user shows that the names are Canvas's, loose files of one kind are suspect too. */
function mayMerge(ofUser: readonly Claim[], users: number): string[] {
  const names = namesOf(ofUser);
  const areAlike = names.length > 1 && new Set(names.map((name) => extname(name))).size === 1;
  return reusesFileId(ofUser) || users === 1 && areAlike ? names : rivalUploads(ofUser);
}

/** Many courses have names such as `lab_3_20240001_ash.zip`, which fit the pattern by chance. */
function doubt(claims: readonly Claim[], others: number): Doubt | undefined {
  const users = [...Map.groupBy(claims, ({ key }) => key).values()];
  const isMost = (some: readonly unknown[]) => 2 * some.length >= users.length;
  if (users.length < others) return { reason: "most of its names do not fit", isCertain: true };
  // A quiz's names do not fit by chance.
  const loose = users.filter(([{ readings }]) => !readings);
  const byId = Map.groupBy(loose, ([{ id }]) => id);
  if (isMost(loose.filter(([{ id }]) => byId.get(id)!.length > 1))) {
    return { reason: "one user's id goes with several names", isCertain: true };
  }
  const haveOneName = users.length > 1 && claims.every(({ name }) => name === claims[0].name);
  const merged = loose.filter((ofUser) =>
    rivalUploads(ofUser).length > 0 || reusesFileId(ofUser) || haveOneName && ofUser.length > 1
  );
  if (merged.length === 0 || !isMost(merged) && !haveOneName) return undefined;
  // Canvas writes names in lower case, and gives each file an id of its own.
  const isForeign = claims.every(({ name }) => /^(?!anon_).*[A-Z]/.test(name)) ||
    merged.every(reusesFileId);
  return {
    reason: `${someOf(namesOf(merged[0]), 3)} would be one student's`,
    isCertain: isForeign && claims.every(isWhole),
  };
}

/** The row "Points Possible". In any language, it has a label but no id, and precedes the students. */
function findPointsRow({ headings, rows }: SheetTable, idColumn: number): number {
  const labelled = rows.findIndex(({ cells }) =>
    cells.some(({ text }) => plain(text) === "points possible")
  );
  if (labelled >= 0 || idColumn < 1 || !headings.some((text) => ASSIGNMENT_ID.test(text))) {
    return labelled;
  }
  const above = rows.findIndex((row) => textAt(row, idColumn)) - 1;
  const isLabelled = above >= 0 && above <= 1 && textAt(rows[above], 0);
  return isLabelled && headings.some(isSisHeading) ? above : -1;
}

function isSisHeading(heading: string): boolean {
  return /^SIS (User|Login) ID$/.test(heading);
}

function layoutOf(table: SheetTable, column: number): SheetLayout | undefined {
  const { headings } = table;
  const idColumn = headings.findIndex((heading) => plain(heading) === "id");
  const at = findPointsRow(table, idColumn);
  if (at < 0 && (idColumn < 0 || !headings.some(isSisHeading))) return undefined;
  const pointsRow = table.rows[at];
  const points = textAt(pointsRow, column);
  if (/^\(.*\)$/.test(points)) {
    throw new Refusal(`Canvas computes the column '${headings[column]}', and takes no marks there`);
  }
  const isForMarks = (heading: string, index: number) =>
    ASSIGNMENT_ID.test(heading) || /^[\d(]/.test(textAt(pointsRow, index));
  return {
    // Above the points, a row with no name may say how marks are posted.
    rows: table.rows.filter((row, index) => index > at || index < at && textAt(row, 0)),
    personColumns: columnsWhere(table, (heading, index) => !isForMarks(heading, index)),
    idColumn: idColumn < 0 ? undefined : idColumn,
    maximumOf: () => parseMaximum(points, "of the column"),
    decimalMark: decimalMarkIn([points]),
  };
}

export const CANVAS: Site = {
  name: "canvas",
  title: "Canvas",
  claim,
  doubt,
  mayMerge,
  spell: (name) => name.normalize().toLowerCase().replace(/[^\p{L}\p{M}\p{N}_]/gu, ""),
  titleIn: (heading) => heading.replace(ASSIGNMENT_ID, ""),
  layoutOf,
  feedbackSteps: 'In Canvas, give it to the assignment\'s "Re-upload Submissions".',
};
