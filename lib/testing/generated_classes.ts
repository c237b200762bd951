// Makes up a class, with its download and its sheet, out of names and numbers that tend to collide.

import type { Random } from "../samples/random.ts";
import { type Files, zipOf } from "./hand_ins.ts";

interface Student {
  first: string;
  last: string;
  login: string;
  /** The site's number, and the university's. */
  id: number;
  number: number;
  group: number;
}

export interface GeneratedClass {
  /** What was chosen, for a failing test's message. */
  kind: string;
  /** The one file of each hand-in holds its mark, which no other hand-in has. */
  files: Files;
  sheet: string;
  /** The column to fill, and the mark that is due in each of the sheet's last rows. */
  column: string;
  due: (number | undefined)[];
}

const FIRST = ["Al", "Bo", "Zoë", "Lee", "Ann Marie", "学生", "Kim"];
const LAST = ["Ash", "Lee", "O'Neil", "Birch-Elm", "Kim", "四", "Ash2", "de la Cruz"];
const GROUPS = ["1", "2", "Team 1", "Team 10", "A/B_team", "AB team", "R&D", "Lee"];

const moodleName = (name: string) =>
  name.replace(/&/g, "amp;").replace(/['/]/g, "").replace(/_/g, " ");
const fullName = ({ first, last }: Student) => `${first} ${last}`;
const canvasName = ({ first, last }: Student) =>
  `${last}${first}`.toLowerCase().replace(/[^\p{L}\d]/gu, "");

/** The path of a hand-in's file. `serial` is a file's id, or a group's. */
const DOWNLOADS: Record<string, (student: Student, serial: number) => string> = {
  canvas: (one, serial) => `${canvasName(one)}_${one.id}_${900 + serial}_Makefile`,
  quiz: (one, serial) =>
    `${
      `${one.last} ${one.first}${one.id}`.replaceAll(" ", "_").replace(/[^-\w]/g, "").toLowerCase()
    }_question_5_${900 + serial}_Makefile`,
  moodle: (one) => `${moodleName(fullName(one))}_${one.id}_assignsubmission_file/Makefile`,
  blind: (one) => `Participant_${one.id}_assignsubmission_file_Makefile`,
  groups: ({ group }) => `${moodleName(GROUPS[group])}_${group + 1}_assignsubmission_file/Makefile`,
  blackboard: ({ login }) => `Lab_1_${login}_attempt_2024-03-01-10-00-00_Makefile`,
  logins: ({ login }) => `${login}/Makefile`,
  numbers: ({ number }) => `${number}/Makefile`,
  ids: ({ id }) => `${id}/Makefile`,
  course: ({ number, login, group }) => `lab_${group % 2}_${number}_${login}.zip`,
};

type Cells = (string | number)[];

/** The rows above the students, a student's row, and the downloads that go with the sheet. */
interface SheetKind {
  top: Cells[];
  row(student: Student, quiz: number, other: Student): Cells;
  downloads: string[];
}

const SHEETS: Record<string, SheetKind> = {
  canvas: {
    top: [
      ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Lab 10 (9)", "Lab 1 (8)"],
      ["    Points Possible", "", "", "", "", "20.00", "1000.00"],
    ],
    row: (one, quiz) => [`${one.last}, ${one.first}`, one.id, one.number, one.login, "A", quiz, ""],
    downloads: ["canvas", "quiz", "logins", "numbers", "ids", "course"],
  },
  worksheet: {
    top: [["a", "b", "c", "d", "Lab 1", "e", "f", "g"]],
    row: (
      one,
    ) => [`Participant ${one.id}`, fullName(one), one.number, "sent", "", "1000.000", "Y", "-"],
    downloads: ["moodle", "blind", "groups", "numbers"],
  },
  groupWorksheet: {
    top: [["a", "b", "c", "d", "Lab 1", "e", "f", "g"]],
    row: (
      one,
    ) => [`Teilnehmer/in${one.id}`, fullName(one), "x", GROUPS[one.group], "", "1000,00", "J", "-"],
    downloads: ["groups", "moodle"],
  },
  blackboard: {
    top: [[
      "Last",
      "First",
      "Username",
      "Student ID",
      "Q [Total Pts: 20] |4",
      "Lab 1 [Total Pts: 1,000] |5",
    ]],
    row: (one, quiz) => [one.last, one.first, one.login, one.number, quiz, ""],
    downloads: ["blackboard", "logins", "numbers"],
  },
  own: {
    top: [["Vorname", "Name", "Matrikel", "Mail", "Quiz", "Partner", "Lab 1"]],
    row: (
      one,
      quiz,
      other,
    ) => [one.first, one.last, one.number, `${one.login}@example.edu`, quiz, other.login, ""],
    downloads: Object.keys(DOWNLOADS),
  },
};

export function generateClass(random: Random): GeneratedClass {
  const ids = new Set(Array.from({ length: 2 + random.below(8) }, () => 1 + random.below(14)));
  const students = Array.from(ids, (id): Student => ({
    first: random.pick(FIRST),
    last: random.pick(LAST),
    login: `${random.pick(["s", "s_a", "ab."])}${id}`,
    id,
    number: 20240000 + 7 * id,
    group: random.below(GROUPS.length),
  }));
  const sheetName = random.pick(Object.keys(SHEETS));
  const { top, row, downloads } = SHEETS[sheetName];
  const download = random.pick(downloads);
  const ownerOf = (one: Student) => download === "groups" ? one.group : one.id;
  const markOf = (one: Student) => 100 + ownerOf(one);
  const absent = new Set(students.slice(1).filter(() => random.below(5) === 0).map(ownerOf));
  absent.delete(ownerOf(students[0]));
  const files: Files = {};
  for (const [serial, one] of students.entries()) {
    if (absent.has(ownerOf(one))) continue;
    const [path, text] = [DOWNLOADS[download](one, serial), String(markOf(one))];
    files[path] = path.endsWith(".zip") ? zipOf({ Makefile: text }) : text;
  }
  // A student who has left the course has no row. Nothing could tell them from a namesake.
  const labelOf = (one: Student) =>
    download === "groups" ? moodleName(GROUPS[one.group]) : [one.first, one.last].sort().join();
  const listed = students.filter((one) => {
    const hasNamesake = students.some((other) => other !== one && labelOf(other) === labelOf(one));
    return hasNamesake || random.below(6) > 0 || one === students[0];
  });
  const rows = listed.map((one, at) =>
    row(one, random.below(15), listed[(at + 1) % listed.length])
  );
  return {
    kind: `${download} download, ${sheetName} sheet`,
    files,
    sheet: [...top, ...rows].map((cells) => cells.map((cell) => `"${cell}"`).join(",")).join("\n"),
    column: String(top[0].find((heading) => /^Lab 1\b/.test(String(heading)))),
    due: listed.map((one) => absent.has(ownerOf(one)) ? undefined : markOf(one)),
  };
}
