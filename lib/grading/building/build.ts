// Builds a submission with the teacher's command.

import { endingFinding } from "../judging/finding.ts";
import type { BuildResult } from "../results.ts";
import type { Program } from "../running/program.ts";
import type { Settings } from "../settings.ts";

/** A compiler needs more than the program that it makes. */
const LEAST_BUILD_MEMORY = 2 ** 30;

export async function build(
  program: Program,
  settings: Settings,
): Promise<{ result?: BuildResult; notes: string[] }> {
  if (settings.build === undefined) return { notes: [] };
  const memory = Math.max(LEAST_BUILD_MEMORY, settings.memoryLimit);
  const run = await program.build(settings.build, settings.buildTimeout, memory);
  const message = endingFinding(run, settings.buildTimeout, memory)?.message
    ?.replace(/^It/, "The build");
  return { result: { ok: !message, ...message && { message }, log: run.stderr }, notes: [] };
}
