// Builds a hand-in with the teacher's command. Of a failed build it saves what it can: the half that
// was made, or for C and C++ a second, lenient build.

import { join } from "node:path";
import { quietly, removeTree, unlock } from "../../files/tree.ts";
import { endingFinding } from "../marking/finding.ts";
import type { BuildResult, Direction } from "../results.ts";
import type { Program, Run } from "../running/program.ts";
import { firstError, headline } from "./first_error.ts";
import { programsOf, type Unbuilt, watchPrograms } from "./programs.ts";
import {
  buildMemory,
  type BuildSettings,
  goingOn,
  keepUnbuilt,
  rebuild,
  unbuiltFolder,
} from "./rebuild.ts";

const LENIENCY = "warnings not fatal, older rules of C and C++, the usual missing includes, " +
  "no need for unused system headers, the maths library, and an installed compiler in place of " +
  "a missing one";

export interface Built {
  /** Absent if there is nothing to build. */
  result?: BuildResult;
  notes: string[];
  /** Set where the build failed, but made the program of the other direction. */
  unbuilt?: Unbuilt;
}

/** A run of the build, and the directions that it has made a program for. */
interface Attempt {
  run: Run & { log: string };
  made: Direction[];
}

/**
 * The direction that a failed build leaves to grade, if any. A build that makes every program has
 * failed in some other step, and to pass over that is for `--lenient`.
 */
async function halfThatBuilds(
  program: Program,
  settings: BuildSettings,
  madeSoFar: () => Direction[],
): Promise<Direction[]> {
  const names = new Set(programsOf(settings.invocations).map(([, name]) => name));
  if (names.size < 2 || names.has(undefined)) return [];
  if (madeSoFar().length === 0) {
    const { build, buildTimeout } = settings;
    const { breach } = await program.build(goingOn(build!), buildTimeout, buildMemory(settings));
    if (breach) return [];
  }
  const made = madeSoFar();
  return made.length < names.size ? made : [];
}

/** Leaves the lenient build in the program's folder if `isKept` says so, and else the first. */
async function buildLeniently(
  program: Program,
  settings: BuildSettings,
  madeSoFar: () => Direction[],
  isKept: (attempt: Attempt) => boolean,
): Promise<Attempt> {
  const { area, folder } = program;
  const first = join(area, "first-build");
  unlock(folder);
  quietly(() => Deno.renameSync(folder, first));
  const run = await rebuild(program, settings, {
    source: unbuiltFolder(program),
    wrapping: { isLenient: true },
    seconds: settings.buildTimeout,
  });
  const all = programsOf(settings.invocations).map(([direction]) => direction);
  const attempt = { run, made: run.exitCode === 0 ? all : run.breach ? [] : madeSoFar() };
  if (!isKept(attempt)) {
    removeTree(folder);
    quietly(() => Deno.renameSync(first, folder));
  }
  removeTree(first);
  return attempt;
}

function unbuiltBeside(made: readonly Direction[], { invocations }: BuildSettings) {
  const rest = programsOf(invocations).filter(([direction]) => !made.includes(direction))
    .map(([direction, name]) => [direction, `The build failed, and did not make ${name}.`]);
  return rest.length > 0 ? { unbuilt: Object.fromEntries(rest) as Unbuilt } : {};
}

function logOf(run: Run & { log: string }): Pick<BuildResult, "log" | "firstError"> {
  const error = run.exitCode !== 0 && firstError(run.log);
  return { log: run.stderr, ...error && { firstError: error } };
}

export async function build(program: Program, settings: BuildSettings): Promise<Built> {
  if (settings.build === undefined) return { notes: [] };
  const canRebuild = await keepUnbuilt(program);
  const madeSoFar = watchPrograms(program.folder, settings.invocations);
  const memory = buildMemory(settings);
  const run = await program.build(settings.build, settings.buildTimeout, memory);
  const message = endingFinding(run, settings.buildTimeout, memory, "The build")?.message;
  const log = logOf(run);
  if (!message) return { result: { ok: true, ...log }, notes: [] };

  const failed = { result: { ok: false, message, ...log }, notes: [] };
  // A build that passed a limit would only pass it again, and may have left half a file.
  if (run.breach) return failed;
  const half = await halfThatBuilds(program, settings, madeSoFar);
  const strict = half.length === 0
    ? failed
    : { result: { ok: true, ...log }, notes: [], ...unbuiltBeside(half, settings) };
  if (!canRebuild) return strict;

  const isBetter = ({ made }: Attempt) => made.length > half.length;
  const isKept = (attempt: Attempt) => settings.lenient && isBetter(attempt);
  const retry = await buildLeniently(program, settings, madeSoFar, isKept);
  if (!isBetter(retry)) return strict;
  const rest = unbuiltBeside(retry.made, settings);
  const what = !rest.unbuilt ? "It" : retry.made[0] === "compress" ? "The encoder" : "The decoder";
  const how = retry.run.exitCode === 0
    ? LENIENCY
    : `${LENIENCY}; it also passes over a step that still fails, and asks for the programs by name`;
  if (!settings.lenient) {
    return { ...strict, notes: [`${what} would have built with --lenient (${how}).`] };
  }
  const cause = log.firstError
    ? ` Without that, the first error is: ${headline(log.firstError)}`
    : "";
  return {
    result: {
      ok: true,
      ...rest.unbuilt ? logOf(retry.run) : { log: retry.run.stderr },
      lenient: true,
    },
    notes: [`${what} built only with --lenient (${how}).${cause}`],
    ...rest,
  };
}
