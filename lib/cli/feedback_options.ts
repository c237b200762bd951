// The option of `grade` that writes a page of feedback for each hand-in.

import { dirname, join } from "node:path";
import { isWithin, realPath, stat } from "../files/tree.ts";
import { feedbackFiles, type Grading } from "../grading/feedback/mod.ts";
import { writeZip } from "../grading/hand_ins/archives/zip_writer.ts";
import { Refusal } from "../io/failure.ts";
import { printError } from "../io/stdio.ts";
import { writeWhole } from "../io/whole_file.ts";
import { counted, printable, someOf } from "../text.ts";
import type { Call, Option } from "./command.ts";
import { attempt, UsageError, warn } from "./failure.ts";
import { checkOwnPlace, checkWritable } from "./grade_outputs.ts";

export const FEEDBACK_OPTIONS: Record<string, Option> = {
  "feedback": { value: "PATH", help: "write a page for each student into a folder, or a .zip" },
};

function isZip(path: string): boolean {
  return /\.zip$/i.test(path);
}

/** Refuses a wrong call before any grading. The folder is made, so that the sandbox can hide it. */
export async function checkFeedback(call: Call): Promise<void> {
  const path = call.text("feedback");
  if (path === undefined) return;
  if (!path.trim() || path === "-") throw new UsageError("--feedback takes a folder or a .zip");
  checkOwnPlace(call, "feedback");
  if (call.flag("dry-run")) return;
  if (isZip(path)) return await checkWritable(path);
  await attempt(`write into ${path}`, () => {
    if (stat(path)?.isDirectory === false) throw new Refusal("it is a file, and no .zip");
    // A page's folder has the name of its hand-in, and the sandbox hides the folder of pages.
    const work = realPath(call.text("class") ?? call.text("submission") ?? ".");
    if (work && stat(path) && isWithin(work, realPath(path)!)) {
      throw new Refusal("the work to grade lies in it; give the pages a folder of their own");
    }
    Deno.mkdirSync(path, { recursive: true });
    Deno.removeSync(Deno.makeTempFileSync({ dir: path }));
  });
}

export async function writeFeedback(path: string, grading: Grading): Promise<void> {
  await attempt(`write ${path}`, async () => {
    if (isZip(path)) return await writeWhole(path, writeZip(feedbackFiles(grading)));
    for (const page of feedbackFiles(grading)) {
      Deno.mkdirSync(dirname(join(path, page.path)), { recursive: true });
      await writeWhole(join(path, page.path), page.bytes);
    }
  });
}

/** The last lines of a run: what was written, and how to give it to the site. */
export function adviseOnFeedback(path: string, { roster: { site, handIns } }: Grading): void {
  const unnamed = handIns.filter(({ feedbackPath }) => !feedbackPath).map(({ name }) => name);
  const steps = unnamed.length < handIns.length ? site?.feedbackSteps : undefined;
  if (steps && unnamed.length > 0) {
    warn(`${site!.title} cannot place the page of ${someOf(unnamed)}: send it yourself`);
  }
  const advice = steps ? ` ${isZip(path) ? "" : "Zip what is in it. "}${steps}` : "";
  printError(`${printable(`${path}: ${counted(handIns.length, "page")} of feedback.${advice}`)}\n`);
}
