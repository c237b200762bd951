// The options of `grade`. The help, huffma.json, the bundle and the `repeat` lines follow this table.

import { realPath } from "../../files/tree.ts";
import { OPTIONAL_TAGS } from "../../grading/assignment/cases/points.ts";
import { REPORT_KINDS } from "../../grading/reports/mod.ts";
import { type Call, FORMAT_OPTION, type Option } from "../command.ts";

export interface GradeOption extends Option {
  /** Its type in huffma.json. An option without one is no part of an assignment. */
  stored?: "text" | "number" | "size" | "flag" | "path";
  /** Whether it names a file or a folder. Programs see none of these but those of `--expose`. */
  isPath?: true;
  /** Whether it bears on the verdict of a single case, so that a `repeat` line needs it. */
  repeats?: true;
}

const [repeats, multiple, isPath] = [true, true, true] as const;
const TEXT = { stored: "text", repeats } as const;
const PATH = { stored: "path", isPath } as const;
const TAGS = { value: "TAG", multiple, stored: "text" } as const;
const SECONDS = { value: "SECONDS", stored: "number" } as const;

export const GRADE_OPTIONS: Record<string, GradeOption> = {
  "assignment": { value: "DIR", isPath, repeats, help: "take options from DIR/huffma.json" },
  "format": { ...FORMAT_OPTION, ...TEXT, help: "the assignment's format (default: huffma5)" },
  "class": { value: "PATH", help: "grade a course site's zip, or each hand-in in a folder" },
  "submission": { value: "PATH", help: "grade one folder or archive, in a scratch copy" },
  "build": {
    ...TEXT,
    value: "COMMAND",
    help: "a shell command that builds a submission, such as make",
  },
  "lenient": {
    stored: "flag",
    repeats,
    help: "build again, as an older compiler would, where a C or C++ build fails",
  },
  "overlay": {
    ...PATH,
    value: "DIR",
    multiple,
    repeats,
    help: "lay the files in DIR over each project, before its build",
  },
  "compress": { ...TEXT, value: "COMMAND", help: "how to compress, such as './encode {in} {out}'" },
  "decompress": { ...TEXT, value: "COMMAND", help: "how to decompress" },
  "reference": {
    ...PATH,
    value: "PATH",
    repeats,
    help: "the teacher's solution, whose output is what is due",
  },
  "judge": {
    ...TEXT,
    value: "HOW",
    choices: ["bytes", "exchange", "round-trip"],
    help: "what an encoder's output is held to",
  },
  "only": { ...TAGS, help: "run only this tag, rule or case" },
  "skip": { ...TAGS, repeats, help: "leave out this tag, rule or case" },
  "with": {
    ...TAGS,
    repeats,
    help: `also run ${[...new Set([...OPTIONAL_TAGS, "memory"])].join(", ")}`,
  },
  "cases": { ...PATH, value: "DIR", multiple, help: "add each file in DIR as an input" },
  "hidden-cases": {
    ...PATH,
    value: "DIR",
    multiple,
    help: "the same, for inputs that students may not see",
  },
  "seed": {
    value: "N",
    stored: "number",
    help: "the seed of the fresh cases (default: a new one)",
  },
  "cookie": {
    ...TEXT,
    value: "TEXT",
    help: "the course's cookie (HUFFMA3) or magic number (0x8BADBEEF)",
  },
  "rubric": {
    ...PATH,
    value: "FILE",
    help: "points for each rule (default: 100, by kind of input)",
  },
  "out-of": { value: "POINTS", stored: "number", help: "scale the marks to this total" },
  "size-margin": {
    value: "PERCENT",
    stored: "number",
    repeats,
    help: "how much larger than what is due is right (default: 10)",
  },
  "size-slack": {
    value: "BYTES",
    stored: "size",
    repeats,
    help: "bytes allowed on top of that margin (default: 4096)",
  },
  "timeout": { ...SECONDS, repeats, help: "time for a run, and as much again per MB (default: 5)" },
  "build-timeout": { ...SECONDS, repeats, help: "time for a build (default: 60)" },
  "diagnose-time": { ...SECONDS, help: "time to find causes (default: 30; in a class, 15)" },
  "shrink-time": { ...SECONDS, help: "of that, time to shrink (default: 10; in a class, 2)" },
  "memory-limit": {
    value: "SIZE",
    stored: "size",
    repeats,
    help: "memory for a run (default: 512M)",
  },
  "env": { ...TEXT, value: "NAME[=VALUE]", multiple, help: "give programs this variable" },
  "jobs": { short: "j", value: "N", help: "submissions at a time (default: one for each core)" },
  "sandbox": {
    value: "MODE",
    choices: ["auto", "on", "off"],
    repeats,
    help: "isolate with bubblewrap",
  },
  "expose": {
    value: "PATH",
    multiple,
    isPath,
    repeats,
    help: "let programs in the sandbox read PATH",
  },
  "user": { value: "NAME", repeats, help: "as root, build and run programs as this user" },
  "report": { value: "KIND", choices: REPORT_KINDS, help: "the report (default: by -o, or text)" },
  "output": { short: "o", value: "FILE", multiple, isPath, help: "write a report to FILE" },
  "keep": { value: "DIR", isPath, help: "keep each cause's smallest failure in DIR" },
};

/** The keys of huffma.json, but for `version`. Only `handout` writes the last two. */
export const STORED_OPTIONS: Record<string, GradeOption> = {
  ...Object.fromEntries(Object.entries(GRADE_OPTIONS).filter(([, { stored }]) => stored)),
  command: { stored: "text", multiple, help: "the words after --" },
  goldens: { ...PATH, help: "the reference's outputs, which stand in for it" },
  withheld: { stored: "text", multiple, help: "the options that the teacher's copy also has" },
};

/** These rows of the table, for another command. */
export function optionsNamed(...names: string[]): Record<string, GradeOption> {
  return Object.fromEntries(Object.entries(GRADE_OPTIONS).filter(([name]) => names.includes(name)));
}

/** Whether the layout is that of a course's own solution, be it there or only its goldens. */
export function hasReference(call: Call): boolean {
  return call.flag("reference") || call.flag("goldens");
}

/** The real paths of the course's files. Where one lies in another, it is no part of that one. */
export function coursePaths(call: Call): string[] {
  return call.given.filter(({ name }) => STORED_OPTIONS[name]?.isPath)
    .flatMap(({ value }) => realPath(value!) ?? []);
}
