// The groups of processes that are running now, whichever supervisor started them.

import { quietly } from "../../files/tree.ts";
import { IS_WINDOWS } from "./platform.ts";

export interface LiveGroup {
  /** The process that was started first. Except on Windows, its id is also the group's. */
  readonly leader: { readonly pid: number };
  kill(): void;
}

const RESUME_MS = 20;

export const liveGroups: Set<LiveGroup> = new Set();
let resuming: ReturnType<typeof setInterval> | undefined;

function signalAll(name: Deno.Signal): void {
  if (IS_WINDOWS) return;
  for (const { leader } of liveGroups) quietly(() => Deno.kill(-leader.pid, name));
}

/**
 * Linux gives SIGSTOP to a process that is being forked at that moment, but not a SIGCONT that comes
 * before the fork is done. So SIGCONT is sent again and again, for as long as there are programs.
 */
function keepResuming(): void {
  signalAll("SIGCONT");
  if (resuming !== undefined || liveGroups.size === 0) return;
  resuming = setInterval(() => {
    signalAll("SIGCONT");
    if (liveGroups.size > 0) return;
    clearInterval(resuming);
    resuming = undefined;
  }, RESUME_MS);
  Deno.unrefTimer(resuming);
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
    keepResuming();
  }
}

export function killAllPrograms(): void {
  for (const group of [...liveGroups]) group.kill();
}
