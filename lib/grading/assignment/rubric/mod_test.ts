// @ts-nocheck: tests need no annotations.
import * as fc from "fast-check";
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { parseRubric, RubricError } from "./mod.ts";

const RULES = ["header", "tie-break", "lone-symbol"];
const EXPECTED = new Map([["header", 10], ["tie-break", 2.5], ["lone-symbol", 0]]);
const parse = (text) => parseRubric(typeof text === "string" ? Buffer.from(text) : text, RULES);

const LAYOUTS = {
  "spaces": "# Année 2\nheader 10\n\n  tie-break   2.5 # half marks\nlone-symbol 0",
  "colons and equals signs": "header: 10\ntie-break = 2.5\nlone-symbol=0\n",
  "units, case and underscores": "Header 10 points\ntie_break 2,5 pts\nLONE-SYMBOL 0\n",
  "bare CSV": 'header,10,,\n"tie-break","2,5"\n,,\nlone-symbol,0,"a note, unmarked"\n',
  "tabs": "header\t10\tthe start\ntie-break\t2.5\nlone-symbol\t0\n",
  "a heading in plain text": "rule points\nheader 10\ntie-break 2.5\nlone-symbol 0\n",
  "a European export": "sep=;\nBarème;;\n;;\nRule;Notes;Points\nheader;été;10\n" +
    'tie-break;"two\nlines; ""quoted""";2,5\nlone-symbol;;0\nTotal;;12,5\n',
  "points first": "Max points,Rule ID\n10,header\n2.50,tie-break\n0,lone-symbol\n",
  "a Markdown table": "| rule | points |\n|---|--:|\n| header | 10 |\n| tie-break | 2.5 |\n" +
    "| lone-symbol | 0 |\n",
  "a JSON object": '{\n"header": 10,\n"tie-break": "2.5",\n"lone-symbol": 0\n}',
  "a pasted fence": "```text\nheader 10\ntie-break 2.500\nlone-symbol 0\n```\n",
  "a JSON list with numbered items": JSON.stringify(
    [...EXPECTED].map(([name, maxScore], id) => ({ id, name, score: 1, maxScore })),
  ),
  "no headings and the points first": "10,header\n2.5,tie-break\n0,lone-symbol\n12.5,Total\n",
  "titles and sections":
    "Points for homework 5,\nYear,2026\nCriterion,Points\nheader,10\nTrees,\n" +
    "Criterion,Points\ntie-break,2.5\nlone-symbol,0\nTotal points,12.5\n",
  "rules named in the notes":
    "rule,points,notes\nheader,10,total\ntie-break,2.5,see; header; too\n" +
    "lone-symbol,0,header\n",
  "commas in comments":
    "header 10 # first, many points\ntie-break 2.5 # after, header\nlone-symbol 0",
  "a JSON list": JSON.stringify([...EXPECTED].map(([rule, points]) => ({ rule, points }))),
};

