// Runs the real command line, for tests.

import { fileURLToPath } from "node:url";
import { findOnPath } from "../grading/running/executables.ts";

export const MAIN: string = fileURLToPath(new URL("../../main.ts", import.meta.url));
export const HUFFMA: string[] = [Deno.execPath(), "run", "-A", MAIN];
/** Runs a command between two pipes or sockets of one kind. The script says how to call it. */
export const THROUGH_PIPE: string[] = [
  "python3",
  fileURLToPath(new URL("through_pipe.py", import.meta.url)),
];

export interface RunOptions {
  stdin?: Uint8Array | string;
  cwd?: string;
  env?: Record<string, string>;
}

export interface CommandResult {
  code: number;
  stdout: Uint8Array;
  /** Stdout as text. */
  text: string;
  stderr: string;
}

export async function run(
  [program, ...args]: string[],
  { stdin = "", cwd, env }: RunOptions = {},
): Promise<CommandResult> {
  const child = new Deno.Command(program, {
    args,
    cwd,
    env: { NO_COLOR: "1", ...env },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  // The program may rightly stop reading early.
  const feeding = new Blob([stdin as BlobPart]).stream().pipeTo(child.stdin).catch(() => {});
  const [{ code, stdout, stderr }] = await Promise.all([child.output(), feeding]);
  const decoder = new TextDecoder();
  return { code, stdout, text: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** `permissions` are Deno's flags; the default is -A. */
export function huffma(
  args: string[],
  { permissions = ["-A"], ...options }: RunOptions & { permissions?: string[] } = {},
): Promise<CommandResult> {
  return run([Deno.execPath(), "run", ...permissions, MAIN, ...args], options);
}

/** Runs a bash script in which `huffma` has every permission and `filter` has none. */
export function shell(script: string, cwd: string): Promise<CommandResult> {
  const functions =
    `huffma() { "$DENO" run -A "$MAIN" "$@"; }; filter() { "$DENO" run "$MAIN" "$@"; }`;
  return run(["bash", "-c", `${functions}\n${script}`], {
    cwd,
    env: { DENO: Deno.execPath(), MAIN },
  });
}

export async function withTempDir<Result>(
  work: (dir: string) => Result | Promise<Result>,
): Promise<Result> {
  const dir = await Deno.makeTempDir({ prefix: "huffma-test-" });
  try {
    return await work(dir);
  } finally {
    await Deno.remove(dir, { recursive: true });
  }
}

type TestBody = (context: Deno.TestContext) => void | Promise<void>;

/** Declares a test that is skipped without these programs. CI sets HUFFMA_ALL_TESTS, to skip none. */
export function needing(...programs: string[]): { test(name: string, fn: TestBody): void } {
  const missing = programs.filter((name) => !findOnPath(name));
  const ignore = missing.length > 0 && !Deno.env.get("HUFFMA_ALL_TESTS");
  const why = ignore ? ` (skipped: needs ${missing.join(", ")})` : "";
  return { test: (name, fn) => Deno.test({ name: name + why, ignore, fn }) };
}
