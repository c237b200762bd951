// Takes a submission, or the teacher's solution, from its folder or archive to a ready program.

import { isAbsolute, join } from "node:path";
import { ArchiveError } from "./archives/mod.ts";
import { build } from "./building/build.ts";
import type { BuildResult } from "./results.ts";
import { stat } from "./running/files.ts";
import type { Program } from "./running/program.ts";
import { handOver } from "./running/user.ts";
import type { Settings } from "./settings.ts";
import type { Submission } from "./submissions/submission.ts";
import { NoProjectError, pathsNamedIn, unpack } from "./submissions/unpack.ts";

export interface Prepared {
  /** Absent if there was nothing to build, and nothing went wrong. */
  build?: BuildResult;
  notes: string[];
}

/** The program that is missing, if no direction has one. One alone is a failure of its cases. */
function missingProgram(folder: string, { invocations }: Settings): string | undefined {
  const programs = Object.values(invocations).map(({ words }) => words[0]);
  const isMissing = (word: string) =>
    word.includes("/") && !isAbsolute(word) && !stat(join(folder, word))?.isFile;
  return programs.every(isMissing) ? programs[0] : undefined;
}

/** Makes the program's scratch area. What the submission causes is a failed build, never thrown. */
export async function prepare(
  submission: Submission,
  program: Program,
  settings: Settings,
): Promise<Prepared> {
  const { area, folder, conditions } = program;
  const prepared: Prepared = { notes: [] };
  const failed = (message: string) => ({
    ...prepared,
    build: { log: "", ...prepared.build, ok: false, message },
  });
  Deno.mkdirSync(area);
  Deno.chmodSync(area, 0o711);
  if (!submission.inPlace) {
    const words = Object.values(settings.invocations).flatMap(({ words }) => words);
    const named = pathsNamedIn(words, settings.build);
    try {
      prepared.notes.push(...await unpack(submission, { area, conditions, named }));
    } catch (error) {
      if (error instanceof NoProjectError) return failed(error.message);
      if (!(error instanceof ArchiveError)) throw error;
      return failed(`Cannot unpack the submission: ${error.message}`);
    }
    handOver(folder, conditions.user);
    const { result, notes } = await build(program, settings);
    prepared.build = result;
    prepared.notes.push(...notes);
  }
  const missing = prepared.build?.ok !== false && missingProgram(folder, settings);
  if (!missing) return prepared;
  return failed(`There is no ${missing}${prepared.build ? " after the build" : ""}.`);
}
