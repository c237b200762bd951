// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readClass, zipOf } from "../../testing/hand_ins.ts";
import { SITES } from "../sites/mod.ts";
import { ArchiveError } from "./archives/mod.ts";

const OLD = { Makefile: "huffman: # old" };
const NEW = { Makefile: "huffman: # new" };

/** Checks `[name, id, files or error]` for each row: as a folder, a zip, and a zipped folder. */
async function check(files, expected) {
  const wrapped = Object.fromEntries(Object.entries(files).map(([k, v]) => [`all/${k}`, v]));
  let result;
  for (const download of [zipOf(wrapped), zipOf(files), files]) {
    result = await readClass(download);
    equal(result.rows.length, expected.length);
    for (const [index, { name, id, files, error }] of result.rows.entries()) {
      const [rightName, rightId, content] = expected[index];
      deepEqual([name, id], [rightName, rightId]);
      if (content instanceof RegExp) match(error.message, content);
      else deepEqual(files ?? error, content);
    }
  }
  return result;
}

Deno.test("Canvas's files are grouped by student, and lose the site's prefix and number", async () => {
  const { rows, warnings } = await check({
    "studenta_11_901_hw.tar-1.gz": zipOf(NEW),
    "studentb_LATE_12_902_Makefile-1": "huffman: main.o lz-78.o",
    "studentb_LATE_12_903_main-2.c": "// main-2.c",
    "studentb_LATE_12_904_lz-78.c": "lz",
    "studentb_LATE_12_905_bit_io_2_3_x-0a1b2c3d-0000-1111-2222-0123456789ab.h": "io",
    "studentc_13_text.html": "sorry",
    "studentd_14_911_b.zip": zipOf(OLD),
    "studentd_14_912_a.zip": zipOf(NEW),
    "studentd_15_913_Makefile": OLD.Makefile,
    "studentd_15_914_Makefile-1": NEW.Makefile,
    "studentd_15_915_part-1.c": "1",
    "studentd_15_916_part-2.c": "2",
    "LATE_anon_Zx81q_917_hw.zip": "",
  }, [
    ["anon_Zx81q", "Zx81q", /^hw\.zip: the archive is an empty file/],
    ["studenta", "11", NEW],
    ["studentb", "12", {
      "Makefile": "huffman: main.o lz-78.o",
      "main.c": "// main-2.c",
      "lz-78.c": "lz",
      "bit_io_2_3_x.h": "io",
    }],
    ["studentc", "13", /^No file was handed in/],
    ["studentd (14)", "14", NEW],
    ["studentd (15)", "15", { ...NEW, "part-1.c": "1", "part-2.c": "2" }],
  ]);
  deepEqual(rows.filter(({ late }) => late).map(({ id }) => id), ["Zx81q", "12"]);
  match(rows[2].notes.join(), /main-2\.c as main\.c/);
  deepEqual(warnings.map((text) => text.split(" are taken for one student's")[0]), [
    "studentd_14_911_b.zip, studentd_14_912_a.zip",
  ]);
});

Deno.test("Canvas's quiz uploads are grouped by student, and not by question", () =>
  check({
    "ash_al11_question_55_901_Makefile": NEW.Makefile,
    "ash_al11_question_56_902_main.c": "c",
    "birch_bo12_question_55_903_hw.zip": zipOf(OLD),
  }, [["ash_al", "11", { ...NEW, "main.c": "c" }], ["birch_bo", "12", OLD]]));

