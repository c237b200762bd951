// Makes the grader, in place of init, the new parent of each descendant whose parent ends. That is
// how it finds a process that has left its session and cleared its environment.

import { libc } from "./libc.ts";
import { runsPlainly } from "./platform.ts";

const PR_SET_CHILD_SUBREAPER = 36;
const WNOHANG = 1;

let adopts = false;

/** Does nothing for plain runs, or where the C library is not glibc. */
export function adoptOrphans(): void {
  adopts ||= !runsPlainly() && libc()?.prctl(PR_SET_CHILD_SUBREAPER, 1n, 0n, 0n, 0n) === 0;
}

export function isAdopting(): boolean {
  return adopts;
}

/** Frees the id of an adopted process that has ended. Not for a child that Deno is waiting for. */
export function reap(pid: number): void {
  if (adopts) libc()?.waitpid(pid, null, WNOHANG);
}
