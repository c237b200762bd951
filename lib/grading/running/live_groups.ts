// The groups of processes that are running now, whichever supervisor started them.

import { quietly } from "../../files/tree.ts";
import { IS_WINDOWS } from "./platform.ts";

export interface LiveGroup {
  /** The process that was started first. Except on Windows, its id is also the group's. */
  readonly leader: { readonly pid: number };
  kill(): void;
}

export const liveGroups: Set<LiveGroup> = new Set();

function signalAll(name: Deno.Signal): void {
  if (IS_WINDOWS) return;
  for (const { leader } of liveGroups) quietly(() => Deno.kill(-leader.pid, name));
}

/**
 * Pauses every program during `work`, since the grader cannot watch their limits while it is busy.
 * On Windows they go on.
 */
export function withProgramsPaused<T>(work: () => T): T {
  signalAll("SIGSTOP");
  try {
    return work();
  } finally {
    signalAll("SIGCONT");
  }
}

export function killAllPrograms(): void {
  for (const group of [...liveGroups]) group.kill();
}
