// Takes one submission from its folder or archive to its marks.

import { isAbsolute, join } from "node:path";
import { reasonFor } from "../io/failure.ts";
import { ArchiveError } from "./archives/mod.ts";
import { examineAll } from "./examination.ts";
import { endingFinding, failure } from "./judging/finding.ts";
import type { Marksheet } from "./marksheet.ts";
import type { BuildResult } from "./results.ts";
import { removeTree, stat } from "./running/files.ts";
import { type Conditions, Program } from "./running/program.ts";
import { handOver } from "./running/user.ts";
import type { Settings } from "./settings.ts";
import type { Submission } from "./submissions/roster.ts";
import { pathsNamedIn, unpack } from "./submissions/unpack.ts";

/** A compiler needs more than the program that it makes. */
const LEAST_BUILD_MEMORY = 2 ** 30;

async function build(program: Program, settings: Settings): Promise<BuildResult | undefined> {
  if (settings.build === undefined) return undefined;
  const memory = Math.max(LEAST_BUILD_MEMORY, settings.memoryLimit);
  const run = await program.build(settings.build, settings.buildTimeout, memory);
  const message = endingFinding(run, settings.buildTimeout, memory)?.message
    ?.replace(/^It/, "The build");
  return { ok: !message, ...message && { message }, log: run.stderr };
}

/** The program that is missing, if no direction has one. One alone is a failure of its cases. */
function missingProgram(folder: string, { invocations }: Settings): string | undefined {
  const programs = Object.values(invocations).map(({ words }) => words[0]);
  const isMissing = (word: string) =>
    word.includes("/") && !isAbsolute(word) && !stat(join(folder, word))?.isFile;
  return programs.every(isMissing) ? programs[0] : undefined;
}

/** Never throws: a fault of ours becomes the verdict `grader-error`. `area` is made and removed. */
export async function gradeSubmission(
  { path, inPlace }: Submission,
  area: string,
  sheet: Marksheet,
  settings: Settings,
  conditions: Conditions,
): Promise<void> {
  const folder = inPlace ? path : join(area, "program");
  const program = new Program(area, folder, conditions);
  const failBuild = (message: string) => {
    sheet.build = { ok: false, message, log: sheet.build?.log ?? "" };
    sheet.recordRest(failure("build-failed", message));
  };
  try {
    Deno.mkdirSync(area);
    Deno.chmodSync(area, 0o711);
    if (!inPlace) {
      const words = Object.values(settings.invocations).flatMap(({ words }) => words);
      const named = pathsNamedIn(words, settings.build);
      sheet.notes.push(...await unpack(path, { area, hidden: conditions.hidden, named }));
      handOver(folder, settings.user);
      sheet.build = await build(program, settings);
    }
    const missing = missingProgram(folder, settings);
    if (sheet.build?.message) failBuild(sheet.build.message);
    else if (missing) failBuild(`There is no ${missing}${sheet.build ? " after the build" : ""}.`);
    else await examineAll(program, sheet, settings);
  } catch (error) {
    const reason = reasonFor(error) ?? String(error);
    if (error instanceof ArchiveError) failBuild(`Cannot unpack the submission: ${error.message}`);
    else sheet.recordRest(failure("grader-error", `The grader failed: ${reason}`));
  } finally {
    await program.forget();
    removeTree(area);
  }
}
