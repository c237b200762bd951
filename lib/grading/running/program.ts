// Builds and runs one submission, in a scratch area of its own.

import { join, resolve } from "node:path";
import { environmentFor, withoutNotices } from "./environment.ts";
import { amountWithin, lstat, namesIn, quietly, readStart, removeTree, stat } from "./files.ts";
import { commandLine, type Invocation } from "./invocation.ts";
import { type Ending, Launcher } from "./launcher.ts";
import { quoteWord, quoteWords } from "./quoting.ts";
import type { Sandbox } from "./sandbox.ts";
import { handOver, type User } from "./user.ts";
import { WorkingFolder } from "./working_folder.ts";

/** What a run may write besides its output, and what a build may write in all. */
const SPARE_BYTES = 64 << 20;
const BUILD_BYTES = 1 << 30;
const MAX_LOG_BYTES = 4 << 20;
const MAX_FILES = 50_000;
const KEPT_STDERR = 8192;
const TICKS_PER_SURVEY = 10;

/** What is the same for every submission. */
export interface Conditions {
  sandbox?: Sandbox;
  hidden: readonly string[];
  user?: User;
  env: Record<string, string>;
  memoryBytes: number;
}

export interface RunRequest {
  invocation: Invocation;
  input: Uint8Array;
  inputName: string;
  piped: boolean;
  seconds: number;
  outputBytes: number;
  /** For stderr, and for stdout where it is not the output. */
  messageBytes: number;
}

export interface Run extends Ending {
  /** Undefined if the program made no such file. */
  output?: Uint8Array;
  /** Its start. */
  stderr: string;
  seconds: number;
}

function readText(path: string): string {
  return withoutNotices(new TextDecoder().decode(readStart(path, KEPT_STDERR)));
}

function sizeOf(path: string): number {
  return lstat(path)?.size ?? 0;
}

export class Program {
  readonly #work: WorkingFolder;
  readonly #files: string;
  readonly #temporary: string;
  #launcher: Launcher | undefined;

  /** `folder` holds the program, and may lie in `area`. */
  constructor(
    private readonly area: string,
    private readonly folder: string,
    private readonly conditions: Conditions,
  ) {
    this.#work = new WorkingFolder(join(area, "work"), folder, conditions);
    this.#files = join(area, "io");
    this.#temporary = join(area, "tmp");
  }

  async #launch(cwd: string, memoryBytes: number): Promise<Launcher> {
    const { sandbox, user, env } = this.conditions;
    for (const folder of [this.#files, this.#temporary]) {
      removeTree(folder);
      Deno.mkdirSync(folder);
      handOver(folder, user);
    }
    const isCopy = this.folder.startsWith(this.area);
    const prefix = sandbox?.prefix({
      readable: isCopy && cwd !== this.folder ? [this.folder] : [],
      writable: [cwd, this.#files, this.#temporary],
    }) ?? [];
    const defaults = environmentFor(memoryBytes, this.#temporary, !!sandbox || !user);
    return this.#launcher = await Launcher.start({ prefix, user, env: { ...defaults, ...env } });
  }

  /** These two limits are the kernel's: they hold between ticks, and if the grader is killed. */
  #subshell(cwd: string, words: readonly string[], seconds: number, fileBytes: number): string {
    const cpuSeconds = Math.ceil((seconds + 2) * navigator.hardwareConcurrency);
    return `(ulimit -f ${Math.ceil(fileBytes / 512)}; ulimit -t ${cpuSeconds}; ` +
      `cd ${quoteWord(cwd)} && exec ${quoteWords(words)})`;
  }

  #overflows(folders: readonly string[], bytes: number): boolean {
    return folders.some((folder) => !amountWithin(folder, { bytes, entries: MAX_FILES }));
  }

