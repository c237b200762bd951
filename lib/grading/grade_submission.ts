// Takes one submission from its folder or archive to its marks.

import { isAbsolute, join } from "node:path";
import { reasonFor } from "../io/failure.ts";
import { ArchiveError } from "./archives/mod.ts";
import { build } from "./building/build.ts";
import { examineAll } from "./examination.ts";
import { failure } from "./judging/finding.ts";
import type { Marksheet } from "./marksheet.ts";
import { removeTree, stat } from "./running/files.ts";
import { type Conditions, Program } from "./running/program.ts";
import { handOver } from "./running/user.ts";
import type { Settings } from "./settings.ts";
import type { Submission } from "./submissions/roster.ts";
import { NoProjectError, pathsNamedIn, unpack } from "./submissions/unpack.ts";

/** The program that is missing, if no direction has one. One alone is a failure of its cases. */
function missingProgram(folder: string, { invocations }: Settings): string | undefined {
  const programs = Object.values(invocations).map(({ words }) => words[0]);
  const isMissing = (word: string) =>
    word.includes("/") && !isAbsolute(word) && !stat(join(folder, word))?.isFile;
  return programs.every(isMissing) ? programs[0] : undefined;
}

/** Never throws: a fault of ours becomes the verdict `grader-error`. `area` is made and removed. */
export async function gradeSubmission(
  submission: Submission,
  area: string,
  sheet: Marksheet,
  settings: Settings,
  conditions: Conditions,
): Promise<void> {
  const { path, inPlace } = submission;
  const folder = inPlace ? path : join(area, "program");
  const program = new Program(area, folder, conditions);
  const failBuild = (message: string) => {
    sheet.build = { log: "", ...sheet.build, ok: false, message };
    sheet.recordRest(failure("build-failed", message));
  };
  try {
    Deno.mkdirSync(area);
    Deno.chmodSync(area, 0o711);
    if (!inPlace) {
      const words = Object.values(settings.invocations).flatMap(({ words }) => words);
      const named = pathsNamedIn(words, settings.build);
      sheet.notes.push(...await unpack(submission, { area, conditions, named }));
      handOver(folder, settings.user);
      const built = await build(program, settings);
      sheet.build = built.result;
      sheet.notes.push(...built.notes);
    }
    const missing = missingProgram(folder, settings);
    if (sheet.build?.message) failBuild(sheet.build.message);
    else if (missing) failBuild(`There is no ${missing}${sheet.build ? " after the build" : ""}.`);
    else await examineAll(program, sheet, settings);
  } catch (error) {
    const reason = reasonFor(error) ?? String(error);
    if (error instanceof NoProjectError) failBuild(error.message);
    else if (error instanceof ArchiveError) {
      failBuild(`Cannot unpack the submission: ${error.message}`);
    } else sheet.recordRest(failure("grader-error", `The grader failed: ${reason}`));
  } finally {
    await program.forget();
    removeTree(area);
  }
}
