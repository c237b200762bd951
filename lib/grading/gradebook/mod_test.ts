// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, match, throws } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { Gradebook } from "./mod.ts";

const marked = (name, id, score, graded = true) => ({ name, id, score, maxScore: 80, graded });

function filled(text, column, handIns) {
  const result = new Gradebook(Buffer.from(text), column).fill(handIns);
  return { ...result, text: Buffer.from(result.bytes).toString() };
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
    "no mark for dilldi (15): the hand-in was not fully graded",
    "no hand-in from Cedar, Cy (line 6 of the gradebook)",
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
      deepEqual(Buffer.from(new Gradebook(before, "Huffman").fill(CLASS).bytes), after);
    }
  }
});

Deno.test("a maximum that has the column's name is found wherever it stands", () => {
  for (const heading of ["HW 1 - Max Points", "HW 1  Max Points", "HW 1 (max)", "hw 1_max"]) {
    const sheet = `SID,HW 10 - Max Points,${heading},HW 1,Late\n007,5,50,<|25>,0\n`;
    check(sheet, "HW 1", [marked("Al Ash", "007", 40)]);
  }
});

Deno.test("a group's number is not taken for a participant's, whatever the headings", () => {
  for (const headings of ["Identifier,Full name,Group,Mark", "ID,Vollständiger Name,Gruppe,Mark"]) {
    const sheet = `${headings}\nParticipant 5,Al Ash,Red,\nParticipant 6,Bo Birch,Blue,\n`;
    const { warnings } = check(sheet, "Mark", [marked("Blue", "5", 80)]);
    deepEqual(warnings, ["no mark for Blue (5): lines 2, 3 of the gradebook all fit"]);
  }
});

Deno.test("Moodle's worksheet has participants, and a maximum in each row", () => {
  check(
    `\ufeffIdentifier,"Full name","ID number",Grade,"Maximum Grade","Grade can be changed",Text
"Participant 51","Al Ash",52,<|41.25>,100.00,Yes,"one, ""two""
three"
"Participant 52","Bo Birch",51,<|10>,10.00,Yes,
`,
    "Grade",
    [marked("Al Ash", "51", 33), marked("Bo Birch", "52", 80)],
  );
  check(
    'ID,Vollständiger Name,Bewertung,Bestwertung\nTeilnehmer/in51,Al Ash,<|"41,25">,"100,00"',
    "Bewertung",
    [marked("Al Ash", "51", 33)],
  );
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
    "Grade",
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
      ["ID,Name,Group,Huffman\n1,Al,Red,\n2,Bo,Blue,", [marked("Blue", "1", 1)], /lines 2, 3 /],
    ]
  ) match(check(sheet, "Huffman", handIns).warnings[0], reason);
  check("ID,Huffman\n007,<|1>\n7,<|2>", "Huffman", [marked("a", "007", 1), marked("b", "7", 2)]);
});

Deno.test("a sheet or a column that cannot be filled is refused with the cause", () => {
  for (
    const [sheet, column, message] of [
      [CANVAS, "Zip", /no column starts with 'Zip'; its columns are 'Student', 'ID'/],
      [CANVAS, "SIS", /could be any of 'SIS User ID', 'SIS Login ID'/],
      [CANVAS, "ID", /not for marks/],
      [CANVAS, "Final", /the site computes/],
      ["Username,Total [Total Pts: up to 9 Score]\na,", "Total", /the site computes/],
      ["ID,Mark,Mark\n1,,", "Mark", /could be any/],
      ["ID;Mark;Max\n1;;1.000", "Mark", /'1.000' on line 2 could be 1000 or 1/],
      ["ID,Mark,Max\n1,,ten", "Mark", /not a number/],
      ["Name,Mark\nAsh, Al,5", "Mark", /line 2 has more cells/],
      ["PK\x03\x04\0\0 and so on, for a while", "Mark", /workbook/],
      ["", "Mark", /no row of headings/],
    ]
  ) throws(() => filled(sheet, column, []), { message });
});
