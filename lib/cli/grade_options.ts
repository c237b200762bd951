// The options of `grade`, which `autograder` takes too, and their checking.

import { resolve } from "node:path";
import { DIRECTIONS, type Format } from "../formats/format.ts";
import { FORMATS } from "../formats/table.ts";
import type { Assignment } from "../grading/cases/case.ts";
import { customCases } from "../grading/cases/custom.ts";
import { catalogue, labelsOf, OPTIONAL_TAGS, planOf, select } from "../grading/cases/plan.ts";
import { REPORT_KINDS } from "../grading/reports/mod.ts";
import type { Direction } from "../grading/results.ts";
import { MAX_RUBRIC_BYTES, parseRubric, RubricError } from "../grading/rubric.ts";
import {
  courseInvocation,
  type Invocation,
  parseInvocation,
} from "../grading/running/invocation.ts";
import { findOnPath } from "../grading/running/toolchains.ts";
import { findUser, type User } from "../grading/running/user.ts";
import type { SandboxMode, Settings } from "../grading/settings.ts";
import { selfCommand } from "../io/installation.ts";
import { readWhole } from "../io/whole_file.ts";
import { nearest } from "../text.ts";
import { type Call, FORMAT_OPTION, type Option } from "./command.ts";
import { attempt, Failure, UsageError, warn } from "./failure.ts";

const LEAST_MEMORY = 16 << 20;
const A_DAY = 86_400;
/** The options that bear on the verdict of a single case. */
const REPEATED = ["format", ...DIRECTIONS, "cookie", "size-margin", "timeout", "memory-limit"];

export const GRADE_OPTIONS: Record<string, Option> = {
  "format": { ...FORMAT_OPTION, help: "the assignment's format (default: huffma5)" },
  "class": { value: "DIR", help: "grade each folder, .zip and .tar.gz in DIR" },
  "submission": { value: "DIR", help: "grade one folder or archive, in a scratch copy" },
  "build": { value: "COMMAND", help: "a shell command that builds a submission, such as make" },
  "lenient": { help: "build again, as an older compiler would, where a C or C++ build fails" },
  "compress": { value: "COMMAND", help: "how to compress, such as './encode {in} {out}'" },
  "decompress": { value: "COMMAND", help: "how to decompress" },
  "only": { value: "TAG", multiple: true, help: "run only this tag, rule or case" },
  "skip": { value: "TAG", multiple: true, help: "leave out this tag, rule or case" },
  "with": { value: "TAG", multiple: true, help: `also run ${OPTIONAL_TAGS.join(", ")}` },
  "cases": { value: "DIR", multiple: true, help: "add each file in DIR as an input" },
  "seed": { value: "N", help: "the seed of the fresh cases (default: a new one)" },
  "cookie": { value: "TEXT", help: "the course's huffma5 cookie, without its NUL" },
  "rubric": { value: "FILE", help: "points for each rule (default: 1 for each case)" },
  "size-margin": { value: "PERCENT", help: "how much larger than ours is right (default: 10)" },
  "timeout": { value: "SECONDS", help: "time for a run, and as much again per MB (default: 5)" },
  "build-timeout": { value: "SECONDS", help: "time for a build (default: 60)" },
  "shrink-time": { value: "SECONDS", help: "time to shrink failures (default: 10; in a class, 2)" },
  "memory-limit": { value: "SIZE", help: "memory for a run (default: 512M)" },
  "jobs": { short: "j", value: "N", help: "submissions at a time (default: one for each core)" },
  "sandbox": { value: "MODE", choices: ["auto", "on", "off"], help: "isolate with bubblewrap" },
  "expose": { value: "PATH", multiple: true, help: "let programs in the sandbox read PATH" },
  "env": { value: "NAME[=VALUE]", multiple: true, help: "give programs this variable" },
  "user": { value: "NAME", help: "as root, build and run programs as this user" },
  "report": { value: "KIND", choices: REPORT_KINDS, help: "the report (default: by -o, or text)" },
  "output": { short: "o", value: "FILE", help: "write the report to FILE, as results arrive" },
};

/** A failure before any grading is a wrong call: exit code 1 means that some case did not pass. */
export function asWrongCall(error: unknown): unknown {
  return error instanceof Failure ? new UsageError(error.message) : error;
}

/** Where there is no `huffma` on PATH, the word means this program. */
function withSelf(words: readonly string[]): readonly string[] {
  const isSelf = words[0] === "huffma" && !findOnPath("huffma");
  return isSelf ? [...selfCommand(), ...words.slice(1)] : words;
}

function invocationsOf(
  call: Call,
  command: readonly string[],
  format: Format,
): Settings["invocations"] {
  const parsed = (text: string, direction: Direction): Invocation => {
    try {
      return parseInvocation(text, format, direction);
    } catch (error) {
      const example = `Write it as in: --${direction} './program {in} {out}'`;
      throw new UsageError(`Cannot use --${direction}: ${(error as Error).message}`, example);
    }
  };
  const invocations: Settings["invocations"] = {};
  for (const direction of DIRECTIONS) {
    const text = call.text(direction);
    if (text === undefined && !command[0]) continue;
    const { words, pipeWords, outputSuffix } = text === undefined
      ? courseInvocation(command, format, direction)
      : parsed(text, direction);
    invocations[direction] = {
      words: withSelf(words),
      pipeWords: pipeWords && withSelf(pipeWords),
      outputSuffix,
    };
  }
  const missing = DIRECTIONS.filter((direction) => !invocations[direction]);
  if (missing.length === 2) {
    throw new UsageError("There is no command to grade", "Put it last, as in: -- ./huffman");
  }
  if (missing.length === 1 && !format.course.fixesBytes) {
    throw new UsageError(`${format.name} is judged by round trip, so it needs --${missing[0]} too`);
  }
  return invocations;
}

