// All that a run of the grader is told.

import type { Format } from "../../formats/format.ts";
import type { ZipFile } from "../hand_ins/archives/zip_writer.ts";
import type { Direction } from "../results.ts";
import type { Invocation } from "../running/invocation.ts";
import type { User } from "../running/user.ts";
import type { Plan } from "./cases/plan.ts";

export type SandboxMode = "auto" | "on" | "off";

/**
 * What an encoder owes: the very `bytes` that are due, an output that the other side can decode in
 * an `exchange`, or one that its own decoder can in a `round-trip`.
 */
export type Judging = "bytes" | "exchange" | "round-trip";

/** The teacher's own solution, whose output is what is due. */
export interface Reference {
  path: string;
  /** Whether `path` is a ready program, rather than a folder or an archive to be built. */
  isProgram: boolean;
  /** Whether `path` is a folder of the solution's outputs, which is all that students are given. */
  isGoldens?: boolean;
  invocations: Settings["invocations"];
}

export interface Settings {
  format: Format;
  /** A direction with no command is not graded. */
  invocations: Partial<Record<Direction, Invocation>>;
  plan: Plan;
  seed: number;
  /** The bytes that a file must start with, where `--cookie` names them. */
  cookie?: Uint8Array;
  judging: Judging;
  reference?: Reference;
  /** The percentage by which an encoding whose bytes are open may be longer than what is due. */
  sizeMargin: number;
  /** The bytes by which it may be longer still, to allow for a header or a padded block. */
  sizeSlack: number;
  /** Whether the plan has the check of the rule `memory`. */
  checksMemory: boolean;
  /** The folder, as an absolute path, that gets each cause's smallest failure. */
  keep?: string;
  build?: string;
  /** The staff's files, which are laid over each project before its build. */
  overlay?: readonly ZipFile[];
  /** What every report says of the assignment itself. */
  notes: string[];
  /** Whether a failed C or C++ build is tried again as an older compiler would have done it. */
  lenient: boolean;
  /** In seconds. */
  buildTimeout: number;
  timeout: number;
  /** For all that is run to find a submission's causes, and for the shrinking within that. */
  diagnoseTime: number;
  shrinkTime: number;
  /** In bytes. */
  memoryLimit: number;
  jobs: number;
  sandbox: SandboxMode;
  user?: User;
  /** What the sandbox shows besides the tools, and what it must not show. */
  exposed: string[];
  hidden: string[];
  env: Record<string, string>;
  /** The call of huffma that runs only this case again, from the program's folder. */
  callFor(caseName: string): string[];
}
