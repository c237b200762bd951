// The supervisor for Linux: it writes each run as a command for a shell that stays in the sandbox.

import type { Ending } from "./ending.ts";
import { Launcher } from "./launcher.ts";
import { quoteWord, quoteWords } from "./quoting.ts";
import { redirected } from "./shells/shell.ts";
import type { Launch, Supervisor, Surroundings } from "./supervisor.ts";
import type { Watch } from "./watch.ts";

/**
 * The limits on file size and processor time are the kernel's, so they hold between our own checks,
 * and even if the grader is killed.
 */
function subshell(launch: Launch, seconds: number): string {
  const { command, cwd, env = {}, stdout, stderr, fileBytes } = launch;
  const words = typeof command === "string" ? ["/bin/sh", "-c", command] : command;
  const steps = [
    `ulimit -f ${Math.ceil(fileBytes / 512)}`,
    `ulimit -t ${Math.ceil((seconds + 2) * navigator.hardwareConcurrency)}`,
    // Stderr is redirected inside the subshell. Outside, it would also catch what our own shell
    // says of a crash, which in bash includes this whole command line.
    `exec 2>${stderr === stdout ? "&1" : quoteWord(stderr)}`,
    ...Object.entries(env).map(([name, value]) => `export ${name}=${quoteWord(value)}`),
    `cd ${quoteWord(cwd)} && exec ${quoteWords(words)}`,
  ];
  return `(${steps.join("; ")})`;
}

export class LinuxSupervisor implements Supervisor {
  private constructor(private readonly launcher: Launcher) {}

  static async start(surroundings: Surroundings): Promise<LinuxSupervisor> {
    return new LinuxSupervisor(await Launcher.start(surroundings));
  }

  get isStopped(): boolean {
    return this.launcher.isStopped;
  }

  get isWaiting(): boolean {
    return this.launcher.isWaiting;
  }

  run(launch: Launch, watch: Watch): Promise<Ending> {
    const line = redirected(subshell(launch, watch.seconds), launch, "cat", quoteWord);
    // Without the `:`, dash drops the redirections of a subshell that stands alone in braces.
    return this.launcher.run(`{ :; ${line}; } </dev/null`, watch);
  }

  stop(): Promise<void> {
    return this.launcher.stop();
  }
}