function cookieOf(call: Call, format: Format): string | undefined {
  const cookie = call.text("cookie")?.replace(/\\0$/, "");
  if (cookie === undefined) return undefined;
  if (format.name !== "huffma5") throw new UsageError("--cookie is only for the format huffma5");
  if (/^[ -~]{1,64}$/.test(cookie)) return cookie;
  throw new UsageError(`--cookie takes 1 to 64 characters of plain ASCII, not '${cookie}'`);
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

async function readRubric(path: string, ruleIds: string[]): Promise<Map<string, number>> {
  const bytes = await attempt(`read ${path}`, () => readWhole(path, MAX_RUBRIC_BYTES));
  try {
    return parseRubric(bytes, ruleIds);
  } catch (error) {
    if (!(error instanceof RubricError)) throw error;
    throw new UsageError(`Cannot use the rubric ${path}: ${error.message}`);
  }
}

async function readPlan(
  call: Call,
  assignment: Assignment,
  seed: number,
  invocations: Settings["invocations"],
): Promise<Settings["plan"]> {
  const { rules, cases } = catalogue(assignment, seed);
  for (const folder of new Set(call.list("cases"))) {
    for (const custom of await customCases(folder, assignment)) {
      while (cases.some(({ name }) => name === custom.name)) custom.name += "+";
      cases.push(custom);
    }
  }
  const tags = [...new Set([...OPTIONAL_TAGS, "implied", ...cases.flatMap(({ tags }) => tags)])];
  const labels = [...tags, ...cases.flatMap(labelsOf)];
  const [only, skip, added] = ["only", "skip", "with"].map((option) =>
    call.list(option).flatMap((text) => labels.includes(text) ? [text] : text.split(/\s*,\s*/))
      .map((word) => {
        if (labels.includes(word)) return word;
        const guess = nearest(word, labels);
        throw new UsageError(
          `Unknown tag, rule or case '${word}' for --${option}`,
          guess ? `Did you mean '${guess}'?` : `The tags are: ${tags.join(", ")}.`,
        );
      })
  );
  const path = call.text("rubric");
  const rubric = path === undefined ? undefined : await readRubric(path, rules.map(({ id }) => id));
  const marked = [...rubric ?? []].filter(([, points]) => points > 0).map(([rule]) => rule);
  if (marked.includes("custom") && !call.flag("cases")) {
    throw new UsageError(`Cannot use the rubric ${path}: 'custom' has points, but no --cases`);
  }
  if (rubric && !rubric.has("custom") && call.flag("cases")) {
    warn(`--cases earn nothing: the rubric ${path} has no line for 'custom'`);
  }
  // Points for a rule ask for its cases, even those that are off by default.
  if (only.length === 0) added.push(...marked);
  const plan = planOf(select(cases, { only, skip, with: added }), rules, invocations, rubric);
  const { name, course } = assignment.format;
  if (!course.fixesBytes && plan.checks.some((check) => check.case.kind !== "valid")) {
    warn(
      `the invalid and readable cases are in huffma's layout, which ${name} programs need not use`,
    );
  }
  if (plan.checks.length > 0) return plan;
  throw new UsageError("No case is left to run", "Check --only and --skip.");
}

function memoryLimitOf(call: Call): number {
  const bytes = call.size("memory-limit") ?? 512 << 20;
  if (bytes >= LEAST_MEMORY) return bytes;
  throw new UsageError("--memory-limit must be at least 16M", "Give a unit, as in 512M or 2G.");
}

async function readSettings(call: Call, command: readonly string[]): Promise<Settings> {
  const format = call.format() ?? FORMATS[0];
  const invocations = invocationsOf(call, command, format);
  const cookie = cookieOf(call, format);
  const seed = call.number("seed", { min: 0, max: 2 ** 32 - 1, integer: true }) ??
    crypto.getRandomValues(new Uint32Array(1))[0] >>> 1;
  const seconds = (name: string, min: number) => call.number(name, { min, max: A_DAY });
  const paths = (name: string) =>
    call.list(name).filter((path) => path !== "-").map((path) => resolve(path));
  for (const path of paths("expose")) await attempt(`expose ${path}`, () => Deno.stat(path));
  const repeated = call.given.filter(({ name }) => REPEATED.includes(name))
    .flatMap(({ name, value }) => [`--${name}`, value!]);
  return {
    format,
    invocations,
    seed,
    cookie,
    sizeMargin: call.number("size-margin", { min: 0, max: 10_000 }) ?? 10,
    build: call.text("build"),
    lenient: call.flag("lenient"),
    timeout: seconds("timeout", 0.01) ?? 5,
    buildTimeout: seconds("build-timeout", 0.01) ?? 60,
    shrinkTime: seconds("shrink-time", 0) ?? (call.flag("class") ? 2 : 10),
    memoryLimit: memoryLimitOf(call),
    jobs: call.number("jobs", { min: 1, max: 256, integer: true }) ?? navigator.hardwareConcurrency,
    sandbox: (call.text("sandbox") ?? "auto") as SandboxMode,
    user: userOf(call),
    exposed: paths("expose"),
    hidden: ["cases", "rubric", "output"].flatMap(paths),
    env: variablesOf(call),
    plan: await readPlan(call, { format, cookie }, seed, invocations),
    callFor: (name) => [
      ..."huffma grade".split(" "),
      ...repeated,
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
