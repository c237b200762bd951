// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, match, throws } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { SITES } from "../sites/mod.ts";
import { Gradebook } from "./mod.ts";

const marked = (name, id, score, graded = true) => ({ name, id, score, maxScore: 80, graded });

/** `told` is the column's name, or all the choices and the name of the download's site. */
function filled(text, told, handIns) {
  const { site, ...choices } = typeof told === "string" ? { column: told } : told;
  const roster = { handIns, site: SITES.find(({ name }) => name === site) };
  const gradebook = new Gradebook(Buffer.from(text), choices, roster);
  const { bytes, warnings, summary } = gradebook.fill(handIns);
  return {
    bytes,
    summary,
    warnings: [...gradebook.warnings(), ...warnings],
    text: Buffer.from(bytes).toString(),
  };
}

/** In `template`, `<old|new>` is a cell before and after. */
function sides(template) {
  return ["$1", "$2"].map((side) => template.replace(/<([^<>|]*)\|([^<>]*)>/g, side));
}

function check(template, column, handIns) {
  const [before, after] = sides(template);
  const result = filled(before, column, handIns);
  equal(result.text, after);
  return result;
}

const CANVAS = `Student,ID,SIS User ID,SIS Login ID,Section,Lab (7),Huffman (8),Final Score
,,,,,,Manual Posting,
    Points Possible,,,,,20.00,50.00,(read only)
"Ash, Zoë",11,0012,zash,"A; B",12.00,<|50>,1
"Birch, Bo",12,0011,bbirch,"A; B",11.00,<3.00|20.63>,2
"Cedar, Cy",13,0099,ccedar,"A; B",14.00,7.00,3
"Dill, Di",15,0098,ddill,"A; B",,8.00,4
`;
const CLASS = [
  marked("ashzoë", "11", 80),
  marked("birchbo", "12", 33),
  marked("elmed", "14", 80),
  marked("dilldi", "15", 80, false),
];

Deno.test("Canvas's marks are scaled, and both kinds of mismatch are listed", () => {
  const { warnings, summary } = check(CANVAS, "huff", CLASS);
  deepEqual(warnings, [
    "no mark for elmed (14): the gradebook has no row for this hand-in",
    "no hand-in from Cedar, Cy (line 6 of the gradebook)",
    "no mark for dilldi (15): the hand-in was not fully graded",
  ]);
  equal(summary, "2 of 4 marks are in 'Huffman (8)', out of 50; rows with no hand-in: 1");
});

Deno.test("the encoding, the byte order mark and the line ends stay", () => {
  const encodings = [
    (text) => Buffer.from(`\ufeff${text}`),
    (text) => Buffer.from(text, "latin1"),
    (text) => Buffer.from(`\ufeff${text}😀`, "utf16le"),
    (text) => Buffer.from(text, "utf16le"),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  ];
  for (const encode of encodings) {
    for (const lineEnd of ["\n", "\r\n", "\r"]) {
      const [before, after] = sides(CANVAS.replaceAll("\n", lineEnd)).map(encode);
      deepEqual(Buffer.from(filled(before, "Huffman", CLASS).bytes), after);
    }
  }
});

Deno.test("a maximum that has the column's name is found wherever it stands", () => {
  for (const heading of ["HW 1 - Max Points", "HW 1  Max Points", "HW 1 (max)", "hw 1_max"]) {
    const sheet = `SID,HW 10 - Max Points,${heading},HW 1,Late\n007,5,50,<|25>,0\n`;
    check(sheet, "HW 1", [marked("Al Ash", "007", 40)]);
  }
});

const MOODLE = { site: "moodle" };
const TIME = '"Monday, 4 March 2024, 10:33 AM"';

