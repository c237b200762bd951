// Turns the options of `grade` into the grader's settings, and checks them.

import { join, normalize, resolve } from "node:path";
import { parseCookie } from "../diagnose/mod.ts";
import type { Format } from "../formats/format.ts";
import { FORMATS } from "../formats/table.ts";
import { isMemoryCheck } from "../grading/assignment/cases/case.ts";
import { courseFiles } from "../grading/assignment/course_files.ts";
import { isSource } from "../grading/hand_ins/sources.ts";
import { findUser, type User } from "../grading/running/user.ts";
import type { Reference, SandboxMode, Settings } from "../grading/assignment/settings.ts";
import { FILE_NAME } from "./assignment/file.ts";
import {
  coursePaths,
  GRADE_OPTIONS,
  hasReference,
  STORED_OPTIONS,
} from "./assignment/option_table.ts";
import { assignmentFolder } from "./assignment/reading.ts";
import { withheldNotes } from "./assignment/withheld.ts";
import type { Call, GivenOption } from "./command.ts";
import { attempt, Failure, UsageError } from "./failure.ts";
import { invocationsOf, judgingOf, referenceOf } from "./grade_calls.ts";
import { readPlan } from "./grade_plan.ts";

export { GRADE_OPTIONS };

const LEAST_MEMORY = 16 << 20;
const A_DAY = 86_400;
/** The options of `grade` that lie outside its table, and name files which no program may see. */
const ALSO_HIDDEN = ["feedback", "gradebook", "gradebook-out"];

/** A failure before any grading is a wrong call: exit code 1 means that some case did not pass. */
function asWrongCall(error: unknown): unknown {
  return error instanceof Failure ? new UsageError(error.message) : error;
}

export function throwAsWrongCall(error: unknown): never {
  throw asWrongCall(error);
}

function cookieOf(call: Call, format: Format): Uint8Array | undefined {
  const text = call.text("cookie")?.replace(/\\0$/, "");
  if (text === undefined) return undefined;
  if (hasReference(call)) {
    throw new UsageError("--cookie cannot be used with --reference, which has its own");
  }
  if (!format.course.cookie) {
    const names = FORMATS.filter(({ course }) => course.cookie).map(({ name }) => name);
    throw new UsageError(`--cookie is only for the formats ${names.join(" and ")}`);
  }
  if (!/^[ -~]{1,64}$/.test(text)) {
    throw new UsageError(`--cookie takes 1 to 64 characters of plain ASCII, not '${text}'`);
  }
  try {
    return parseCookie(text, format);
  } catch (error) {
    throw error instanceof TypeError ? new UsageError(error.message) : error;
  }
}

function userOf(call: Call): User | undefined {
  const name = call.text("user");
  if (name === undefined) return undefined;
  if (Deno.uid() !== 0) throw new UsageError("Cannot use --user: only root can change users");
  const user = findUser(name);
  if (!user) throw new UsageError(`Cannot use --user: there is no user '${name}'`);
  return user;
}

function variablesOf(call: Call): Record<string, string> {
  return Object.fromEntries(
    call.list("env").map((text) => {
      const [, name, given] = text.match(/^([a-z_]\w*)(?:=(.*))?$/is) ?? [];
      if (!name) throw new UsageError(`--env takes NAME or NAME=VALUE, not '${text}'`);
      const value = given ?? Deno.env.get(name);
      if (value === undefined) throw new UsageError(`Cannot use --env: ${name} is not set`);
      return [name, value];
    }),
  );
}

function memoryLimitOf(call: Call): number {
  const bytes = call.size("memory-limit") ?? 512 << 20;
  if (bytes >= LEAST_MEMORY) return bytes;
  throw new UsageError("--memory-limit must be at least 16M", "Give a unit, as in 512M or 2G.");
}

function pathsOf(call: Call, name: string): string[] {
  return call.list(name).filter((path) => path !== "-").map((path) => resolve(path));
}

function hiddenPaths(call: Call): string[] {
  const names = Object.entries({ ...GRADE_OPTIONS, ...STORED_OPTIONS })
    .flatMap(([name, { isPath }]) => isPath && name !== "expose" ? [name] : []);
  return [...names, ...ALSO_HIDDEN].flatMap((name) => pathsOf(call, name));
}

/** The files of every `--overlay`. Where two have the same file, the later one's counts. */
async function overlayOf(call: Call): Promise<Settings["overlay"]> {
  const files = [];
  for (const path of call.list("overlay")) {
    const its = await attempt(
      `use the overlay ${path}`,
      () => courseFiles(path, coursePaths(call)),
    );
    if (its.length === 0) throw new UsageError(`Cannot use the overlay ${path}: it holds no files`);
    files.push(...its);
  }
  const overlay = [...new Map(files.map((file) => [file.path, file])).values()];
  return overlay.length > 0 ? overlay : undefined;
}

