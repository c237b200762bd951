// Builds and runs one submission, in a scratch area of its own.

import { basename, join, resolve } from "node:path";
import { equalBytes } from "../../bits/bytes.ts";
import {
  amountWithin,
  lstat,
  namesIn,
  quietly,
  readStart,
  removeTree,
  sizeOf,
  stat,
  unlock,
} from "../../files/tree.ts";
import { environmentFor } from "./environment.ts";
import { commandLine, type Invocation } from "./invocation.ts";
import { type Ending, Launcher } from "./launcher.ts";
import { leakCheckIn, readEnds } from "./messages.ts";
import { likeliestOutput } from "./output_file.ts";
import { quoteWord, quoteWords } from "./quoting.ts";
import type { Sandbox } from "./sandbox.ts";
import { handOver, type User } from "./user.ts";
import { WorkingFolder } from "./working_folder.ts";

/** What a run may write besides its output, and what a build may write in all. */
const SPARE_BYTES = 64 << 20;
const BUILD_BYTES = 1 << 30;
const MAX_LOG_BYTES = 4 << 20;
const MAX_FILES = 50_000;
/** Adding up the sizes in whole folders is slow, so it is not done at every check of the limits. */
const TICKS_PER_SURVEY = 10;

/** What is the same for every submission. */
export interface Confinement {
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
  /** Variables for this run alone. */
  env?: Record<string, string>;
  /** How much of each end of a long stderr is kept, if not the usual few lines. */
  stderrEndBytes?: number;
  /** Whether an empty output file is made before the run. */
  hasOutputFile?: boolean;
}

export interface Run extends Ending {
  /** Undefined if the program made no such file. */
  output?: Uint8Array;
  /** The name of the file that `output` came from, if that is not the name that was expected. */
  outputName?: string;
  /** All of stdout, where the output was due in a file, and that file is missing or empty. */
  printed?: Uint8Array;
  /** What it printed, where stdout is not the output. A long text keeps its start and its end. */
  stdout?: string;
  /** A long text keeps its start and its end. */
  stderr: string;
  /** Set if the program altered, emptied or removed its input file. */
  inputChanged?: true;
  /** The summary of a sanitizer's leak report, from this run or an earlier one of the program. */
  leaked?: string;
  seconds: number;
}

/** Reads a file that a run has left, even if the program gave it no permissions. */
function readLeftFile(path: string, limit: number): Uint8Array | undefined {
  unlock(path);
  return readStart(path, limit);
}

export class Program {
  readonly #work: WorkingFolder;
  readonly #files: string;
  readonly #stdout: string;
  readonly #stderr: string;
  readonly #temporary: string;
  #launcher: Launcher | undefined;
  /** Set once a sanitizer's leak check has spoilt a run. The check is off from then on. */
  #leakCheck: { leaked?: string } | undefined;

  /** `folder` holds the program. `isCopy` says that it lies in the grader's scratch folder. */
  constructor(
    readonly area: string,
    readonly folder: string,
    readonly confinement: Confinement,
    private readonly isCopy: boolean = folder.startsWith(area),
  ) {
    this.#work = new WorkingFolder(join(area, "work"), folder, confinement);
    this.#files = join(area, "io");
    this.#stdout = join(this.#files, "stdout");
    this.#stderr = join(this.#files, "stderr");
    this.#temporary = join(area, "tmp");
  }

  /** The folder that each run starts in. */
  get workingFolder(): string {
    return this.#work.path;
  }

  /** Whether the present run sleeps or is blocked. False where that cannot be seen. */
  get isWaiting(): boolean {
    return this.#launcher?.isWaiting ?? false;
  }

  /** The same program with a scratch area of its own, so that it can run beside this one. */
  twin(name: string): Program {
    const area = join(this.area, name);
    Deno.mkdirSync(area, { recursive: true });
    Deno.chmodSync(area, 0o711);
    return new Program(area, this.folder, this.confinement, this.isCopy);
  }

