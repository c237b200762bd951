// How commands are written for a person to paste into a shell.

import type { Wiring } from "../invocation.ts";

export const MAX_SPELT_BYTES = 4096;
export const MAX_SPELLING = 400;

export interface Script {
  fileName: string;
  text: string;
}

export interface Shell {
  /** A command of these words, each taken literally. */
  quote(words: readonly string[]): string;
  /** A command that writes `bytes` to the file `name`; undefined if it would be too long. */
  spellFile(bytes: Uint8Array, name: string): string | undefined;
  /** The command for one run. */
  runLine(wiring: Wiring): string;
  /** A command that goes into a folder, on whichever drive. */
  enter(folder: string): string;
  /** One line that takes each step if the one before has succeeded. */
  join(steps: readonly string[]): string;
  /** A command that shows where two files differ, and fails if they do. */
  compare(first: string, second: string): string;
  /** A script that takes every step, even after one has failed, in the folder that it is run from. */
  script(stem: string, steps: readonly string[]): Script;
}

/** A run's line in the notation that both shells share. `printer` copies a file to stdout. */
export function redirected(
  program: string,
  { stdin, stdout }: Omit<Wiring, "words">,
  printer: string,
  quotePath: (path: string) => string,
): string {
  const fed = !stdin
    ? program
    : stdin.isPiped
    ? `${printer} ${quotePath(stdin.path)} | ${program}`
    : `${program} < ${quotePath(stdin.path)}`;
  return stdout ? `${fed} > ${quotePath(stdout)}` : fed;
}