async function solutionOf(
  call: Call,
  settings: Pick<Settings, "format" | "invocations" | "overlay">,
  command: readonly string[],
): Promise<Reference | undefined> {
  const { invocations, overlay } = settings;
  const goldens = call.text("goldens");
  if (goldens) return { path: goldens, isProgram: false, isGoldens: true, invocations };
  const reference = await referenceOf(call, settings, command);
  if (!reference?.isProgram || !overlay) return reference;
  // A lone file that the staff's files build or call is a project like the students'.
  const isDriver = (name: string) =>
    overlay.some(({ path }) => normalize(path) === normalize(name));
  const isProject = (isSource(reference.path) && call.flag("build")) ||
    Object.values(invocations).some(({ words }) => words.some(isDriver));
  return isProject ? { ...reference, isProgram: false, invocations } : reference;
}

/** It leaves out `--class`, so a student's line is typed in that student's project folder. */
function repeatCall(call: Call, command: readonly string[], seed: number, name: string): string[] {
  const isNeeded = (option: string) =>
    GRADE_OPTIONS[option]?.repeats || option === "submission" ||
    (option === "cases" && name.startsWith("custom/"));
  const options = call.given.filter((option) => !option.isInherited && isNeeded(option.name))
    .flatMap(({ name, value }) => {
      const isPath = GRADE_OPTIONS[name].isPath || name === "submission";
      return [`--${name}`, ...value === undefined ? [] : [isPath ? resolve(value) : value]];
    });
  return [
    ...["huffma", "grade", ...options, "--seed", String(seed), "--only", name],
    ...command.length > 0 && !call.flag("command") ? ["--", ...command] : [],
  ];
}

/** Says so where the option that an error names was not typed. */
function withOrigin(error: unknown, call: Call): unknown {
  const isNamed = ({ name, isInherited }: GivenOption) =>
    isInherited && new RegExp(`--${name}(?![\\w-])`).test((error as Error).message);
  const inherited = error instanceof UsageError && call.given.find(isNamed);
  if (!inherited) return error;
  const origin = `That is "${inherited.name}" in ${join(assignmentFolder(call)!, FILE_NAME)}.`;
  return new UsageError(error.message, error.hint ? `${origin} ${error.hint}` : origin);
}

async function readSettings(call: Call, command: readonly string[]): Promise<Settings> {
  const format = call.format() ?? FORMATS[0];
  const invocations = invocationsOf(call, command, format);
  const judging = judgingOf(call, format, invocations);
  const cookie = cookieOf(call, format);
  const seed = call.number("seed", { min: 0, max: 2 ** 32 - 1, integer: true }) ??
    crypto.getRandomValues(new Uint32Array(1))[0] >>> 1;
  const seconds = (name: string, min: number) => call.number(name, { min, max: A_DAY });
  const paths = (name: string) => pathsOf(call, name);
  for (const path of paths("expose")) await attempt(`expose ${path}`, () => Deno.stat(path));
  const keep = paths("keep").at(-1);
  if (keep) await attempt(`write to ${keep}`, () => Deno.mkdir(keep, { recursive: true }));
  const overlay = await overlayOf(call);
  const reference = await solutionOf(call, { format, invocations, overlay }, command);
  const plan = await readPlan(call, { format, cookie, seed, invocations, judging });
  return {
    format,
    invocations,
    seed,
    cookie,
    judging,
    reference,
    sizeMargin: call.number("size-margin", { min: 0, max: 10_000 }) ?? 10,
    sizeSlack: call.size("size-slack") ?? 4096,
    checksMemory: plan.checks.some((check) => isMemoryCheck(check.case)),
    keep,
    overlay,
    notes: withheldNotes(call, judging),
    build: call.text("build"),
    lenient: call.flag("lenient"),
    timeout: seconds("timeout", 0.01) ?? 5,
    buildTimeout: seconds("build-timeout", 0.01) ?? 60,
    diagnoseTime: seconds("diagnose-time", 0) ?? (call.flag("class") ? 15 : 30),
    shrinkTime: seconds("shrink-time", 0) ?? (call.flag("class") ? 2 : 10),
    memoryLimit: memoryLimitOf(call),
    jobs: call.number("jobs", { min: 1, max: 256, integer: true }) ?? navigator.hardwareConcurrency,
    sandbox: (call.text("sandbox") ?? "auto") as SandboxMode,
    user: userOf(call),
    exposed: paths("expose"),
    hidden: hiddenPaths(call),
    env: variablesOf(call),
    plan,
    callFor: (name) => repeatCall(call, command, seed, name),
  };
}

/**
 * Checks every option that says how to grade, and reads the rubric and the cases. It does not look
 * for the command or the submissions. Throws a UsageError.
 */
export async function settingsOf(
  call: Call,
  command: readonly string[] = call.afterDashes ?? [],
): Promise<Settings> {
  try {
    return await attempt("grade", () => readSettings(call, command));
  } catch (error) {
    throw withOrigin(asWrongCall(error), call);
  }
}
