// @ts-nocheck: tests need no annotations.
import { deepEqual, doesNotMatch, match } from "node:assert/strict";
import { readClass } from "../../testing/hand_ins.ts";
import { ATTACKER, CLASS, MISTAKEN } from "../../testing/sample_results.ts";
import { SMALLEST_FILES } from "../results.ts";
import { feedbackPaths } from "./mod.ts";
import { renderFeedback } from "./page.ts";
import { pathRemover } from "./private_paths.ts";

async function pathsFor(...names) {
  const { handIns } = await readClass(Object.fromEntries(names.map((name) => [name, ""])));
  return feedbackPaths(handIns).sort();
}

Deno.test("Canvas's pages start with the user's id and the id of one of their files", async () => {
  deepEqual(
    await pathsFor(
      "ashal_LATE_11_901_2024_7_notes.txt",
      "2024_12_902_Makefile",
      "anon_13_903_Makefile",
      "anon_Zx81q_904_Makefile",
      "birchbo_14_text.html",
    ),
    [
      "anon_Zx81q_904_feedback.html",
      "ashal_11_901_feedback.html",
      "birchbo_14/feedback.html",
      "student2024_12_902_feedback.html",
      "studentanon_13_903_feedback.html",
    ],
  );
});

Deno.test("Moodle's pages lie in its own folders, however the download was laid out", async () => {
  deepEqual(
    await pathsFor(
      "A_1_assignsubmission_file_Makefile",
      "B_2_assignsubmission_file_/Makefile",
      "C_3_assignsubmission_onlinetext/onlinetext.html",
    ),
    ["A_1_assignsubmission_file", "B_2_assignsubmission_file_", "C_3_assignsubmission_file"]
      .map((folder) => `${folder}/feedback.html`),
  );
});

Deno.test("any other page has a folder of its own, with a harmless name", () => {
  const handIns = [["../..", "/x"], ["Al", "7"], ["al", "7"], ["a:b"], ["a/b"], ["."], ["NUL"]];
  deepEqual(
    feedbackPaths(handIns.map(([name, id]) => ({ name, id }))),
    ["-_-x", "Al_7", "al_7 (2)", "a-b", "a-b (2)", "student", "NUL-"]
      .map((folder) => `${folder}/feedback.html`),
  );
});

const remove = pathRemover({
  target: { kind: "class", path: "/srv/cs 101/class.zip" },
  scratch: "/tmp/huffma-1f",
  settings: {
    invocations: { compress: { words: ["/usr/bin/java", "-cp", ".:/opt/course/lib/a.jar"] } },
    build: "cc -I/opt/staff/include *.c",
    env: {},
    exposed: [],
    hidden: ["/srv/private/solution"],
  },
});

Deno.test("the teacher's paths are cut down, and other text is left alone", () => {
  for (
    const [text, shown = text] of [
      ["/tmp/huffma-1f/12/program/src/a.c:3: error", "src/a.c:3: error"],
      ["Entering directory '/tmp/huffma-1f/0/program'", "Entering directory '.'"],
      ["cannot open /tmp/huffma-1f/0/run/in.", "cannot open .../in."],
      ["cc -I/opt/staff/include a.c", "cc -I.../include a.c"],
      ["(/opt/course/lib/a.jar)", "(.../a.jar)"],
      ["--reference /srv/private/solution --only", "--reference ... --only"],
      ["in '/srv/cs 101/class.zip'", "in '...'"],
      ["/usr/include/stdio.h /* a/b */ /tmp/mine /usr/bin/java"],
    ]
  ) deepEqual(remove(text), shown);
});

Deno.test("a page drops a command that needs the teacher's files, and why the grader failed", () => {
  match(renderFeedback(MISTAKEN, CLASS, remove), /Pads with ones.*huffman &#60; in/s);
  const repeat = "huffma grade --reference /srv/private/solution";
  const cases = MISTAKEN.cases.map((row) => ({ ...row, repeat }));
  doesNotMatch(renderFeedback({ ...MISTAKEN, cases }, CLASS, remove), /--reference/);
  const ungraded = renderFeedback({ ...ATTACKER, name: "a" }, CLASS, remove);
  match(ungraded, /could not be graded/);
  doesNotMatch(ungraded, /Bail out/);
});

Deno.test("a page shows the failure that stands for its cause, though it was not shrunk", () => {
  const cases = MISTAKEN.cases.map((row) => ({ ...row, shrunk: undefined }));
  const shown = cases.findLast(({ verdict }) => verdict !== "pass");
  shown.message = "Byte 5 differs.";
  shown[SMALLEST_FILES] = { input: Uint8Array.of(97), fed: Uint8Array.of(97) };
  const [card] = renderFeedback({ ...MISTAKEN, cases }, CLASS, remove).split("Download the input");
  match(card, /Byte 5 differs/);
  doesNotMatch(card, /Byte 9 differs/);
});
