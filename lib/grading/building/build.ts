// Builds a submission with the teacher's command, and tries a failed C or C++ build again leniently.

import { isAbsolute, join } from "node:path";
import { stat } from "../../files/tree.ts";
import { endingFinding } from "../marking/finding.ts";
import type { BuildResult } from "../results.ts";
import type { Program, Run } from "../running/program.ts";
import { firstError, headline } from "./first_error.ts";
import { buildMemory, type BuildSettings, keepUnbuilt, rebuild, unbuiltFolder } from "./rebuild.ts";

const LENIENCY = "warnings not fatal, older rules of C and C++, the usual missing includes, " +
  "the maths library, and an installed compiler in place of a missing one";

/** Whether the build has made every program that is graded. One that was handed in is not enough. */
function hasMadePrograms(program: Program, { invocations }: BuildSettings): boolean {
  const timeOf = (folder: string, name: string) => stat(join(folder, name))?.mtime?.getTime();
  return Object.values(invocations).every(({ words: [name] }) =>
    name.includes("/") && !isAbsolute(name) && stat(join(program.folder, name))?.isFile &&
    timeOf(program.folder, name) !== timeOf(unbuiltFolder(program), name)
  );
}

/** The lenient build, if it leaves something to grade. */
async function buildLeniently(program: Program, settings: BuildSettings): Promise<Run | undefined> {
  const run = await rebuild(program, settings, {
    source: unbuiltFolder(program),
    wrapping: { isLenient: true },
    seconds: settings.buildTimeout,
  });
  const isUsable = run.exitCode === 0 || (!run.breach && hasMadePrograms(program, settings));
  return isUsable ? run : undefined;
}

export async function build(
  program: Program,
  settings: BuildSettings,
): Promise<{ result?: BuildResult; notes: string[] }> {
  if (settings.build === undefined) return { notes: [] };
  const canRebuild = await keepUnbuilt(program);
  const memory = buildMemory(settings);
  const run = await program.build(settings.build, settings.buildTimeout, memory);
  const message = endingFinding(run, settings.buildTimeout, memory)?.message
    ?.replace(/^It/, "The build");
  if (!message) return { result: { ok: true, log: run.stderr }, notes: [] };

  const error = firstError(run.log);
  const failed = { ok: false, message, log: run.stderr, ...error && { firstError: error } };
  // A build that passed a limit would only pass it again.
  const retry = canRebuild && !run.breach && await buildLeniently(program, settings);
  if (!retry) return { result: failed, notes: [] };
  const how = retry.exitCode === 0
    ? LENIENCY
    : `${LENIENCY}; it also passes over a step that still fails, as the graded programs get made`;
  if (!settings.lenient) {
    return { result: failed, notes: [`It would have built with --lenient (${how}).`] };
  }
  const cause = error ? ` Without that, the first error is: ${headline(error)}` : "";
  return {
    result: { ok: true, log: retry.stderr },
    notes: [`It built only with --lenient (${how}).${cause}`],
  };
}
