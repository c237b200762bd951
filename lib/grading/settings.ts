// All that a run of the grader is told.

import type { Format } from "../formats/format.ts";
import type { Invocation } from "./running/invocation.ts";
import type { User } from "./running/user.ts";
import type { Direction } from "./results.ts";
import type { Plan } from "./cases/plan.ts";

export type SandboxMode = "auto" | "on" | "off";

export interface Settings {
  format: Format;
  /** A direction with no command is not graded. */
  invocations: Partial<Record<Direction, Invocation>>;
  plan: Plan;
  seed: number;
  /** HUFFMA5's cookie, without its NUL. */
  cookie?: string;
  /** The percentage by which an encoding whose bytes are open may be longer than ours. */
  sizeMargin: number;
  build?: string;
  /** Whether a failed C or C++ build is tried again as an older compiler would have done it. */
  lenient: boolean;
  /** In seconds. */
  buildTimeout: number;
  timeout: number;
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
