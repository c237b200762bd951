// Takes a submission, or the teacher's solution, from its folder or archive to a ready program.

import { someOf } from "../../text.ts";
import { layOver, pathsToFind } from "../assignment/overlay.ts";
import type { Settings } from "../assignment/settings.ts";
import { ArchiveError } from "../hand_ins/archives/mod.ts";
import type { HandIn } from "../hand_ins/hand_in.ts";
import { filesIn } from "../hand_ins/sources.ts";
import { NoProjectError, unpack } from "../hand_ins/unpack.ts";
import type { BuildResult } from "../results.ts";
import type { Program } from "../running/program.ts";
import { handOver } from "../running/user.ts";
import { build } from "./build.ts";
import { missingPrograms, type Unbuilt } from "./programs.ts";

export interface Prepared {
  /** Absent if there was nothing to build, and nothing went wrong. */
  build?: BuildResult;
  notes: string[];
  /** Why a direction has no program, where the other has one. */
  unbuilt?: Unbuilt;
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
    const named = pathsToFind(settings);
    try {
      prepared.notes.push(...await unpack(submission, { area, confinement, named }));
    } catch (error) {
      if (error instanceof NoProjectError) return failed(error.message);
      if (!(error instanceof ArchiveError)) throw error;
      return failed(`Cannot unpack the submission: ${error.message}`);
    }
    if (settings.overlay) prepared.notes.push(...layOver(folder, settings.overlay));
    handOver(folder, confinement.user);
    const { result, notes, unbuilt } = await build(program, settings);
    prepared.build = result;
    prepared.unbuilt = unbuilt;
    prepared.notes.push(...notes);
  }
  if (prepared.build?.ok === false || prepared.unbuilt) return prepared;
  const missing = missingPrograms(folder, settings.invocations);
  if (missing.length === 0) return prepared;
  const lack = (name: string) => `There is no ${name}${prepared.build ? " after the build" : ""}.`;
  if (missing.length < Object.keys(settings.invocations).length) {
    const unbuilt = Object.fromEntries(missing.map(([direction, name]) => [direction, lack(name)]));
    return { ...prepared, unbuilt };
  }
  const files = submission.inPlace || prepared.build ? [] : filesIn(folder).sort();
  return failed(lack(missing[0][1]) + (files.length ? ` The project holds ${someOf(files)}.` : ""));
}
