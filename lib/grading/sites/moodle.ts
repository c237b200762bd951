// Moodle, as its source has it under mod/assign: classes/downloader.php (the download),
// gradingtable.php (the grading worksheet), feedback/file/importziplib.php (feedback).

import type { Row } from "../../files/separated_values.ts";
import { Refusal } from "../../io/failure.ts";
import { ownLayout } from "../gradebook/own_sheet.ts";
import { columnsWhere, type SheetTable, textAt } from "../gradebook/table.ts";
import type { Listed } from "../hand_ins/folder_copy.ts";
import { type Claim, entriesMatching, type SheetLayout, type Site } from "./site.ts";

const ENTRY =
  /^(?<owner>(?<name>.*?)(?:_(?<id>\d+))?)_assignsubmission_(?<plugin>[a-z\d]+)(?:_(?<file>.*)|(?<suffix>\..+))?$/s;
/** "Participant 51", in the teacher's language. A login such as `ash51` has no capital. */
const PARTICIPANT = /^([\p{Lu}\p{Lo}]\D{2,})(\d+)$/u;
/** Moodle puts nothing between thousands, so `100.000` is 100. */
const NUMBER = /^\d+([.,٫]\d+)?$/;
/** A scale's steps stand on a line each, or have spaces where the line ends were. */
const SCALE = /\S(\s*\n\s*| {3,})\S/;

function claim(entries: readonly Listed[]): Claim[] {
  return entriesMatching(entries, ENTRY).map(({ entry, parts }) => {
    const { owner, name, id, plugin, file, suffix } = parts;
    const upload = { name: file || (entry.isDirectory ? "" : `upload${suffix ?? ""}`) };
    // Before version 4.1, a folder's name ends in an underscore.
    const folder = `${owner}_assignsubmission_file${file === "" ? "_" : ""}`;
    return {
      entry,
      key: owner.normalize() || entry.name,
      name: name || (id ?? entry.name),
      id,
      feedbackPath: `${folder}/feedback.html`,
      ...plugin === "file" && { upload },
    };
  });
}