const SAVINGS = {
  "UTF-8": (text) => Buffer.from(text),
  "a BOM and CR LF": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "CR alone": (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16 with no BOM": (text) => Buffer.from(text, "utf16le"),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
  "a word processor's characters": (text) =>
    Buffer.from(text.replaceAll("e-b", "e\u2013b").replaceAll(" ", "\u00a0")),
};

for (const [layout, text] of Object.entries(LAYOUTS)) {
  Deno.test(`a rubric with ${layout} reads the same however it is saved`, () => {
    for (const [saving, save] of Object.entries(SAVINGS)) {
      assert.deepEqual(parse(save(text)), EXPECTED, saving);
    }
  });
}

Deno.test("the rules are found by their names, and the points by their heading", () => {
  // In each pattern, R stands for the rule, P for its points, and N for the row's number.
  for (
    const [headings, pattern, message] of [
      ["Criterion,Points", "R,P"],
      [",Points", "R,P"],
      ["Rule,Points Possible", "R,P"],
      ["Test,Points (out of 12.5)", "R,P"],
      ["Item,Point value", "R,P"],
      ["Kriterium,Punkte", "R,P"],
      ["Rule,Weight", "R,P"],
      ["Rule,maxpoints", "R,P"],
      ["ID,Rule,Points", "N,R,P"],
      ["#,Rule,Points", "N,R,P"],
      ["Rule,Check,Pts.", "N,R,P"],
      ["Rule,Weight,Points", "R,N,P"],
      ["Rule,Points,Weight", "R,P,N"],
      ["Rule,Score,Max points", "R,N,P"],
      ["Rule,Points,Out of", "R,N,P"],
      ["Rule,Points earned,Value", "R,N,P"],
      ["Rule,Bonus points,Points", "R,N,P"],
      ["Rule,Max length,Points", "R,N,P"],
      ["Rule,Points,Weight", "R,,P"],
      ["Rule,Points,Marks", "R,P,P"],
      ["Title,Name,Points", "R,R,P"],
      ["Group,Name,Points", "header,R,P", /both "Group" and "Name" could hold the rules/],
      ["Group,Rule,Points", "header,R,P"],
      ["Rule,Points,Marks", "R,N,P", /^line 1: both "Points" and "Marks" could hold the points/],
      ["Rule,Score,Weight", "R,N,P", /both "Score" and "Weight"/],
      ["Rule,Encoder points,Decoder points", "R,N,P", /"Encoder points" and "Decoder points"/],
      ["Rule,Penalty", "R,P", /^line 1: cannot tell whether "Penalty" holds the points/],
      ["No.,Rule,Amount", "N,R,P", /whether "No." or "Amount" holds/],
      ["", "R,N,P", /^line 2: both column 2 and column 3 could hold the points/],
      ["", "N,R,P", /both column 1 and column 3/],
    ]
  ) {
    const rows = [...EXPECTED].map(([R, P], i) =>
      pattern.replace(/[RPN]/g, (letter) => ({ R, P, N: i + 1 })[letter])
    );
    for (const separator of ",;\t") {
      const text = [headings, ...rows].join("\n").replaceAll(",", separator);
      if (message) assert.throws(() => parse(text), { message }, text);
      else assert.deepEqual(parse(text), EXPECTED, text);
    }
  }
});

Deno.test("a wrong rubric gets its line and its cure", () => {
  for (
    const [text, message] of [
      [
        "header 1\n\ntie-braek 2",
        /^line 3: there is no rule "tie-braek"; did you mean "tie-break"/,
      ],
      ['{\n"header": 1,\n"heder": 2}', /^line 3: .*did you mean "header"/],
      ['rule,note,points\nheader,"a\nb",1\nlone,,2', /^line 4: .*did you mean "lone-symbol"/],
      ["Criterion,Points\nheder,1", /^line 2: .*did you mean "header"/],
      ["Criterion,Points\nstyle,1\nheader,2", /^line 2: there is no rule "style"/],
      ["rule,points,notes\nheader,1,\nheder,2,total", /^line 3: there is no rule "heder"/],
      ["rule,points\nheader,1\ntie-break 2", /^line 3: there is no rule "tie-break 2"/],
      ["rule,points\nheader,1\nstyle,5 points", /^line 3: there is no rule "style"/],
      ["style 5", /^line 1: .*the rules are header, tie-break, lone-symbol$/],
      ["header 1\nHEADER 2", /^line 2: "header" already has points, from line 1$/],
      ['{"header": 1,\n"header": 2}', /^line 2: "header" already has points/],
      ["header", /^line 1: "header" has no points/],
      ["rule,points\n,4", /^line 2: no rule is named/],
      ["rule,points\nheader,2,5", /^line 2: more cells than headings/],
      ["header -1", /^line 1: .* from 0 to 1000000, not "-1"$/],
      ["header 1e999", /not "1e999"$/],
      ["header 0x10", /not "0x10"$/],
      ["header 5 6", /not "5 6"$/],
      ["header;1.200\ntie-break;2,5", /could be 1200 or 1.2;/],
      ["header 1,000", /could be 1000 or 1;/],
      ['{"header": [1]}', /must be a number/],
      ['{"header": 1,}', /^not valid JSON/],
      ["[null]", /^item 1: no rule is named/],
      ["\x1b[2J 1", /"\\x1b\[2J"/],
      ["# nothing\n", /^no rule has any points/],
      ["header 0", /^no rule has any points/],
      ["PK\x03\x04\x14\0\x06\0workbook.xml", /save it as CSV/],
      [" ".repeat(5000), /^line 1: longer than/],
      ["\n".repeat(2 ** 20 + 1), /at most 1 MiB/],
    ]
  ) assert.throws(() => parse(text), { name: "RubricError", message });
});

Deno.test("any text gives a rubric or a RubricError", async () => {
  const words = fc.constantFrom(...RULES, ..."rule points 1 2.5".split(" "), ...',;:"#{}[]\n\t \\');
  await fc.assert(
    fc.property(fc.array(words, { maxLength: 20 }), (parts) => {
      try {
        return [...parse(parts.join("")).values()].every((points) => points >= 0);
      } catch (error) {
        return error instanceof RubricError;
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});

const FILES = ["a.txt", "A.txt", "War and peace.txt", "sub/b.bin", "header", "7", "total"]
  .map((name) => `custom/${name}`);
const withFiles = (text) => [...parseRubric(new TextEncoder().encode(text), RULES, FILES)];

Deno.test("a line may name one of the course's files, in each layout", () => {
  const due = [["header", 1], ["custom/War and peace.txt", 8], ["custom/sub/b.bin", 2.5]];
  for (
    const text of [
      "header 1\nWar and peace.txt 8\ncustom/sub/b.bin: 2.5",
      "No.,File,Points\n7,header,1\n8,war and peace.txt,8\n9,sub/b.bin,2.5\n,total,11.5",
      '{"header": 1, "War and peace.txt": 8, "sub/b.bin": 2.5}',
    ]
  ) assert.deepEqual(withFiles(text), due, text);
  assert.deepEqual(withFiles("A.txt 1\na.txt 2\ncustom/header 3\ncustom/7 4\ncustom/total 5"), [
    ["custom/A.txt", 1],
    ["custom/a.txt", 2],
    ["custom/header", 3],
    ["custom/7", 4],
    ["custom/total", 5],
  ]);
});

Deno.test("a file's name is refused if it is unknown or in doubt, and is no more than a note", () => {
  assert.throws(
    () => withFiles("sub/b.bim 1"),
    /no rule or file "sub\/b.bim"; did you mean "sub\/b.bin"/,
  );
  assert.throws(() => withFiles("a.TXT 1"), /could be "custom\/a.txt" or "custom\/A.txt"/);
  assert.throws(() => withFiles("a.txt 1\ncustom/a.txt 2"), /already has points/);
  assert.deepEqual(withFiles("Criterion,Points,Try on\nheader,1,a.txt"), [["header", 1]]);
});
