// The options of `grade`, which `autograder` takes too, and their checking.

import { resolve } from "node:path";
import { parseCookie } from "../diagnose/mod.ts";
import { DIRECTIONS, type Format } from "../formats/format.ts";
import { FORMATS } from "../formats/table.ts";
import { isMemoryCheck } from "../grading/assignment/cases/case.ts";
import { OPTIONAL_TAGS } from "../grading/assignment/cases/points.ts";
import { REPORT_KINDS } from "../grading/reports/mod.ts";
import { findUser, type User } from "../grading/running/user.ts";
import type { SandboxMode, Settings } from "../grading/assignment/settings.ts";
import { type Call, FORMAT_OPTION, type Option } from "./command.ts";
import { attempt, Failure, UsageError } from "./failure.ts";
import { invocationsOf, judgingOf, referenceOf } from "./grade_calls.ts";
import { readPlan } from "./grade_plan.ts";

const LEAST_MEMORY = 16 << 20;
const A_DAY = 86_400;
/** The options that bear on the verdict of a single case. */
const REPEATED = [
  "format",
  ...DIRECTIONS,
  "cookie",
  "judge",
  "size-margin",
  "size-slack",
  "timeout",
  "memory-limit",
];
/** The options that name files which no program may see. */
const HIDDEN = [
  "cases",
  "rubric",
  "reference",
  "output",
  "keep",
  "feedback",
  "gradebook",
  "gradebook-out",
];

export const GRADE_OPTIONS: Record<string, Option> = {
  "format": { ...FORMAT_OPTION, help: "the assignment's format (default: huffma5)" },
  "class": { value: "PATH", help: "grade a course site's zip, or each hand-in in a folder" },
  "submission": { value: "PATH", help: "grade one folder or archive, in a scratch copy" },
  "build": { value: "COMMAND", help: "a shell command that builds a submission, such as make" },
  "lenient": { help: "build again, as an older compiler would, where a C or C++ build fails" },
  "compress": { value: "COMMAND", help: "how to compress, such as './encode {in} {out}'" },
  "decompress": { value: "COMMAND", help: "how to decompress" },
  "reference": { value: "PATH", help: "the teacher's solution, whose output is what is due" },
  "judge": {
    value: "HOW",
    choices: ["bytes", "exchange", "round-trip"],
    help: "who must be able to read the output",
  },
  "only": { value: "TAG", multiple: true, help: "run only this tag, rule or case" },
  "skip": { value: "TAG", multiple: true, help: "leave out this tag, rule or case" },
  "with": {
    value: "TAG",
    multiple: true,
    help: `also run ${[...new Set([...OPTIONAL_TAGS, "memory"])].join(", ")}`,
  },
  "cases": { value: "DIR", multiple: true, help: "add each file in DIR as an input" },
  "seed": { value: "N", help: "the seed of the fresh cases (default: a new one)" },
  "cookie": { value: "TEXT", help: "the course's cookie (HUFFMA3) or magic number (0x8BADBEEF)" },
  "rubric": { value: "FILE", help: "points for each rule (default: 100, by kind of input)" },
  "size-margin": { value: "PERCENT", help: "how much larger than ours is right (default: 10)" },
  "size-slack": { value: "BYTES", help: "bytes allowed on top of that margin (default: 4096)" },
  "timeout": { value: "SECONDS", help: "time for a run, and as much again per MB (default: 5)" },
  "build-timeout": { value: "SECONDS", help: "time for a build (default: 60)" },
  "diagnose-time": { value: "SECONDS", help: "time to find causes (default: 30; in a class, 15)" },
  "shrink-time": { value: "SECONDS", help: "of that, time to shrink (default: 10; in a class, 2)" },
  "memory-limit": { value: "SIZE", help: "memory for a run (default: 512M)" },
  "jobs": { short: "j", value: "N", help: "submissions at a time (default: one for each core)" },
  "sandbox": { value: "MODE", choices: ["auto", "on", "off"], help: "isolate with bubblewrap" },
  "expose": { value: "PATH", multiple: true, help: "let programs in the sandbox read PATH" },
  "env": { value: "NAME[=VALUE]", multiple: true, help: "give programs this variable" },
  "user": { value: "NAME", help: "as root, build and run programs as this user" },
  "report": { value: "KIND", choices: REPORT_KINDS, help: "the report (default: by -o, or text)" },
  "output": { short: "o", value: "FILE", multiple: true, help: "write a report to FILE" },
  "keep": { value: "DIR", help: "keep each cause's smallest failure in DIR" },
};

/** A failure before any grading is a wrong call: exit code 1 means that some case did not pass. */
export function asWrongCall(error: unknown): unknown {
  return error instanceof Failure ? new UsageError(error.message) : error;
}

function cookieOf(call: Call, format: Format): Uint8Array | undefined {
  const text = call.text("cookie")?.replace(/\\0$/, "");
  if (text === undefined) return undefined;
  if (call.flag("reference")) {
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

async function readSettings(call: Call, command: readonly string[]): Promise<Settings> {
  const format = call.format() ?? FORMATS[0];
  const invocations = invocationsOf(call, command, format);
  const judging = judgingOf(call, format, invocations);
  const cookie = cookieOf(call, format);
  const seed = call.number("seed", { min: 0, max: 2 ** 32 - 1, integer: true }) ??
    crypto.getRandomValues(new Uint32Array(1))[0] >>> 1;
  const seconds = (name: string, min: number) => call.number(name, { min, max: A_DAY });
  const paths = (name: string) =>
    call.list(name).filter((path) => path !== "-").map((path) => resolve(path));
  for (const path of paths("expose")) await attempt(`expose ${path}`, () => Deno.stat(path));
  const repeated = call.given.filter(({ name }) => REPEATED.includes(name))
    .flatMap(({ name, value }) => [`--${name}`, value!]);
  const reference = await referenceOf(call, { format, invocations }, command);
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
    keep: paths("keep").at(-1),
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
    hidden: HIDDEN.flatMap(paths),
    env: variablesOf(call),
    plan,
    callFor: (name) => [
      ..."huffma grade".split(" "),
      ...repeated,
      ...paths("reference").slice(-1).flatMap((path) => ["--reference", path]),
      ...name.startsWith("custom/") ? paths("cases").flatMap((path) => ["--cases", path]) : [],
      ...["--seed", String(seed), "--only", name],
      ...command.length > 0 ? ["--", ...command] : [],
    ],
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
    throw asWrongCall(error);
  }
}