/** A group's name is first escaped for HTML, so `R&D` comes out as `Ramp;D`. */
function spell(name: string): string {
  return name.normalize().replace(/[\p{Cc}&<>"`|':\\/]/gu, "").replace(/(amp|lt|gt|quot);/g, "")
    .replace(/[_\s]+/g, " ").trim();
}

/**
 * The worksheet's headings are in the teacher's language, but its columns keep their order: the
 * participant, the name and other details, the status, any dates, the group, the marker, the mark,
 * its maximum or scale, the state of marking, whether it can be changed, and a time of last change.
 * Only the participant, the status and the last four but the state are always there.
 */
interface Worksheet {
  idColumn: number;
  rows: Row[];
  /** The column for marks, if the one after it is a maximum or a scale. */
  column?: number;
  /** Whether a time of last change stands where it should. Few other sheets have all of that. */
  isWhole: boolean;
}

function participants(
  { headings, rows }: SheetTable,
): Pick<Worksheet, "idColumn" | "rows"> | undefined {
  for (const idColumn of headings.keys()) {
    const byWord = Map.groupBy(rows, (row) => textAt(row, idColumn).match(PARTICIPANT)?.[1]);
    for (const [word, alike] of byWord) {
      if (word && 2 * alike.length > rows.length) return { idColumn, rows: alike };
    }
  }
  return undefined;
}

function readWorksheet(table: SheetTable): Worksheet | undefined {
  const found = participants(table);
  if (!found) return undefined;
  const all = (column: number, fits: (text: string) => boolean) =>
    found.rows.every((row) => fits(textAt(row, column)));
  const isTime = (text: string) => text === "-" || /\d{4}/.test(text) && /\d[:.h]\d\d/.test(text);
  const timeFollows = (column: number) => all(column + 3, isTime) || all(column + 4, isTime);
  const isNumber = (text: string) => NUMBER.test(text);
  const scaled = columnsWhere(table, (_, at) => all(at + 1, (text) => SCALE.test(text)));
  const pointed = columnsWhere(
    table,
    (_, at) => all(at + 1, isNumber) && all(at, (text) => !text || isNumber(text)),
  );
  // A group's name or a student's own number can look like a mark too, but they come earlier.
  const whole = scaled.find(timeFollows) ?? pointed.findLast(timeFollows);
  return {
    ...found,
    column: whole ?? pointed.at(-1) ?? scaled.at(-1),
    isWhole: whole !== undefined,
  };
}

function refuseScale(text: string): never {
  const steps = text.split(/\s*\n\s*| {3,}/).join(", ");
  throw new Refusal(
    `the assignment is marked on a scale (${steps}), which takes no numbers; ` +
      "in Moodle, set its type of grade to Point, and download the worksheet again",
  );
}

function worksheetLayout(
  table: SheetTable,
  told: number,
  ids?: ReadonlySet<string>,
): SheetLayout | undefined {
  const worksheet = readWorksheet(table);
  if (!worksheet) return undefined;
  const { idColumn, rows, isWhole } = worksheet;
  const column = isWhole ? worksheet.column! : told;
  const limits = rows.map((row) => textAt(row, column + 1));
  // In a worksheet that has lost columns, what follows the marks may be something else.
  const hasLimit = isWhole || worksheet.column === told && new Set(limits).size === 1;
  const idIn = (cell: string) => cell.replace(PARTICIPANT, "$2");
  const hasId = (row: Row) => ids?.has(idIn(textAt(row, idColumn)));
  // A maximum such as "10,00" is written as only a program would, and a plain 10 is not.
  const looksCut = hasLimit && idColumn === 0 && (ids || /\D/.test(limits[0]));
  if (!isWhole && !looksCut && !rows.some(hasId)) return undefined;

  if (hasLimit && SCALE.test(limits[0])) refuseScale(limits[0]);
  if (isWhole && told !== column && rows.some((row) => textAt(row, told))) {
    const [asked, right] = [told, column].map((at) => table.headings[at]);
    throw new Refusal(`Moodle takes marks in the column '${right}', and not in '${asked}'`);
  }
  const groupColumns = [column - 1, column - 2].filter((at) => at >= idColumn + 2);
  const maximum: Pick<SheetLayout, "maximumOf" | "decimalMark"> = hasLimit
    ? {
      maximumOf: (row) => Number(textAt(row, column + 1).replace(/\D/, ".")) || 0,
      decimalMark: limits[0].match(/[.,]/)?.[0],
    }
    : ownLayout(table, column);
  return {
    rows,
    personColumns: columnsWhere(
      table,
      (_, at) => at === idColumn || at < column && at !== told && at !== groupColumns[0],
    ),
    idColumn,
    nameColumn: idColumn + 1,
    idIn,
    groupColumns,
    maximumOf: maximum.maximumOf,
    decimalMark: maximum.decimalMark,
  };
}

/** An export of the whole gradebook has no maxima. It ends with the time at which it was made. */
function exportLayout(table: SheetTable, column: number): SheetLayout | undefined {
  const { headings, rows } = table;
  const hasTimes = rows.every((row) => /^\d{10}$/.test(textAt(row, headings.length - 1)));
  // As in "Assignment: Huffman (Real)".
  const first = headings.findIndex((heading) => /[:：].*[(（].*[)）]$/.test(heading));
  if (!hasTimes || first < 0 || column < first) return undefined;
  return { rows, personColumns: columnsWhere(table, (_, at) => at < first), maximumOf: () => 0 };
}

export const MOODLE: Site = {
  name: "moodle",
  title: "Moodle",
  claim,
  numbersGroups: true,
  spell,
  markColumn: (table) => readWorksheet(table)?.column,
  layoutOf: (table, column, ids) =>
    exportLayout(table, column) ?? worksheetLayout(table, column, ids),
  feedbackSteps:
    "In Moodle, upload the sheet of marks first: after the feedback, it is taken for " +
    'out of date. Then choose "Upload multiple feedback files in a zip".',
};