Deno.test("a course's own names that would merge students are in doubt, until --site", async () => {
  const canvas = SITES.find(({ name }) => name === "canvas");
  const named = (...names) => Object.fromEntries(names.map((name) => [name, zipOf(NEW)]));
  for (
    const files of [
      named("lab_3_2001_a.zip", "lab_3_2002_b.zip"),
      named("lab_3_2001_a.zip", "lab_3_2002_b.zip", "lab_4_2003_c.zip"),
      named("lab_3_x_2024-03-01-10-00-00_a.zip", "lab_3_x_2024-03-01-10-00-01_b.zip"),
    ]
  ) {
    match((await readClass(files)).doubt, /would be one student's/);
    const { site, doubt, rows } = await readClass(files, "none");
    deepEqual([site, doubt, rows.length], [undefined, undefined, Object.keys(files).length]);
  }
  const sections = { "lab_3_1_a.c": "", "lab_3_2_b.c": "", "lab_4_3_c.c": "", "lab_5_4_d.c": "" };
  match((await readClass(sections)).doubt, /would be one/);
  match((await readClass({ "lab_3_1_a.c": "", "lab_3_2_b.c": "" })).warnings[0], /one student's/);
  match((await readClass({ lab_3_2001_x: "a", lab_3_2002_x: "b" })).doubt, /would be one/);
  const told = await readClass(named("a_3_2001_code.zip", "a_3_2002_tests.zip"), canvas);
  deepEqual([told.doubt, told.rows.length], [undefined, 1]);
  equal((await readClass(named("Lab_3_2001_a.zip", "Lab_3_2002_b.zip"))).rows.length, 2);
  equal((await readClass(named("a_2024_03_hw.zip", "b.zip", "c.zip"))).site, undefined);
  await rejects(readClass(named("a.zip"), canvas), /nothing in it is named as Canvas/);
});

Deno.test("files of two sites, and a folder that holds a download, do not pass in silence", async () => {
  const moodle = (folder, n) => ({ [`${folder}S_${n}_assignsubmission_file/Makefile`]: "" });
  match((await readClass({ ...moodle("", 1), a_2_3_Makefile: "" })).doubt, /Canvas too/);
  const { warnings } = await readClass({
    ...moodle("a/", 1),
    ...moodle("a/", 2),
    ...moodle("b/", 3),
  });
  match(warnings.join(), /^a is taken for one hand-in, but holds Moodle's files of 2 students/);
});

Deno.test("names that fit Canvas's pattern by chance stay separate students", () =>
  check({
    "a_2024_03_hw.zip": zipOf(OLD),
    "b_2024_03_hw.zip": zipOf(NEW),
    "hw_1_2_c.zip": zipOf(OLD),
    "hw_1_2_d.zip": zipOf(NEW),
  }, [
    ["a_2024_03_hw", undefined, OLD],
    ["b_2024_03_hw", undefined, NEW],
    ["hw_1_2_c", undefined, OLD],
    ["hw_1_2_d", undefined, NEW],
  ]));

Deno.test("Moodle's folders and prefixes give one row, with or without a typed text", () =>
  check({
    "Student A_51_assignsubmission_file/hw/Makefile": NEW.Makefile,
    "Student A_51_assignsubmission_onlinetext/onlinetext.html": "done",
    "Student B_52_assignsubmission_file_/hw.zip": zipOf(NEW),
    "Student C_53_assignsubmission_file_Makefile": NEW.Makefile,
    "Student C_53_assignsubmission_file_a_1_2_b-1.c": "c",
    "Student C_53_assignsubmission_onlinetext_onlinetext.html": "done",
    "Student D_54_assignsubmission_onlinetext/onlinetext.html": "sorry",
  }, [
    ["Student A", "51", NEW],
    ["Student B", "52", NEW],
    ["Student C", "53", { ...NEW, "a_1_2_b-1.c": "c" }],
    ["Student D", "54", /^No file was handed in/],
  ]));

Deno.test("Blackboard's latest attempt is taken, under the names in its receipt", async () => {
  const at = (user, day) => `HW_1_${user}_attempt_2024-03-0${day}-10-00-00`;
  const { rows } = await check({
    [`${at("s_a", 1)}_hw.zip`]: zipOf(OLD),
    [`${at("s_a", 2)}_Makefile`]: NEW.Makefile,
    [`${at("s_a", 2)}_my20file.c`]: "c",
    [`${at("s_a", 2)}.txt`]: "Name: Student A (Al) (s_a)\r\nAssignment: HW_1\r\n\r\nFiles:\r\n" +
      `\tOriginal filename: ../my file.c\r\n\tFilename: ${at("s_a", 2)}_my20file.c\r\n\r\n`,
    [`${at("s_b", 1)}_hw.zip`]: zipOf(NEW),
    [`${at("s_b", 2)}.txt`]: "",
    [`${at("s_c", 1)}.txt`]: "",
  }, [
    ["s_b", "s_b", NEW],
    ["s_c", "s_c", /^No file was handed in/],
    ["Student A (Al)", "s_a", { ...NEW, "my file.c": "c" }],
  ]);
  deepEqual(rows[2].notes, ["Of 2 attempts, the latest was taken: 2024-03-02-10-00-00."]);
  await check(
    { [`${at("a_b", 1)}_hw.zip`]: zipOf(OLD), [`${at("c_b", 1)}_hw.zip`]: zipOf(NEW) },
    [["a_b", "a_b", OLD], ["c_b", "c_b", NEW]],
  );
});

Deno.test("Gradescope's list names each student, a group's members too", () =>
  check({
    "export/submission_1/Makefile": OLD.Makefile,
    "export/submission_2/Makefile": NEW.Makefile,
    "export/submission_4/Makefile": OLD.Makefile,
    "export/submission_metadata.yml": `---
submission_1:
  :submitters:
  - :name: Student A
    :sid: '007'
  :created_at: 2024-03-01 10:00:00.000000000 Z
submission_2:
  :submitters:
  - :name: Student A
    :sid: '007'
  - :sid: 8
    :name: "Student \\xC9"
  :created_at: 2024-03-02 10:00:00.000000000 Z
  :results:
    output: |
      :submitters:
      - :name: Printed
  :history:
  - :submitters:
    - :name: Earlier partner
...
submission_3:
  :submitters:
  - :name: 'Student O''C'
    :sid:
`,
  }, [
    ["Student A", "007", NEW],
    ["Student É", "8", NEW],
    ["Student O'C", undefined, /lacks submission_3/],
    ["submission_4", undefined, OLD],
  ]));

Deno.test("with no site, each folder and archive is a student, whatever it is called", async () => {
  const { warnings } = await check({
    "a/hw.tar-1.gz": zipOf(NEW),
    "b.tar (1).gz": zipOf(NEW),
    "c": zipOf(NEW),
    "d.rar": "<html>",
    "marks.xlsx": zipOf({ "xl/workbook.xml": "" }),
  }, [
    ["a", undefined, NEW],
    ["b", undefined, NEW],
    ["c", undefined, NEW],
    ["d", undefined, /no archive/],
  ]);
  match(warnings.join(), /^skipped marks\.xlsx/);
});

Deno.test("a class of one is not taken for a wrapping folder", () =>
  check({ "a/Makefile": "huffman:", "a/src/x": "", "a/doc/x": "" }, [
    ["a", undefined, { "Makefile": "huffman:", "src/x": "", "doc/x": "" }],
  ]));

Deno.test("a fault in one entry of the download costs no other student", async () => {
  const zip = Buffer.from(zipOf({
    "A_1_assignsubmission_file_Makefile": "huffman: damaged",
    "B_2_assignsubmission_file/Makefile": NEW.Makefile,
    [`B_2_assignsubmission_file/${"d/".repeat(70)}deep`]: "",
    "C_3_assignsubmission_file/../../escaped": "",
  }));
  zip[30 + "A_1_assignsubmission_file_Makefile".length + 3] ^= 1;
  const { rows: [a, b, c] } = await readClass(zip);
  match(a.error.message, /damaged in the download/);
  ok(!(a.error instanceof ArchiveError), "damage on the way is not the student's fault");
  deepEqual(b.files, NEW);
  match(b.notes[0], /leaves out deep, because .* too long/);
  match(c.error.message, /holds no files.*leads outside/);
  await rejects(readClass(zip.subarray(0, 99)), /Cannot unpack .*: it is cut short$/);
  await rejects(readClass(zipOf(NEW)), /use --submission/);
});
