// Times and weighs whole processes. Commands are shell lines, run in a scratch folder.

import { quoteWord } from "../lib/grading/running/quoting.ts";
import { RUN_ARGUMENTS } from "../lib/io/installation.ts";
import { withTempDir } from "../lib/testing/command.ts";
import { CHECKOUT } from "../tools/packaging/tree.ts";

const ENVIRONMENT = {
  DENO: Deno.execPath(),
  ROOT: CHECKOUT,
};

export const FILTER = `"$DENO" run "$ROOT/main.ts"`;
export const HUFFMA = `"$DENO" run -A "$ROOT/main.ts"`;
/** What the installed command's script runs. */
export const INSTALLED = `"$DENO" ${RUN_ARGUMENTS.join(" ")} "$ROOT/main.ts"`;

/** The same line, for the huffma in another folder. */
export function inCheckout(folder: string, line: string): string {
  return line.replaceAll('"$ROOT/main.ts"', () => quoteWord(`${folder}/main.ts`));
}

export function inScratchFolder(work: () => void): Promise<void> {
  return withTempDir((dir) => {
    Deno.chdir(dir);
    work();
  });
}

function spawn(line: string): Deno.CommandOutput {
  return new Deno.Command("sh", { args: ["-c", line], env: ENVIRONMENT }).outputSync();
}

export function isInstalled(program: string): boolean {
  return spawn(`command -v ${program}`).success;
}

/** Runs the line, and returns its stderr. */
export function sh(line: string): string {
  const { success, stderr } = spawn(line);
  const text = new TextDecoder().decode(stderr);
  if (!success) throw new Error(`Cannot run ${line}: ${text}`);
  return text;
}

/**
 * The median milliseconds of each line, with its output dropped. They take turns, so that all meet
 * the same machine.
 */
export function race(lines: readonly string[], runs: number): number[] {
  const times = lines.map((): number[] => []);
  for (let run = 0; run < runs; run++) {
    lines.forEach((line, i) => {
      const start = performance.now();
      sh(`${line} > /dev/null`);
      times[i].push(performance.now() - start);
    });
  }
  return times.map((list) => list.sort((a, b) => a - b)[list.length >> 1]);
}

/** Put this before the one command in a line whose memory `peakMib` should report. */
export const WEIGHED = "/usr/bin/time -f %M";

export function peakMib(line: string): number {
  return Number(sh(`${line} > /dev/null`).trim().split("\n").at(-1)) / 1024;
}