  /** Runs a shell command in the program's folder. Its stdout and stderr come back together. */
  async build(command: string, seconds: number, memoryBytes: number): Promise<Run> {
    const launcher = await this.#launch(this.folder, memoryBytes);
    const log = join(this.#files, "log");
    const subshell = this.#subshell(this.folder, ["/bin/sh", "-c", command], seconds, BUILD_BYTES);
    const ending = await launcher.run(`${subshell} </dev/null >${quoteWord(log)} 2>&1`, {
      seconds,
      memoryBytes,
      wroteTooMuch: (tick) =>
        sizeOf(log) > MAX_LOG_BYTES ||
        (tick % TICKS_PER_SURVEY === 0 && this.#overflows([this.area], BUILD_BYTES - 1)),
    });
    await this.forget();
    return { ...ending, stderr: readText(log), seconds };
  }

  /** Empties the folder of the last run's files; false if that is not simply done. */
  #clearFiles(): boolean {
    return lstat(this.#files)?.mode === 0o40755 &&
      namesIn(this.#files).every((name) =>
        quietly(() => (Deno.removeSync(join(this.#files, name)), true))
      );
  }

  async #readyLauncher(): Promise<Launcher> {
    const isFresh = this.#work.isFresh;
    if (this.#launcher?.isStopped === false && isFresh && this.#clearFiles()) return this.#launcher;
    await this.forget();
    if (!isFresh) this.#work.renew();
    return await this.#launch(this.#work.path, this.conditions.memoryBytes);
  }

  /** A program or script is named where it really is, so that it finds what lies beside it. */
  #locate(words: string[]): string[] {
    return words.map((word, index) => {
      const path = resolve(this.folder, word);
      const isCode = index === 0 ? word.includes("/") : /\.\w+$/.test(word) && stat(path)?.isFile;
      return isCode || word.startsWith("../") ? path : word;
    });
  }

  /** The file is made ready where no program can swap it for a link. */
  #place(input: Uint8Array, path: string): void {
    const ready = join(this.area, "input");
    Deno.writeFileSync(ready, input);
    Deno.chmodSync(ready, 0o644);
    handOver(ready, this.conditions.user);
    Deno.renameSync(ready, path);
  }

  async run(
    { invocation, input, inputName, piped, seconds, outputBytes, messageBytes }: RunRequest,
  ): Promise<Run> {
    const launcher = await this.#readyLauncher();
    const [inputPath, output, chatter, stderr] = [inputName, "output", "stdout", "stderr"]
      .map((name) => join(this.#files, name));
    const outputs = invocation.outputSuffix ? [inputPath + invocation.outputSuffix] : [];
    outputs.push(output);
    this.#place(input, inputPath);

    const allBytes = SPARE_BYTES + input.length + outputBytes;
    const line = commandLine(
      invocation,
      { input: inputPath, output, chatter },
      piped,
      (words) => this.#subshell(this.#work.path, this.#locate(words), seconds, allBytes),
    );
    const printedTooMuch = () =>
      outputs.some((path) => sizeOf(path) > outputBytes) ||
      sizeOf(chatter) + sizeOf(stderr) > messageBytes;
    const writable = [this.#files, this.#work.path, this.#temporary];
    const start = performance.now();
    // Without the `:`, dash drops the redirections of a subshell that stands alone in braces.
    const ending = await launcher.run(`{ :; ${line}; } </dev/null 2>${quoteWord(stderr)}`, {
      seconds,
      memoryBytes: this.conditions.memoryBytes,
      wroteTooMuch: (tick) =>
        printedTooMuch() || (tick % TICKS_PER_SURVEY === 0 && this.#overflows(writable, allBytes)),
    });
    const facts = { stderr: readText(stderr), seconds: (performance.now() - start) / 1000 };
    if (ending.signal === "SIGXFSZ" || printedTooMuch()) return { breach: "output", ...facts };
    if (this.#overflows([this.#temporary], allBytes)) await this.forget();
    const path = outputs.find(lstat) ?? output;
    return { ...ending, ...facts, output: readStart(path, outputBytes) };
  }

  /** Ends every process, so that nothing of the earlier runs reaches the next one. */
  async forget(): Promise<void> {
    await this.#launcher?.stop();
    this.#launcher = undefined;
  }
}
