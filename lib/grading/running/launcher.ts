// One shell that starts a submission's runs, one after another, and watches their limits.
// Making a sandbox takes several times as long as a small run, so the shell keeps one open.

import { type Breach, type Ending, MAX_PROCESSES, posixEnding } from "./ending.ts";
import { activityOf, memoryOf, msWaitedForCore, ProcessFamily } from "./process_family.ts";
import type { Surroundings } from "./supervisor.ts";
import { type Watch, watchUntil } from "./watch.ts";

/** A program counts as waiting once it has used no processor for this many ticks. */
const IDLE_TICKS = 4;
const START_MS = 30_000;

export class Launcher {
  readonly #family: ProcessFamily;
  readonly #commands: WritableStreamDefaultWriter<Uint8Array>;
  readonly #replies: ReadableStreamDefaultReader<Uint8Array>;
  /** The processes of the shell and of the sandbox around it. */
  #ownPids = new Set<number>();
  #stopped: Promise<void> | undefined;
  #cpuTicks = 0;
  #idleTicks = 0;

  private constructor({ prefix, env, user }: Surroundings) {
    this.#family = new ProcessFamily([...prefix, "/bin/sh", "-s"], {
      cwd: "/",
      clearEnv: true,
      env,
      uid: user?.uid,
      gid: user?.gid,
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
    });
    this.#commands = this.#family.leader.stdin.getWriter();
    this.#replies = this.#family.leader.stdout.getReader();
  }

  /** Throws, with the sandbox's own complaint, if the shell does not answer. */
  static async start(options: Surroundings): Promise<Launcher> {
    const launcher = new Launcher(options);
    const complaint = new Response(launcher.#family.leader.stderr).text();
    const timer = setTimeout(() => launcher.#family.kill(), START_MS);
    // The kernel limits processes per user. Unless the program has a user or a user namespace of its
    // own, the limit would count the teacher's other processes too.
    const hasOwnUser = options.prefix.length > 0 || options.user;
    const status = await launcher.#ask(
      "exec 2>/dev/null; umask 022; ulimit -c 0; echo 1000 >/proc/self/oom_score_adj; " +
        (hasOwnUser ? "ulimit -u 4096 || ulimit -p 4096; " : "") + "true",
    );
    clearTimeout(timer);
    if (status === undefined) {
      await launcher.stop();
      throw new Error((await complaint).trim().split("\n")[0] || "the shell did not start");
    }
    launcher.#ownPids = new Set(launcher.#family.members());
    return launcher;
  }

  get isStopped(): boolean {
    return this.#stopped !== undefined;
  }

  /** Whether the present run sleeps or is blocked, and so leaves its core free. */
  get isWaiting(): boolean {
    return this.#idleTicks >= IDLE_TICKS;
  }

  /** The status of a shell command; undefined if the shell is gone, or says something else. */
  async #ask(command: string): Promise<number | undefined> {
    await this.#commands.write(new TextEncoder().encode(`${command}; echo $?\n`)).catch(() => {});
    const { value } = await this.#replies.read();
    const reply = new TextDecoder().decode(value);
    return /^\d{1,3}\n$/.test(reply) ? Number(reply) : undefined;
  }

  #programPids(): number[] {
    return this.#family.members().filter((pid) => !this.#ownPids.has(pid));
  }

  #breachAt(tick: number, elapsedMs: number, watch: Watch): Breach | undefined {
    const pids = this.#programPids();
    if (pids.length > MAX_PROCESSES) return "processes";
    if (memoryOf(pids) > watch.memoryBytes) return "memory";
    if (watch.wroteTooMuch(tick)) return "output";
    const { isRunnable, cpuTicks } = activityOf(pids);
    const isIdle = pids.length > 0 && !isRunnable && cpuTicks === this.#cpuTicks;
    [this.#cpuTicks, this.#idleTicks] = [cpuTicks, isIdle ? this.#idleTicks + 1 : 0];
    const limitMs = watch.seconds * 1000;
    if (elapsedMs <= limitMs) return undefined;
    // Time spent waiting for a core is not the program's fault. It may at most double the limit.
    return elapsedMs - Math.min(limitMs, msWaitedForCore(pids)) > limitMs ? "time" : undefined;
  }

  /**
   * Runs a shell command. If it is killed, passes a limit or leaves a process behind, the launcher
   * stops, and the next run needs a new one.
   */
  async run(command: string, watch: Watch): Promise<Ending> {
    const answered = this.#ask(command).then((status) =>
      status === undefined ? undefined : posixEnding(status)
    );
    const ending = await watchUntil(answered, (tick, ms) => this.#breachAt(tick, ms, watch));
    this.#idleTicks = 0;
    // A signal may have been sent to the whole group, and be ending the sandbox too.
    if (ending?.exitCode === undefined || this.#programPids().length > 0) await this.stop();
    return ending ?? { signal: "SIGKILL" };
  }

  /** Ends every process. The leader goes last, so that it reaps the others. */
  stop(): Promise<void> {
    return this.#stopped ??= (async () => {
      this.#family.kill({ spareLeader: true });
      const timer = setTimeout(() => this.#family.kill(), 250);
      await this.#commands.close().catch(() => {});
      await this.#family.leader.status;
      clearTimeout(timer);
      this.#family.kill();
      await this.#replies.cancel();
    })();
  }
}
