// Makes Linux give this process, not init, each descendant whose parent ends. A process can shed
// its session and its environment, but not its descent.

import { quietly } from "./files.ts";

const PR_SET_CHILD_SUBREAPER = 36;
const WNOHANG = 1;

let waitFor: ((pid: number) => void) | undefined;

/** Does nothing where the C library is not glibc. */
export function adoptOrphans(): void {
  const libc = waitFor ? undefined : quietly(() =>
    Deno.dlopen("libc.so.6", {
      prctl: { parameters: ["i32", "usize", "usize", "usize", "usize"], result: "i32" },
      waitpid: { parameters: ["i32", "pointer", "i32"], result: "i32" },
    }).symbols
  );
  if (libc?.prctl(PR_SET_CHILD_SUBREAPER, 1n, 0n, 0n, 0n) !== 0) return;
  waitFor = (pid) => libc.waitpid(pid, null, WNOHANG);
}

export function isAdopting(): boolean {
  return waitFor !== undefined;
}

/** Lets go of a process if it was adopted and has ended. Deno must not be waiting for it. */
export function reap(pid: number): void {
  waitFor?.(pid);
}