Deno.test("Moodle's worksheet is read by the order of its columns, in any language", () => {
  const handIns = [marked("Al Ash", "51", 33), marked("Bo Birch", "52", 80)];
  for (const told of [MOODLE, {}, "e"]) {
    check(
      `\ufeffa,b,c,d,e,f,g,h,i
"Participant 51","Al Ash",52,sent,<|41.25>,100.000,Yes,${TIME},"one, ""two""
three"
"Participant 52","Bo Birch",51,sent,<7.000|100>,100.000,Yes,-,`,
      told,
      handIns,
    );
  }
  check(
    'ID,Vollständiger Name,Bewertung,Bestwertung\nTeilnehmer/in51,Al Ash,<|"41,25">,"100,00"',
    MOODLE,
    handIns.slice(0, 1),
  );
  check("a,b,c,d,e,f,g,h\nUser 51,Sukarno,Physics,sent,<|5>,10,Yes,-", MOODLE, [
    marked("Sukarno", "51", 40),
  ]);
  // An empty detail and a number come before the mark; so do a due date, a group and a marker.
  check(
    `a,b,c,d,e,f,g,h,i,j,k,l,m\n参加者51,Al Ash,,7,sent,${TIME},3,Tutor,<|4.13>,10,new,Yes,-`,
    MOODLE,
    handIns.slice(0, 1),
  );
});

Deno.test("a group's mark goes to its members, and never to the participant of its number", () => {
  const sheet = (...marks) =>
    "ID,Name,Status,Gruppe,Bewertung,Bestwertung\n" +
    ["Red", "A/B_team", "A/B_team", "R&D", "Solo"].map((group, at) =>
      `Participant ${at + 5},Student ${"ABCDE"[at]},sent,${group},<|${marks[at] ?? ""}>,80\n`
    ).join("");
  const groups = [marked("AB team", "5", 1), marked("Red", "6", 2), marked("Ramp;D", "7", 3)];
  const { warnings, summary } = check(sheet(2, 1, 1, 3), MOODLE, [...groups, marked("X", "9", 4)]);
  deepEqual(warnings, [
    "no mark for X (9): the gradebook has no row for this hand-in",
    "no hand-in from Student E (line 6 of the gradebook)",
  ]);
  match(summary, /^3 of 4 marks are in 'Bewertung', for 4 members/);
  match(check(sheet(), MOODLE, [marked("Gone", "5", 1)]).warnings[0], /this number, but another/);
  const alike = "a,b,Group,Grade,Max\nUser 1,Al,A/B,,9\nUser 2,Bo,AB,,9";
  match(check(alike, MOODLE, [marked("AB", "7", 1)]).warnings[0], /lines 2, 3 .* all fit/);
});

