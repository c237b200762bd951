// Makes small submissions, and grades them through the real command line.

import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { huffma, run, type RunOptions } from "./command.ts";
import type { Results, SubmissionResult } from "../grading/results.ts";

export const C_SOURCE: string = fileURLToPath(new URL("submissions/huffman.c", import.meta.url));
export const LZ78_SOURCE: string = fileURLToPath(new URL("submissions/lz78.c", import.meta.url));
export const PYTHON_SOURCE: string = fileURLToPath(
  new URL("submissions/huffman.py", import.meta.url),
);
/** The real interpreter. The `python3` on PATH may be pyenv's wrapper, which is slow to start. */
export const PYTHON: string = await run(["python3", "-c", "import sys; print(sys.executable)"])
  .then(({ text }) => text.trim(), () => "python3");

/** Writes files by path. Scripts are made executable. */
export function writeTree(root: string, files: Record<string, string | Uint8Array>): void {
  for (const [name, contents] of Object.entries(files)) {
    const path = join(root, name);
    Deno.mkdirSync(dirname(path), { recursive: true });
    if (typeof contents === "string") {
      Deno.writeTextFileSync(path, contents, { mode: contents.startsWith("#!") ? 0o755 : 0o644 });
    } else {
      Deno.writeFileSync(path, contents);
    }
  }
}

async function gcc(...args: string[]): Promise<void> {
  const { code, stderr } = await run(["gcc", ...args]);
  if (code !== 0) throw new Error(stderr);
}

/** Compiles the sample C submission to `folder`/huffman. Without flags it has no fault. */
export function compileRight(folder: string, ...flags: string[]): Promise<void> {
  Deno.mkdirSync(folder, { recursive: true });
  return gcc(...flags, "-o", join(folder, "huffman"), C_SOURCE);
}

/**
 * Writes a C submission for each fault, in a folder named after it. To save time the program is
 * compiled once, and each fault's name is written over a placeholder in a copy of the binary.
 */
export async function writeFaultyClass(
  folder: string,
  faults: readonly string[],
  { source = C_SOURCE, programs = ["huffman"] }: { source?: string; programs?: string[] } = {},
): Promise<void> {
  const blank = "?".repeat(64);
  const built = join(folder, "built");
  Deno.mkdirSync(folder, { recursive: true });
  await gcc("-fno-builtin", `-DFAULT="${blank}"`, "-o", built, source);
  const binary = Deno.readFileSync(built);
  Deno.removeSync(built);
  const at = new TextDecoder("latin1").decode(binary).indexOf(blank);
  for (const fault of faults) {
    binary.set(new TextEncoder().encode(`${fault}\0`), at);
    Deno.mkdirSync(join(folder, fault), { recursive: true });
    for (const program of programs) {
      Deno.writeFileSync(join(folder, fault, program), binary, { mode: 0o755 });
    }
  }
}

export interface Graded {
  code: number;
  stderr: string;
  results: Results;
  byName: Record<string, SubmissionResult>;
  first: SubmissionResult;
}

/** Grades with a fixed seed, and shrinks only if `args` ask for it. */
export async function graded(
  args: string[],
  cwd: string,
  env?: RunOptions["env"],
): Promise<Graded> {
  const fixed = ["--report", "json", "--seed", "1", "--shrink-time", "0", "--timeout", "15"];
  // On a busy machine, the search for causes must not be cut short.
  fixed.push("--diagnose-time", "600");
  const { code, text, stderr } = await huffma(["grade", ...fixed, ...args], { cwd, env });
  if (code > 1 || !text) throw new Error(stderr);
  const results: Results = JSON.parse(text);
  const byName = Object.fromEntries(results.submissions.map((each) => [each.name, each]));
  return { code, stderr, results, byName, first: results.submissions[0] };
}

/** The distinct causes of a submission's failures. */
export function causesOf({ cases }: SubmissionResult): string[] {
  return [...new Set(cases.flatMap(({ cause }) => cause ?? []))].sort();
}

export function verdictsOf({ cases }: SubmissionResult): string[] {
  return [...new Set(cases.map(({ verdict }) => verdict))].sort();
}

/** The live processes whose command line holds `text`. */
export function processesNaming(text: string): string[] {
  return [...Deno.readDirSync("/proc")].flatMap(({ name }) => {
    try {
      const line = /^\d+$/.test(name) ? Deno.readTextFileSync(`/proc/${name}/cmdline`) : "";
      return line.includes(text) ? [line] : [];
    } catch {
      return [];
    }
  });
}

/** Sends Ctrl-C to the grader once two processes name `text`, and gives its exit code. */
export async function interruptOnceRunning(
  grader: Deno.ChildProcess,
  text: string,
): Promise<number> {
  let hasEnded = false;
  grader.status.then(() => hasEnded = true);
  while (!hasEnded && processesNaming(text).length < 2) {
    await new Promise((go) => setTimeout(go, 50));
  }
  grader.kill("SIGINT");
  return (await grader.status).code;
}
