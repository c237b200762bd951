// @ts-nocheck: tests need no annotations.
// A class from its download to its sheet and its feedback, through the real command line.

import { deepEqual, doesNotMatch, equal, match, ok } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { extractArchive } from "../../grading/hand_ins/archives/mod.ts";
import { filesIn } from "../../grading/hand_ins/sources.ts";
import { compress } from "../../mod.ts";
import { withBrowserPage } from "../../testing/browser.ts";
import { huffma, needing, withTempDir } from "../../testing/command.ts";
import { writeTree } from "../../testing/grading.ts";
import { zipOf } from "../../testing/hand_ins.ts";

const RIGHT = { "enc.sh": "cat ab.huff", "ab.huff": await compress(Buffer.from("ab")) };
const WRONG = { "enc.sh": "exit 1" };
const WORKSHEET = `a,b,c,d,e,f,g
Participant 51,Al Ash,sent,,20.000,Yes,-
Participant 52,Bo Birch,sent,,20.000,Yes,-
Participant 53,Cy Cedar,none,,20.000,Yes,-
`;
const DOWNLOAD = zipOf({
  "Al Ash_51_assignsubmission_file/hw.zip": zipOf({
    "src/enc.sh": RIGHT["enc.sh"],
    "src/ab.huff": RIGHT["ab.huff"],
  }),
  "Bo Birch_52_assignsubmission_file/enc.sh": WRONG["enc.sh"],
});

function grade(cwd, args, only = ["--only", "ab", "--diagnose-time", "0"]) {
  const fixed = ["--seed", "1", "--timeout", "30", "--compress", "sh enc.sh"];
  return huffma(["grade", ...fixed, ...only, ...args.split(" ")], { cwd });
}

async function namesInZip(dir, name) {
  await extractArchive(`${dir}/${name}`, `${dir}/${name}.d`, { scratch: dir, isSandboxed: false });
  return filesIn(`${dir}/${name}.d`);
}

