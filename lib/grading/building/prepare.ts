// Takes a submission, or the teacher's solution, from its folder or archive to a ready program.

import { isAbsolute, join } from "node:path";
import { stat } from "../../files/tree.ts";
import { someOf } from "../../text.ts";
import { layOver, namedWith } from "../assignment/overlay.ts";
import type { Settings } from "../assignment/settings.ts";
import { ArchiveError } from "../hand_ins/archives/mod.ts";
import type { HandIn } from "../hand_ins/hand_in.ts";
import { filesIn, isSource } from "../hand_ins/sources.ts";
import { NoProjectError, pathsNamedIn, unpack } from "../hand_ins/unpack.ts";
import type { BuildResult, Direction } from "../results.ts";
import type { Program } from "../running/program.ts";
import { handOver } from "../running/user.ts";
import { build } from "./build.ts";

export interface Prepared {
  /** Absent if there was nothing to build, and nothing went wrong. */
  build?: BuildResult;
  notes: string[];
  /** Why a direction has no program, where the other has one. */
  unbuilt?: Partial<Record<Direction, string>>;
}

/** The student's file that a command runs: `./huffman`, or the `huff.py` of `python3 huff.py`. */
export function programOf(words: readonly string[]): string | undefined {
  if (words[0].includes("/") && !isAbsolute(words[0])) return words[0];
  return words.find((word, at) =>
    at > 0 && /^[\w.][\w./-]*$/.test(word) && (isSource(word) || words[at - 1] === "-jar")
  );
}

/** The program that is missing, if no direction has one. One alone is a failure of its cases. */
function missingProgram(folder: string, { invocations }: Settings): string | undefined {
  const programs = Object.values(invocations).map(({ words }) => programOf(words));
  const isMissing = (name?: string) => name !== undefined && !stat(join(folder, name))?.isFile;
  return programs.every(isMissing) ? programs[0] : undefined;
}

/** Makes the program's scratch area. What the submission causes is a failed build, never thrown. */
export async function prepare(
  submission: HandIn,
  program: Program,
  settings: Settings,
): Promise<Prepared> {
  const { area, folder, confinement } = program;
  const prepared: Prepared = { notes: [...settings.notes] };
  const failed = (message: string) => ({
    ...prepared,
    build: { log: "", ...prepared.build, ok: false, message },
  });
  Deno.mkdirSync(area);
  Deno.chmodSync(area, 0o711);
  if (!submission.inPlace) {
    const words = Object.values(settings.invocations).flatMap(({ words }) => words);
    const { overlay } = settings;
    const inCommands = pathsNamedIn(words, settings.build);
    const named = overlay ? namedWith(overlay, inCommands) : inCommands;
    try {
      prepared.notes.push(...await unpack(submission, { area, confinement, named }));
    } catch (error) {
      if (error instanceof NoProjectError) return failed(error.message);
      if (!(error instanceof ArchiveError)) throw error;
      return failed(`Cannot unpack the submission: ${error.message}`);
    }
    if (overlay) prepared.notes.push(...layOver(folder, overlay));
    handOver(folder, confinement.user);
    const { result, notes } = await build(program, settings);
    prepared.build = result;
    prepared.notes.push(...notes);
  }
  const missing = prepared.build?.ok !== false && missingProgram(folder, settings);
  if (!missing) return prepared;
  if (prepared.build) return failed(`There is no ${missing} after the build.`);
  const files = submission.inPlace ? [] : filesIn(folder).sort();
  return failed(
    `There is no ${missing}.${files.length ? ` The project holds ${someOf(files)}.` : ""}`,
  );
}
