// The supervisor for Windows and macOS: it starts each run itself, with no shell, /proc or C
// library. It cannot count a run's memory or processes.

// `Deno.Command` cannot give a program a file as its stdin, in which the program may seek.
import { type ChildProcess, spawn } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { quietly } from "../../files/tree.ts";
import { type Ending, posixEnding, windowsEnding } from "./ending.ts";
import { findOnPath, isPath, programAt, windowsTool } from "./executables.ts";
import { type LiveGroup, liveGroups } from "./live_groups.ts";
import { readEnds } from "./messages.ts";
import { IS_WINDOWS } from "./platform.ts";
import { CMD_SHELL } from "./shells/cmd.ts";
import type { Launch, Supervisor, Surroundings } from "./supervisor.ts";
import { type Watch, watchUntil } from "./watch.ts";

/** The exit codes that a POSIX shell gives for a program that it cannot start. */
const NOT_STARTED = 126;
const NOT_FOUND = 127;

/**
 * On Windows a C program's stdin and stdout start in text mode. Under Wine, those that Deno hands
 * over start in binary mode, which would hide a forgotten `_setmode`. Wine's own start.exe, which
 * Windows lacks, hands them on in text mode.
 */
const WINE_STARTER = IS_WINDOWS ? programAt(windowsTool("start")) : undefined;

interface Spawning {
  words: readonly string[];
  /** Whether Windows is to pass the words on without quoting them. */
  isVerbatim?: true;
}

function spawningOf(command: Launch["command"], path: string | undefined): Spawning {
  if (typeof command === "string") {
    if (!IS_WINDOWS) return { words: ["/bin/sh", "-c", command] };
    return { words: [windowsTool("cmd"), "/d", "/s", "/c", `"${command}"`], isVerbatim: true };
  }
  if (!IS_WINDOWS) return { words: command };
  const [name, ...args] = command;
  const program = (isPath(name) ? programAt(name) : findOnPath(name, path)) ?? name;
  const words = [program, ...args];
  if (/\.(bat|cmd)$/i.test(program)) return spawningOf(CMD_SHELL.quote(words), path);
  return { words: WINE_STARTER && programAt(program) ? [WINE_STARTER, "/exec", ...words] : words };
}

/** A program, and the processes that it starts. */
class PlainGroup implements LiveGroup {
  readonly leader: { pid: number };
  readonly ended: Promise<{ code: number | null; signal: string | null }>;
  #hasEnded = false;

  constructor(private readonly child: ChildProcess) {
    this.leader = { pid: child.pid! };
    this.ended = new Promise((resolve) =>
      child.on("exit", (code, signal) => {
        this.#hasEnded = true;
        resolve({ code, signal });
      })
    );
    liveGroups.add(this);
  }

  /** Windows finds the processes through their leader, so only while the leader lives. */
  kill(): void {
    if (!liveGroups.delete(this)) return;
    const { pid } = this.leader;
    if (!IS_WINDOWS) quietly(() => Deno.kill(-pid, "SIGKILL"));
    if (this.#hasEnded) return;
    if (IS_WINDOWS) {
      const args = ["/f", "/t", "/pid", `${pid}`];
      quietly(() => new Deno.Command(windowsTool("taskkill"), { args }).outputSync());
    }
    this.child.kill("SIGKILL");
  }
}

export class PlainSupervisor implements Supervisor {
  readonly isWaiting = false;
  isStopped = false;
  #group: PlainGroup | undefined;

  constructor(private readonly surroundings: Surroundings) {}

  /** Rejects if the program cannot be started. */
  async #spawn(launch: Launch, stdio: (number | "pipe" | "ignore")[]): Promise<ChildProcess> {
    const { user } = this.surroundings;
    const env = { ...this.surroundings.env, ...launch.env };
    const { words: [program, ...args], isVerbatim } = spawningOf(launch.command, env.PATH);
    const child = spawn(program, args, {
      cwd: launch.cwd,
      env,
      stdio,
      uid: user?.uid,
      gid: user?.gid,
      // On Windows, this would open a console window for each process that the program starts.
      detached: !IS_WINDOWS,
      windowsVerbatimArguments: isVerbatim,
    });
    if (!child.pid) throw await new Promise((resolve) => child.on("error", resolve));
    this.#group = new PlainGroup(child);
    return child;
  }

  /** Returns an ending only if the program cannot be started. */
  async #start(launch: Launch): Promise<Ending | undefined> {
    const { command, stdin, stdout, stderr } = launch;
    const output = openSync(stdout, "w");
    const messages = stderr === stdout ? output : openSync(stderr, "w");
    const piped = stdin?.isPiped ? Deno.readFileSync(stdin.path) : undefined;
    const input = piped ? "pipe" : stdin ? openSync(stdin.path, "r") : "ignore";
    try {
      const child = await this.#spawn(launch, [input, output, messages]);
      // The program may rightly stop reading early.
      child.stdin?.on("error", () => {}).end(piped);
    } catch (error) {
      const { code, message } = error as Error & { code?: string };
      const name = typeof command === "string" ? "the shell" : command[0];
      const reason = code === "ENOENT" ? "there is no such file" : code ?? message;
      Deno.writeTextFileSync(stderr, `Cannot start ${name}: ${reason}\n`);
      return { exitCode: code === "ENOENT" ? NOT_FOUND : NOT_STARTED };
    } finally {
      for (const file of new Set([input, output, messages])) {
        if (typeof file === "number") closeSync(file);
      }
    }
  }

  async run(launch: Launch, watch: Watch): Promise<Ending> {
    const unstarted = await this.#start(launch);
    if (unstarted) return unstarted;
    const ended = this.#group!.ended.then(({ code, signal }): Ending => {
      if (code === null) return { signal: signal! };
      return IS_WINDOWS ? windowsEnding(code, readEnds(launch.stderr)) : posixEnding(code);
    });
    const ending = await watchUntil(ended, (tick, elapsedMs) => {
      if (watch.wroteTooMuch(tick)) return "output";
      return elapsedMs > watch.seconds * 1000 ? "time" : undefined;
    });
    await this.#endGroup();
    return ending;
  }

  async #endGroup(): Promise<void> {
    this.#group?.kill();
    await this.#group?.ended;
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await this.#endGroup();
  }
}
