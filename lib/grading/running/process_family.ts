// Finds and ends the processes that descend from one that the grader started, and measures them.

import { quietly } from "../../files/tree.ts";
import { type LiveGroup, liveGroups } from "./live_groups.ts";
import { isAdopting, reap } from "./orphans.ts";
import { livePids, numbersIn, readProcFile } from "./proc.ts";

/** A variable that descendants inherit, so they are recognised even in a session of their own. */
const MARK_VARIABLE = "HUFFMA_RUN";
const KILLING_MS = 2000;
/** Where utime, stime, cutime and cstime stand in /proc/PID/stat, after the command's name. */
const CPU_FIELDS = [11, 15];

/** A stray is a process that has left its parent, session and environment, to hide. We kill it. */
type Membership = ProcessFamily | "stray" | undefined;

const families = new Map<number, ProcessFamily>();
/** Each live process that has been looked at, and its family if it has one. */
const known = new Map<number, Membership>();

function statusOf(pid: number) {
  const line = readProcFile(`/proc/${pid}/stat`);
  const fields = line.slice(line.lastIndexOf(")") + 2).split(" ");
  const [state, parent, , session] = fields;
  const cpuTicks = fields.slice(...CPU_FIELDS).reduce((sum, ticks) => sum + Number(ticks), 0);
  return { state, parent: Number(parent), session: Number(session), cpuTicks };
}

function familyOf(pid: number): Membership {
  if (known.has(pid) || !(pid > 0)) return known.get(pid);
  known.set(pid, undefined);
  const { parent, session } = statusOf(pid);
  let family = families.get(session) ?? familyOf(parent);
  if (!family) {
    const variables = readProcFile(`/proc/${pid}/environ`).split("\0");
    family = [...families.values()].find(({ mark }) =>
      variables.includes(`${MARK_VARIABLE}=${mark}`)
    );
  }
  if (!family && isAdopting() && parent === Deno.pid && session !== statusOf(parent).session) {
    family = "stray";
  }
  known.set(pid, family);
  return family;
}

function isRunning(pid: number): boolean {
  return /[^ZX]/.test(statusOf(pid).state);
}

/** Brings `known` up to date, and ends the strays. */
function survey(): void {
  for (const deadline = Date.now() + KILLING_MS; Date.now() < deadline;) {
    const live = livePids();
    for (const pid of known.keys()) if (!live.has(pid)) known.delete(pid);
    let sawStray = false;
    for (const pid of live) {
      const owner = familyOf(pid);
      if (owner === "stray" && isRunning(pid)) {
        signal(pid, "SIGKILL");
        sawStray = true;
      }
      if (owner === "stray" || (owner && owner.leader.pid !== pid)) reap(pid);
    }
    if (!sawStray) return;
  }
}

function signal(pid: number, name: Deno.Signal): void {
  quietly(() => Deno.kill(pid, name));
}

export class ProcessFamily implements LiveGroup {
  readonly mark: string = crypto.randomUUID();
  readonly leader: Deno.ChildProcess;

  /** Starts the leader, in a session of its own. */
  constructor([program, ...args]: readonly string[], options: Deno.CommandOptions) {
    // Processes that are older than the first family belong to none, and need no closer look.
    if (known.size === 0) { for (const pid of livePids()) known.set(pid, undefined); }
    const env = { ...options.env, [MARK_VARIABLE]: this.mark };
    this.leader = new Deno.Command(program, { ...options, args, env, detached: true }).spawn();
    families.set(this.leader.pid, this);
    known.set(this.leader.pid, this);
    liveGroups.add(this);
  }

  members(): number[] {
    survey();
    return [...known].filter(([, owner]) => owner === this).map(([pid]) => pid);
  }

  /** Kills until none is left, since a member may start another meanwhile. */
  kill({ spareLeader = false } = {}): void {
    if (!families.has(this.leader.pid)) return;
    const deadline = Date.now() + KILLING_MS;
    let left = this.members();
    if (!spareLeader) signal(-this.leader.pid, "SIGKILL");
    while (Date.now() < deadline) {
      left = left.filter((pid) => !(spareLeader && pid === this.leader.pid) && isRunning(pid));
      if (left.length === 0) break;
      for (const pid of left) signal(pid, "SIGKILL");
      left = this.members();
    }
    if (spareLeader) return;
    families.delete(this.leader.pid);
    liveGroups.delete(this);
  }
}

/** The bytes of memory that these processes really use: neither reserved space nor mapped files. */
export function memoryOf(pids: readonly number[]): number {
  const lines = pids.map((pid) => readProcFile(`/proc/${pid}/status`)).join("");
  return [...lines.matchAll(/^(?:RssAnon|RssShmem|VmSwap):\s*(\d+)/gm)]
    .reduce((bytes, [, kibibytes]) => bytes + Number(kibibytes) * 1024, 0);
}

/** Whether any of these processes wants a core, and the processor time that they have had. */
export function activityOf(pids: readonly number[]): { isRunnable: boolean; cpuTicks: number } {
  const all = pids.map(statusOf);
  return {
    isRunnable: all.some(({ state }) => /[RD]/.test(state)),
    cpuTicks: all.reduce((sum, { cpuTicks }) => sum + cpuTicks, 0),
  };
}

/** The longest that any thread of these processes has waited for a free core. */
export function msWaitedForCore(pids: readonly number[]): number {
  const nanoseconds = pids.flatMap((pid) =>
    numbersIn(`/proc/${pid}/task`).map((thread) =>
      Number(readProcFile(`/proc/${pid}/task/${thread}/schedstat`).split(" ")[1] ?? 0)
    )
  );
  return Math.max(0, ...nanoseconds) / 1e6;
}
