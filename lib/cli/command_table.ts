import type { Command } from "./command.ts";

export interface CommandRow {
  summary: string;
  /** The oldest Deno that can run it, if that is newer than MINIMUM_DENO. */
  minimumDeno?: string;
  /** Whether it reads the conformance suite from huffma's own folder. */
  readsSuite?: boolean;
  load(): Promise<{ command: Command }>;
}

/**
 * At every start, Deno reads each module that a literal `import()` names, even if it never runs.
 * These commands have a hundred modules between them, and a computed path keeps them out of the
 * filter's start-up. The price is that they need --allow-read, and that `deno compile` embeds them
 * only because `compile.include` in deno.json lists them.
 */
function loadedOnDemand(name: string): CommandRow["load"] {
  const path = `./commands/${name}.ts`;
  return () => import(path);
}

export const COMMANDS: ReadonlyMap<string, CommandRow> = new Map(Object.entries({
  compress: { summary: "compress files", load: () => import("./commands/compress.ts") },
  decompress: { summary: "decompress files", load: () => import("./commands/decompress.ts") },
  test: {
    summary: "check compressed files, and write nothing",
    load: () => import("./commands/test.ts"),
  },
  compare: {
    summary: "try every format on files, beside gzip",
    load: () => import("./commands/compare.ts"),
  },
  explain: { summary: "show how an encoding is made, bit by bit", load: loadedOnDemand("explain") },
  diagnose: { summary: "say why a program's output is wrong", load: loadedOnDemand("diagnose") },
  workbench: {
    summary: "write a page that explains and diagnoses in a browser",
    load: loadedOnDemand("workbench"),
  },
  grade: {
    summary: "grade one program, or a class",
    // Older ones cannot start a program in a process group of its own.
    minimumDeno: "2.4",
    readsSuite: true,
    load: loadedOnDemand("grade"),
  },
  assignment: {
    summary: "write a folder that says what is due",
    minimumDeno: "2.4",
    readsSuite: true,
    load: loadedOnDemand("assignment"),
  },
  handout: {
    summary: "write the students' copy of an assignment",
    minimumDeno: "2.4",
    readsSuite: true,
    load: loadedOnDemand("handout"),
  },
  autograder: {
    summary: "write a Gradescope bundle",
    readsSuite: true,
    load: loadedOnDemand("autograder"),
  },
  conformance: {
    summary: "write out the conformance suite",
    readsSuite: true,
    load: loadedOnDemand("conformance"),
  },
  completions: {
    summary: "print completions for bash, zsh or fish",
    load: loadedOnDemand("completions"),
  },
}));
