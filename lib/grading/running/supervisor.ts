// Starts runs one after another, watches their limits, and stops them.

import type { Ending } from "./ending.ts";
import type { Wiring } from "./invocation.ts";
import { LinuxSupervisor } from "./linux_supervisor.ts";
import { runsPlainly } from "./platform.ts";
import type { User } from "./user.ts";
import type { Watch } from "./watch.ts";

/** What holds for all the runs of one supervisor. */
export interface Surroundings {
  /** The command that runs are started through: bubblewrap and its arguments, or nothing. */
  prefix: readonly string[];
  env: Record<string, string>;
  user?: User;
}

/** One start of a program. Without `stdin`, it reads nothing. */
export interface Launch extends Pick<Wiring, "stdin"> {
  /** A program and its arguments, or a line for the machine's shell. */
  command: readonly string[] | string;
  cwd: string;
  /** Variables for this run alone. */
  env?: Record<string, string>;
  /** The files that are made for its stdout and stderr. They may be the same. */
  stdout: string;
  stderr: string;
  /** The most that one file may hold, where the system can see to that. */
  fileBytes: number;
}

export interface Supervisor {
  /** A stopped supervisor cannot run anything more. It may stop itself after any run. */
  readonly isStopped: boolean;
  /** Whether the present run sleeps or is blocked. False where that cannot be seen. */
  readonly isWaiting: boolean;
  run(launch: Launch, watch: Watch): Promise<Ending>;
  /** Ends every process that the runs have started. */
  stop(): Promise<void>;
}

/** Throws, with the sandbox's own complaint, if the sandbox cannot be made. */
export async function startSupervisor(surroundings: Surroundings): Promise<Supervisor> {
  if (!runsPlainly()) return await LinuxSupervisor.start(surroundings);
  if (surroundings.prefix.length > 0) throw new Error("plain runs cannot have a sandbox");
  // Its imports take time to load, which Linux is spared.
  const { PlainSupervisor } = await import("./plain_supervisor.ts");
  return new PlainSupervisor(surroundings);
}
