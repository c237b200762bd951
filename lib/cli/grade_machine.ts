// Checks, before any grading, that this machine can do what `grade` has been asked.

import { isAbsolute, resolve } from "node:path";
import { stat } from "../files/tree.ts";
import type { Settings } from "../grading/assignment/settings.ts";
import { missingPrograms } from "../grading/building/programs.ts";
import type { Target } from "../grading/hand_ins/hand_in.ts";
import type { SandboxState } from "../grading/results.ts";
import { sandboxState } from "../grading/running/confinement.ts";
import { findOnPath, isPath, programAt, shellKnows } from "../grading/running/executables.ts";
import { IS_WINDOWS } from "../grading/running/platform.ts";
import { isGranted } from "../io/failure.ts";
import type { Call } from "./command.ts";
import { UsageError, warn } from "./failure.ts";

const BUILD_FIRST = "Build it first, add --build make, or name another program after --.";

/** The grader passes over many failures of the system, so a refusal must show before it starts. */
const PERMISSIONS: readonly Deno.PermissionDescriptor[] = [
  ...(["read", "write", "run", "env", "ffi"] as const).map((name) => ({ name })),
  { name: "sys", kind: "uid" },
];

export function checkPlatform(call: Call): void {
  const forOthers = ["class", "submission"].find((name) => call.flag(name));
  if (IS_WINDOWS && forOthers) {
    throw new UsageError(
      `Cannot use --${forOthers} on Windows: other people's code needs WSL`,
      `Run it under WSL. For your own program, go into its folder and leave out --${forOthers}.`,
    );
  }
  if (!PERMISSIONS.every(isGranted)) {
    throw new UsageError("Cannot grade: Deno has not given permission", 'Add -A after "deno run".');
  }
}

function refuse(program: string, reason: string, hint: string): never {
  throw new UsageError(`Cannot run ${program}: ${reason}`, hint);
}

/** A tool that this machine lacks must not cost a whole class its marks. */
export function checkPrograms({ invocations, build, lenient }: Settings, { kind }: Target): void {
  // One program of two may be missing: the other is then graded.
  const isHalfThere =
    missingPrograms(Deno.cwd(), invocations).length < Object.keys(invocations).length;
  for (const { words: [program] } of Object.values(invocations)) {
    if (!isPath(program)) {
      const hint = program.includes(" ")
        ? "Give the program and its arguments as separate words."
        : `For a file in the program's folder, write ./${program}`;
      if (!findOnPath(program)) refuse(program, "it is not on PATH", hint);
    } else if ((kind === "program" || isAbsolute(program)) && !programAt(resolve(program))) {
      if (!stat(resolve(program))?.isFile) {
        if (isHalfThere && !isAbsolute(program)) continue;
        refuse(program, "there is no such file", BUILD_FIRST);
      }
      const hint = IS_WINDOWS
        ? "Build it as an .exe file, or name the program that runs it, as in: -- python huff.py"
        : "Try chmod +x.";
      refuse(program, "it is not executable", hint);
    }
  }
  const tool = build?.match(/^\s*([a-z][\w+.-]*)(\s|$)/i)?.[1];
  if (tool && !shellKnows(tool)) refuse(tool, "it is not on PATH", "Check --build.");
  if (lenient && IS_WINDOWS) warn("--lenient has no effect on Windows");
}

export async function checkSandbox(settings: Settings): Promise<SandboxState> {
  const state = await sandboxState(settings);
  if (state.active || settings.sandbox === "off") return state;
  if (settings.sandbox === "on") {
    const hint = `${state.remedy} Or accept the risk with --sandbox off.`;
    throw new UsageError(`Cannot use the sandbox: ${state.reason}`, hint);
  }
  // Only the user's own program runs on Windows, and the report says that there was no sandbox.
  if (IS_WINDOWS) return state;
  const rights = settings.user ? `${settings.user.name}'s` : "all your";
  warn(`no sandbox, as ${state.reason}: programs run with ${rights} rights. ${state.remedy}`);
  return state;
}
