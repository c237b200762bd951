import type { Command } from "./command.ts";

export interface CommandRow {
  summary: string;
  load(): Promise<{ command: Command }>;
}

/**
 * At every start, Deno reads each module that it can see the program might import. These commands
 * have a hundred between them, so a computed path keeps them out of the filter's start-up. They
 * need --allow-read in any case, and `compile.include` in deno.json embeds them.
 */
function unseen(name: string): CommandRow["load"] {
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
  explain: { summary: "show how an encoding is made, bit by bit", load: unseen("explain") },
  diagnose: { summary: "say why a program's output is wrong", load: unseen("diagnose") },
  grade: { summary: "grade one program, or a class", load: unseen("grade") },
  autograder: { summary: "write a Gradescope bundle", load: unseen("autograder") },
  conformance: { summary: "write out the conformance suite", load: unseen("conformance") },
  completions: { summary: "print completions for bash, zsh or fish", load: unseen("completions") },
}));