Deno.test("an export of Moodle's gradebook needs --out-of, and its numbers are not participants'", () => {
  const sheet =
    "a,b,c,Aufgabe: HW (Punkte),d\nAl,Ash,52,<-|5>,1709546400\nBo,Birch,51,-,1709546400";
  const handIns = [marked("Al Ash", "51", 40)];
  throws(() => check(sheet, { ...MOODLE, column: "Auf" }, handIns), /Moodle's, but .* --out-of/);
  check(sheet, { ...MOODLE, column: "Auf", outOf: 10 }, handIns);
});

Deno.test("a teacher's own sheet has groups in a column that is called so, or is named", () => {
  const sheet = (heading) =>
    `Name,${heading},Huffman\nAl,Team 1,<|1>\nBo,Team 10,<|2>\nCy,Team 1,<|1>`;
  const groups = [marked("team_1", undefined, 1), marked("Team 10", undefined, 2)];
  check(sheet("Group"), "Huffman", groups);
  check(sheet("Équipe"), { column: "Huffman", groupColumn: "Équipe" }, groups);
  check("Name,Group,Huffman\nAl,Bo,<|1>\nBo,Bo,<|2>", "Huffman", [
    marked("Al", undefined, 1),
    marked("Bo", undefined, 2),
  ]);
});

Deno.test("a number that could be a mark is an id only where the sheet or the teacher says so", () => {
  const handIns = [marked("7", undefined, 1), marked("9", undefined, 2)];
  for (const headings of ["Name,ID,Quiz", "Name,Matrikel,Test", "Nom,Courriel,Note"]) {
    check(`${headings},Huffman\nAl,1001,9,\nBo,1002,7,`, "Huffman", handIns);
  }
  check("Quiz,ID,Huffman\n9,1001,\n7,1002,", "Huffman", handIns);
  check("Name,Quiz,Huffman\nAl Ash,9,\nBo Birch,7,", "Huffman", [marked("elmed", "7", 1)]);
  check("Name,Roll,Huffman\nAl,101,<|1>\nBo,102,", "Huffman", [marked("101", undefined, 1)]);
  check("Name,ID,Quiz,Huffman\nAl,7,9,<|1>\nBo,9,7,<|2>", "Huffman", handIns);
  check("Name,Platz,Huffman\nAl,9,<|2>\nBo,7,<|1>", { column: "H", idColumn: "Platz" }, handIns);
});

Deno.test("a partner's name or a row's number is not taken for the student's", () => {
  const partners = "Name,Partner,Huffman\nAl Ash,Bo Birch,<|1>\nBo Birch,Cy Cedar,<|2>";
  check(
    partners,
    "Huffman",
    ["Al Ash", "Bo Birch", "Cy Cedar"].map((name, at) => marked(name, undefined, at + 1)),
  );
  const numbered = "No,Name,Huffman\n1,Zoë Ash,<|5>\n2,Bo Birch,";
  check(numbered, { column: "Huffman", site: "canvas" }, [
    marked("ashzoë", "2", 5),
    marked("elmed", "1", 6),
  ]);
});

Deno.test("a column's whole title wins, and half of a number is no start", () => {
  const sheet = (...headings) => `Student,ID,${headings}\nPoints Possible,,20,80\na,1,,<|5>`;
  for (const other of ["Lab 10 (9)", "Lab 1 again (9)", "Lab 1.5 (9)"]) {
    check(sheet(other, "Lab 1 (8)"), "lab 1", [marked("a", "1", 5)]);
  }
  check("Username,Lab 1b [Total Pts: 9] |2,Lab 1 [Total Pts: 80] |3\na,,<|5>", "Lab 1", [
    marked("a", "a", 5),
  ]);
  throws(() => filled(sheet("Lab 10 (9)", "Lab 1.5 (8)"), "Lab 1", []), /no column is called/);
});

Deno.test("a maximum is read only by the rule of the sheet's site, or as --out-of says", () => {
  const handIns = [marked("a", "a", 40)];
  check("Student,ID,HW [part: 2] (8)\nPoints Possible,,50\na,a,<|25>", "HW", handIns);
  check("Student,ID,SIS Login ID,HW (8)\nMögliche Punkte,,,50\na,1,a,<|25>", "HW", handIns);
  check("Username,HW [week: 3] [Total Pts: 50 Score] |7\na,<|25>", "HW", handIns);
  check("Username,HW [Total Pts: 50 Percentage] |7\na,<|50>", "HW", handIns);
  check("ID,HW [week: 3]\na,<|40>", "HW", handIns);
  check("Name,SID,HW,HW - Max Points\nAl,a,<|25>,50", "HW", handIns);
  check("ID,HW,Max\na,<|33.335>,33.335000", "HW", [marked("a", "a", 80)]);
  const foreign = "Benutzername,HW [Gesamtpunkte: 50 Prozent] |7\na,";
  match(check(`${foreign}<|25>`, "HW", handIns).warnings[0], /percentage, give --out-of 100/);
  const { warnings } = check(`${foreign}<|50>`, { column: "HW", outOf: 100 }, handIns);
  match(warnings[0], /out of 50, but --out-of makes the marks out of 100/);
  check("Student,ID,HW (8)\nPoints Possible,,0.00\na,a,<|5>", { column: "HW", outOf: 10 }, handIns);
});

Deno.test("Blackboard's heading gives the maximum, and its quotes stay", () => {
  for (const [total, mark] of [["40", "16.5"], ["1,000", "412.5"], ["2,5", "1,03"]]) {
    check(
      `"Last Name"\t"First Name"\t"Username"\t"Huffman [Total Pts: ${total} Score] |77"\r\n` +
        `"Ash"\t"Al"\t"a_ash"\t"<Needs Grading|${mark}>"\r\n`,
      "Huffman",
      [marked("Al Ash", "A_Ash", 33)],
    );
  }
});

Deno.test("a spreadsheet's title, semicolons, short rows and lost zeros are no obstacle", () => {
  const { summary } = check(
    "sep=;\nHuffman marks;autumn\n\nMatrikel;Vorname;Lab;Huffman\n7;Al, Jr<|;;2,5>\n" +
      '="0008";Bo;7;<|80>\n;;;\n9,0;Cy;8;<1|0>',
    "Huffman",
    [marked("a", "007", 2.5), marked("b", "0008", 80), marked("c", "09", 0)],
  );
  match(summary, /unscaled/);
});

Deno.test("columns may have been moved, and a row that lacks its maximum gets no mark", () => {
  const handIns = [marked("a", "1", 40), marked("b", "2", 40)];
  check("Huffman,ID,Student\n50,,Points Possible\n<|25>,1,a\n<|25>,2,b", "Huffman", handIns);
  const { warnings } = check(
    "Grade,Maximum Grade,Identifier\n<|5>,10,Participant 1\n,,Participant 2",
    { column: "Grade", site: "moodle" },
    handIns,
  );
  match(warnings[0], /no mark for b \(2\): line 3 .* no maximum/);
});

Deno.test("a hand-in with no id is found by a name, a login or an address", () => {
  check(
    "First name,Last name,Email,Huffman\nZoë,Ash,z@x.edu,<|1>\nBo,Birch,bb@x.edu,<|2>\nCy,C,c@x.edu,",
    "Huffman",
    [marked("ash_zoe", undefined, 1), marked("bb", undefined, 2), marked("Cy", undefined, 3)],
  );
});

Deno.test("where two students could be meant, neither gets a mark", () => {
  for (
    const [sheet, handIns, reason] of [
      ["ID,Huffman\n7,\n7,", [marked("a", "007", 1)], /lines 2, 3 /],
      ["ID,Huffman\n7,", [marked("a", "007", 1), marked("b", "07", 2)], /a \(007\), b \(07\)/],
      ["Name,Huffman\nAl Ash,\nAsh Al,", [marked("Al Ash", undefined, 1)], /lines 2, 3 /],
      ["ID,SID,Huffman\n1,2,\n2,1,", [marked("a", "1", 1)], /lines 2, 3 /],
      ["ID,Name,Huffman\n1001,Al,\n1002,Bo,", [marked("Bo", "1001", 1)], /lines 2, 3 /],
    ]
  ) match(check(sheet, "Huffman", handIns).warnings[0], reason);
  check("ID,Huffman\n007,<|1>\n7,<|2>", "Huffman", [marked("a", "007", 1), marked("b", "7", 2)]);
});

Deno.test("a sheet or a column that cannot be filled is refused with the cause", () => {
  for (
    const [sheet, column, message] of [
      [CANVAS, "Zip", /no column is called 'Zip' or starts so; its columns are 'Student', 'ID'/],
      [CANVAS, "SIS", /could be any of 'SIS User ID', 'SIS Login ID'/],
      [CANVAS, "ID", /not for marks/],
      [CANVAS, "Final", /Canvas computes/],
      ["Username,Total [Total Pts: up to 9 Score]\na,", "Total", /Blackboard computes/],
      [CANVAS, {}, /give --column NAME/],
      ["Student,ID,HW (8)\nPoints Possible,,0.00\na,1,", "HW", /Canvas's, but .* --out-of/],
      ["Student,ID,SIS Login ID,HW (8)\na,1,a,", "HW", /Canvas's, but .* --out-of/],
      ["Username,HW [Total Pts: 9 Letter] |1\na,", "HW", /shown as Letter, which is a scale/],
      ['a,b,c,d,e,f\nUser 1,sent,,"1   2   3",Yes,-', { outOf: 5 }, /on a scale \(1, 2, 3\)/],
      ['a,b,c,d,e,f\nUser 1,sent,,"Fail\nPass",Yes,-', "c", /on a scale \(Fail, Pass\)/],
      ["a,b,c,d,e,f\nUser 1,sent,,9,Yes,-", "d", /takes marks in the column 'c'/],
      ["Nom,Mark\nAl,", "Nom", /not for marks/],
      ["ID,Mark,Mark\n1,,", "Mark", /could be any/],
      ["ID;Mark;Max\n1;;1.000", "Mark", /'1.000' on line 2 could be 1000 or 1/],
      ["ID,Mark,Max\n1,,ten", "Mark", /not a number/],
      ["Name,Mark\nAsh, Al,5", "Mark", /line 2 has more cells/],
      ["PK\x03\x04\0\0 and so on, for a while", "Mark", /workbook/],
      ["", "Mark", /no row of headings/],
    ]
  ) throws(() => filled(sheet, column, []), { message });
});
