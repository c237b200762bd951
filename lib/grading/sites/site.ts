// What we know of a course site: its download, its sheet of marks, and how it takes feedback.

import type { Row } from "../../files/separated_values.ts";
import type { SheetTable } from "../gradebook/table.ts";
import { archiveStem, isMeantAsArchive } from "../hand_ins/archives/mod.ts";
import type { Listed } from "../hand_ins/folder_copy.ts";
import type { Author, Upload } from "../hand_ins/hand_in.ts";

/** What one entry of a download is, and whose. A joint entry has a claim for each student. */
export interface Claim extends Author {
  /** Absent where the site lists a hand-in that the download lacks. */
  entry?: Listed;
  /** Equal for all claims of one student. Empty for an entry that is nobody's. */
  key: string;
  late?: boolean;
  /** When it was handed in, as text that sorts by time. */
  attempt?: string;
  /** Absent for what the site itself wrote, such as a receipt or a typed comment. */
  upload?: Omit<Upload, "path">;
  note?: string;
  /** The path in a zip of feedback under which the site gives a page to this student. */
  feedbackPath?: string;
}

/** Why a download may not be a site's, though its names fit. */
export interface Doubt {
  reason: string;
  /** Set where the site cannot have written it. */
  isCertain?: boolean;
}

/** What the columns and rows of a sheet are. */
export interface SheetLayout {
  /** Those of students. */
  rows: Row[];
  /** The columns that may say whose a row is. */
  personColumns: number[];
  /** The one that holds the id which the site's download gives. */
  idColumn?: number;
  /** The one that holds the whole name, where the site fixes that. */
  nameColumn?: number;
  /** The id in a cell of that column, if it is not the whole cell. */
  idIn?(cell: string): string;
  /** The columns that may name each student's group. */
  groupColumns?: number[];
  /** What a row's mark is out of: 0 where the sheet does not say. Throws a Refusal in doubt. */
  maximumOf(row: Row): number;
  /** Set where the sheet shows how the site writes a fraction. */
  decimalMark?: string;
  /** What the teacher should check about the maximum. */
  caution?: string;
}

export interface Site {
  /** As `--site` takes it. */
  name: string;
  title: string;

  /** Claims those of a folder's entries that the site would have named so. */
  claim(entries: readonly Listed[]): Claim[] | Promise<Claim[]>;
  /** For a site whose names can fit by chance. `others` counts the unclaimed folders and archives. */
  doubt?(claims: readonly Claim[], others: number): Doubt | undefined;
  /** Those of one student's entries that could be several students', if the site is the wrong one. */
  mayMerge?(ofStudent: readonly Claim[], students: number): string[];
  /** Set where the id of a group's hand-in can equal that of some student. */
  numbersGroups?: true;
  /** What is left of a person's or group's name in the download. */
  spell?(name: string): string;

  /** The assignment's name in a heading, less what the site adds to it. */
  titleIn?(heading: string): string;
  /** The column for marks, if the table is the site's and the site has only one. */
  markColumn?(table: SheetTable): number | undefined;
  /**
   * Undefined if the table is not the site's. `ids` are those of the hand-ins, if the download is
   * the site's. Throws a Refusal if `column` takes no marks.
   */
  layoutOf(table: SheetTable, column: number, ids?: ReadonlySet<string>): SheetLayout | undefined;

  /** How to give the site a zip of feedback, if it takes one. */
  feedbackSteps?: string;
}

/** The entries whose names match, each with the pattern's named groups. */
export function entriesMatching(
  entries: readonly Listed[],
  pattern: RegExp,
): { entry: Listed; parts: Record<string, string> }[] {
  return entries.flatMap((entry) => {
    const parts = entry.name.match(pattern)?.groups;
    return parts ? [{ entry, parts }] : [];
  });
}

/**
 * Those of one student's uploads that could each be a whole hand-in: folders and archives, or files
 * of one name. Empty unless there are two. An archive and its unpacked folder count once.
 */
export function rivalUploads(claims: readonly Claim[]): string[] {
  const uploads = claims.flatMap(({ entry, upload }) => entry && upload ? [{ entry, upload }] : []);
  const byName = Map.groupBy(uploads, ({ upload }) => upload.name);
  const rivals = uploads.filter(({ entry, upload }) =>
    entry.isDirectory || isMeantAsArchive(entry.path, entry.name) ||
    byName.get(upload.name)!.length > 1
  ).map(({ entry }) => entry.name);
  return new Set(rivals.map(archiveStem)).size > 1 ? rivals.sort() : [];
}