  async #launch(cwd: string, memoryBytes: number, tools?: string): Promise<Launcher> {
    const { sandbox, user, env } = this.confinement;
    for (const folder of [this.#files, this.#temporary]) {
      removeTree(folder);
      Deno.mkdirSync(folder);
      handOver(folder, user);
    }
    const { isCopy } = this;
    const prefix = sandbox?.prefix({
      readable: [...isCopy && cwd !== this.folder ? [this.folder] : [], ...tools ? [tools] : []],
      writable: [cwd, this.#files, this.#temporary],
    }) ?? [];
    const defaults = environmentFor(memoryBytes, this.#temporary, !!sandbox || !user);
    const variables = { ...defaults, ...env };
    if (tools) variables.PATH = `${tools}:${variables.PATH}`;
    return this.#launcher = await Launcher.start({ prefix, user, env: variables });
  }

  /**
   * `setup` is shell commands to run first. The limits on file size and processor time are the
   * kernel's, so they hold between our own checks, and even if the grader is killed.
   */
  #subshell(setup: string, words: readonly string[], seconds: number, fileBytes: number): string {
    const cpuSeconds = Math.ceil((seconds + 2) * navigator.hardwareConcurrency);
    return `(ulimit -f ${Math.ceil(fileBytes / 512)}; ulimit -t ${cpuSeconds}; ` +
      `${setup} && exec ${quoteWords(words)})`;
  }

  #overflows(folders: readonly string[], bytes: number): boolean {
    return folders.some((folder) => !amountWithin(folder, { bytes, entries: MAX_FILES }));
  }