Deno.test("a Moodle class is described, marked, and given feedback that Moodle can place", () =>
  withTempDir(async (dir) => {
    writeTree(dir, { "c.zip": DOWNLOAD, "g.csv": WORKSHEET });
    const { code, stderr } = await grade(
      dir,
      "--class c.zip --gradebook g.csv --gradebook-out out.csv --feedback f.zip -o r.csv",
    );
    equal(code, 1);
    match(stderr, /^Site: +Moodle, with 2 students\nSheet: +Moodle's; rows are found by 'a'$/m);
    match(stderr, /^Marks: +in 'd', out of 20\nMatched: +2 of 2 hand-ins/m);
    match(stderr, /upload the sheet of marks first.*\n$/);
    equal(
      Deno.readTextFileSync(`${dir}/out.csv`),
      WORKSHEET.replace("sent,,", "sent,20,").replace("sent,,", "sent,0,"),
    );
    deepEqual(await namesInZip(dir, "f.zip"), [
      "Al Ash_51_assignsubmission_file/feedback.html",
      "Bo Birch_52_assignsubmission_file/feedback.html",
    ]);
    const page = `${dir}/f.zip.d/Bo Birch_52_assignsubmission_file/feedback.html`;
    match(Deno.readTextFileSync(page), /Bo Birch.*<b>0 \/ 1<\/b>/s);
  }));

Deno.test("--dry-run lists each project and row, and builds and writes nothing", () =>
  withTempDir(async (dir) => {
    writeTree(dir, { "c.zip": DOWNLOAD, "g.csv": WORKSHEET });
    const { code, text } = await huffma([
      ..."grade --class c.zip --gradebook g.csv --feedback f -o r.csv --dry-run".split(" "),
      ...["--sandbox", "off", "--compress", "sh enc.sh", "--build", `touch ${dir}/built`],
    ], { cwd: dir });
    equal(code, 0);
    deepEqual(text.trimEnd().split("\n").map((line) => line.split(/ {2,}/)), [
      ["Student", "Id", "Project", "Row"],
      ["Al Ash", "51", "hw.zip/src", "line 2 (Al Ash)"],
      ["Bo Birch", "52", "(top folder)", "line 3 (Bo Birch)"],
    ]);
    deepEqual(filesIn(dir), ["c.zip", "g.csv"]);
    ok(!existsSync(`${dir}/f`));
  }));

Deno.test("in doubt, grading stops and names the option, unless the sheet settles it", () =>
  withTempDir(async (dir) => {
    const sheet = (name) => `Student,ID,HW (8)\nPoints Possible,,10\n${name},3,\n`;
    writeTree(dir, {
      "c/lab_3_2001_a.zip": zipOf(WRONG),
      "c/lab_3_2002_b.zip": zipOf(RIGHT),
      "other.csv": sheet("Ash"),
      "lab.csv": sheet("Lab"),
    });
    const filling = "--column HW --gradebook-out out.csv --gradebook";
    for (
      const [args, message] of [
        ["", /whether Canvas wrote c: .* would be one student's\n.*--site none/],
        [` ${filling} other.csv`, /--site none/],
        [` --site none ${filling} other.csv`, /no hand-in has a row.*--id-column/],
        [" --feedback c", /the file of --class/],
        [" --feedback .", /the work to grade lies in it/],
        [" --feedback lab.csv", /it is a file/],
      ]
    ) {
      const { code, stderr } = await grade(dir, `--class c -o r.csv${args}`);
      equal(code, 2, stderr);
      match(stderr, message);
      ok(!existsSync(`${dir}/r.csv`));
    }
    match((await grade(dir, "--class c --site none")).stderr, /Site: +none, with 2 students/);
    equal((await grade(dir, `--class c ${filling} lab.csv --out-of 5`)).code, 0);
    match(Deno.readTextFileSync(`${dir}/out.csv`), /Lab,3,5\n/);
  }));

needing("chromium").test(
  "a page holds its student's failures, and nothing private",
  () =>
    withTempDir(async (dir) => {
      // It fails on all but short inputs, and prints its input and all that it knows of the machine.
      const failing = `cat > in; [ $(wc -c < in) -le 5000 ] && exec cat ab.huff
      { head -c 30 in; echo " in $PWD/enc.sh"; echo "${dir}/cases/long"; } >&2; exit 3`;
      writeTree(dir, {
        "c/student-a/enc.sh": failing,
        "c/student-a/ab.huff": RIGHT["ab.huff"],
        "c/<b>student-b/enc.sh": "echo words of student-b >&2; exit 1",
        "cases/long": "public text ".repeat(1000),
        "secret/final-exam": "the hidden words ".repeat(1000),
      });
      await grade(dir, "--class c --cases cases --hidden-cases secret --feedback f -o r.csv", [
        ...["--only", "custom", "--diagnose-time", "600", "--shrink-time", "0"],
      ]);
      deepEqual(filesIn(`${dir}/f`), ["-b-student-b/feedback.html", "student-a/feedback.html"]);
      const html = Deno.readTextFileSync(`${dir}/f/student-a/feedback.html`);
      for (const secret of ["student-b", "final-exam", "hidden words", dir, "/huffma-"]) {
        ok(!html.includes(secret), secret);
      }
      await withBrowserPage(async (page) => {
        await page.setViewportSize({ width: 360, height: 700 });
        const requests = [];
        page.on("request", (request) => requests.push(request.url()));
        await page.setContent(html);
        match(await page.locator("pre.stderr").innerText(), / in (\.\.\.\/)?enc\.sh\n\.\.\.\/long/);
        await page.locator("summary").click();
        ok(await page.evaluate("document.documentElement.scrollWidth") <= 360);
        deepEqual(requests, []);
        const [download] = await Promise.all([
          page.waitForEvent("download"),
          page.locator("a.download").click(),
        ]);
        const input = Deno.readTextFileSync(await download.path());
        ok(input.length > 5000);
        doesNotMatch(input, /hidden/);
        await page.setContent(Deno.readTextFileSync(`${dir}/f/-b-student-b/feedback.html`));
        equal(await page.locator("h1").innerText(), "Feedback for <b>student-b");
      });
    }),
);
