// Runs small programs through the grader's own `Program`, with no judging around them.

import { join } from "node:path";
import type { BuildSettings } from "../grading/building/rebuild.ts";
import { removeTree } from "../files/tree.ts";
import type { Invocation } from "../grading/running/invocation.ts";
import { Program, type RunRequest } from "../grading/running/program.ts";
import { Sandbox } from "../grading/running/sandbox.ts";
import { findSandboxObstacle } from "../grading/running/sandbox_obstacle.ts";
import { toolPaths } from "../grading/running/toolchains.ts";
import { writeTree } from "./grading.ts";

export const CAN_SANDBOX: boolean = await findSandboxObstacle() === undefined;

/** Gives `work` a submission made of `files`, in the sandbox if this machine has one. */
export async function withProgram<Result>(
  files: Record<string, string>,
  work: (program: Program, folder: string) => Promise<Result>,
  { isSandboxed = CAN_SANDBOX }: { isSandboxed?: boolean } = {},
): Promise<Result> {
  const area = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "huffma-test-" }));
  const folder = join(area, "program");
  writeTree(folder, files);
  const sandbox = isSandboxed ? new Sandbox({ readable: toolPaths(), hidden: [] }) : undefined;
  const program = new Program(area, folder, { sandbox, hidden: [], env: {}, memoryBytes: 2 ** 29 });
  try {
    return await work(program, folder);
  } finally {
    await program.stop();
    removeTree(area);
  }
}

export function requestFor(invocation: Invocation, input: string, seconds = 30): RunRequest {
  return {
    invocation,
    input: new TextEncoder().encode(input),
    inputName: "input.comp",
    piped: false,
    seconds,
    outputBytes: 1 << 20,
    messageBytes: 1 << 20,
  };
}

/** The settings for a submission whose build, `make` unless told, is to give the program `./a`. */
export function buildSettings(changes: Partial<BuildSettings> = {}): BuildSettings {
  const invocations = { compress: { words: ["./a"] } };
  const limits = { buildTimeout: 120, memoryLimit: 2 ** 29 };
  return { build: "make", lenient: false, invocations, ...limits, ...changes };
}