  /**
   * Runs a shell command in the program's folder, with the folder `tools` first on PATH. Its stdout
   * and stderr come back together: both ends in `stderr`, and the whole in `log`.
   */
  async build(
    command: string,
    seconds: number,
    memoryBytes: number,
    tools?: string,
  ): Promise<Run & { log: string }> {
    const launcher = await this.#launch(this.folder, memoryBytes, tools);
    const log = join(this.#files, "log");
    const subshell = this.#subshell(
      `cd ${quoteWord(this.folder)}`,
      ["/bin/sh", "-c", command],
      seconds,
      BUILD_BYTES,
    );
    const ending = await launcher.run(`${subshell} </dev/null >${quoteWord(log)} 2>&1`, {
      seconds,
      memoryBytes,
      wroteTooMuch: (tick) =>
        sizeOf(log) > MAX_LOG_BYTES ||
        (tick % TICKS_PER_SURVEY === 0 && this.#overflows([this.area], BUILD_BYTES - 1)),
    });
    await this.stop();
    return { ...ending, stderr: readEnds(log), log: readEnds(log, MAX_LOG_BYTES), seconds };
  }

  /** Removes the last run's files one by one. False if that fails, as it does for a subfolder. */
  #clearFiles(): boolean {
    return lstat(this.#files)?.mode === 0o40755 &&
      namesIn(this.#files).every((name) =>
        quietly(() => (Deno.removeSync(join(this.#files, name)), true))
      );
  }

  async #readyLauncher(): Promise<Launcher> {
    const isFresh = this.#work.isFresh;
    if (this.#launcher?.isStopped === false && isFresh && this.#clearFiles()) return this.#launcher;
    await this.stop();
    // Without a sandbox, a program can lock or remove even this folder.
    Deno.mkdirSync(this.area, { recursive: true });
    unlock(this.area);
    if (!isFresh) this.#work.renew();
    return await this.#launch(this.#work.path, this.confinement.memoryBytes);
  }

  /** A program or script is named where it really is, so that it finds what lies beside it. */
  #withFullPaths(words: string[]): string[] {
    return words.map((word, index) => {
      const path = resolve(this.folder, word);
      const isCode = index === 0 ? word.includes("/") : /\.\w+$/.test(word) && stat(path)?.isFile;
      return isCode || word.startsWith("../") ? path : word;
    });
  }

  /** The file is first written outside the program's reach, so it cannot be swapped for a link. */
  #place(input: Uint8Array, path: string): void {
    const ready = join(this.area, "input");
    Deno.writeFileSync(ready, input);
    Deno.chmodSync(ready, 0o644);
    handOver(ready, this.confinement.user);
    Deno.renameSync(ready, path);
  }

  /** Looks for the output of a program that chooses the file's name itself. */
  #findOutput(expected: string, inputPath: string, limit: number): Partial<Run> {
    if (lstat(expected)) return { output: readLeftFile(expected, limit) };
    const ours = [inputPath, this.#stdout, this.#stderr];
    const made = [
      ...namesIn(this.#files).map((name) => join(this.#files, name)),
      ...this.#work.changedPaths(),
    ]
      .filter((path) => !ours.includes(path) && lstat(path)?.isFile);
    const path = likeliestOutput(made, basename(inputPath));
    return path ? { output: readLeftFile(path, limit), outputName: basename(path) } : {};
  }

  async #runOnce(request: RunRequest): Promise<Run> {
    const { invocation, input, inputName, piped, seconds, outputBytes, messageBytes } = request;
    const launcher = await this.#readyLauncher();
    const inputPath = join(this.#files, inputName);
    const { outputSuffix } = invocation;
    const outputPath = outputSuffix ? inputPath + outputSuffix : join(this.#files, "output");
    this.#place(input, inputPath);
    if (request.hasOutputFile) this.#place(new Uint8Array(), outputPath);

    const allBytes = SPARE_BYTES + input.length + outputBytes;
    // Stderr is redirected inside the subshell. Outside, it would also catch what our own shell
    // says of a crash, which in bash includes this whole command line.
    const setup = [
      `exec 2>${quoteWord(this.#stderr)}`,
      ...Object.entries({
        ...this.#leakCheck && { LSAN_OPTIONS: "detect_leaks=0" },
        ...request.env,
      })
        .map(([name, value]) => `export ${name}=${quoteWord(value)}`),
      `cd ${quoteWord(this.#work.path)}`,
    ].join("; ");
    const line = commandLine(
      invocation,
      { input: inputPath, output: outputPath, chatter: this.#stdout },
      piped,
      (words) => this.#subshell(setup, this.#withFullPaths(words), seconds, allBytes),
    );
    const printedTooMuch = () =>
      sizeOf(outputPath) > outputBytes ||
      sizeOf(this.#stdout) + sizeOf(this.#stderr) > messageBytes;
    const writable = [this.#files, this.#work.path, this.#temporary];
    const start = performance.now();
    // Without the `:`, dash drops the redirections of a subshell that stands alone in braces.
    const ending = await launcher.run(`{ :; ${line}; } </dev/null`, {
      seconds,
      memoryBytes: this.confinement.memoryBytes,
      wroteTooMuch: (tick) =>
        printedTooMuch() || (tick % TICKS_PER_SURVEY === 0 && this.#overflows(writable, allBytes)),
    });
    const elapsed = (performance.now() - start) / 1000;
    for (const folder of [this.area, ...writable]) unlock(folder);
    const stdout = readEnds(this.#stdout);
    const inputNow = readLeftFile(inputPath, input.length + 1);
    const facts = {
      seconds: elapsed,
      stderr: readEnds(this.#stderr, request.stderrEndBytes),
      ...stdout && { stdout },
      ...!(inputNow && equalBytes(inputNow, input)) && { inputChanged: true as const },
    };
    if (ending.signal === "SIGXFSZ" || printedTooMuch()) return { breach: "output", ...facts };
    if (this.#overflows([this.#temporary], allBytes)) await this.stop();
    const found: Partial<Run> = outputSuffix
      ? this.#findOutput(outputPath, inputPath, outputBytes)
      : { output: readLeftFile(outputPath, outputBytes) };
    const hasFile = found.output?.length && !found.outputName;
    const printed = hasFile ? undefined : readLeftFile(this.#stdout, outputBytes);
    return { ...ending, ...facts, ...found, ...printed && { printed } };
  }

  async run(request: RunRequest): Promise<Run> {
    let run = await this.#runOnce(request);
    // A leak check that reports, or cannot work, replaces the program's exit code and ends it
    // before its output is flushed. Only a run without the check shows what the program does.
    if (run.exitCode !== 0 && !this.#leakCheck) {
      this.#leakCheck = leakCheckIn(this.#stderr);
      if (this.#leakCheck) run = await this.#runOnce(request);
    }
    return { ...run, ...this.#leakCheck };
  }

  /** Ends every process, so that nothing of the earlier runs reaches the next one. */
  async stop(): Promise<void> {
    await this.#launcher?.stop();
    this.#launcher = undefined;
  }
}
