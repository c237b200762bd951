// Makes Linux give this process, not init, each descendant whose parent ends. A process can shed
// its session and its environment, but not its descent.

import { libc } from "./libc.ts";

const PR_SET_CHILD_SUBREAPER = 36;
const WNOHANG = 1;

let adopts = false;

/** Does nothing where the C library is not glibc. */
export function adoptOrphans(): void {
  adopts ||= libc()?.prctl(PR_SET_CHILD_SUBREAPER, 1n, 0n, 0n, 0n) === 0;
}

export function isAdopting(): boolean {
  return adopts;
}

/** Lets go of a process if it was adopted and has ended. Deno must not be waiting for it. */
export function reap(pid: number): void {
  if (adopts) libc()?.waitpid(pid, null, WNOHANG);
}
