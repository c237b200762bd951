// Builds and runs one submission, in a scratch area of its own.

import { delimiter, join, resolve } from "node:path";
import { equalBytes } from "../../bits/bytes.ts";
import { amountWithin, removeTree, sizeOf, stat, unlock } from "../../files/tree.ts";
import type { Ending } from "./ending.ts";
import { environmentFor } from "./environment.ts";
import { isPath } from "./executables.ts";
import { type Invocation, wiringOf } from "./invocation.ts";
import { leakCheckIn, readEnds } from "./messages.ts";
import { IS_WINDOWS } from "./platform.ts";
import { readLeftFile, RunFolder } from "./run_folder.ts";
import type { Sandbox } from "./sandbox.ts";
import { startSupervisor, type Supervisor } from "./supervisor.ts";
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

export class Program {
  readonly #work: WorkingFolder;
  readonly #files: RunFolder;
  readonly #temporary: string;
  #supervisor: Supervisor | undefined;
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
    this.#files = new RunFolder(area, confinement.user);
    this.#temporary = join(area, "tmp");
  }

  /** The folder that each run starts in. */
  get workingFolder(): string {
    return this.#work.path;
  }

  /** Whether the present run sleeps or is blocked. False where that cannot be seen. */
  get isWaiting(): boolean {
    return this.#supervisor?.isWaiting ?? false;
  }

  /** The same program with a scratch area of its own, so that it can run beside this one. */
  twin(name: string): Program {
    const area = join(this.area, name);
    Deno.mkdirSync(area, { recursive: true });
    Deno.chmodSync(area, 0o711);
    return new Program(area, this.folder, this.confinement, this.isCopy);
  }

  async #supervise(cwd: string, memoryBytes: number, tools?: string): Promise<Supervisor> {
    const { sandbox, user, env } = this.confinement;
    for (const folder of [this.#files.path, this.#temporary]) {
      removeTree(folder);
      // Windows keeps a folder in which a file is still in use.
      Deno.mkdirSync(folder, { recursive: IS_WINDOWS });
      handOver(folder, user);
    }
    const { isCopy } = this;
    const prefix = sandbox?.prefix({
      readable: [...isCopy && cwd !== this.folder ? [this.folder] : [], ...tools ? [tools] : []],
      writable: [cwd, this.#files.path, this.#temporary],
    }) ?? [];
    const defaults = environmentFor(memoryBytes, this.#temporary, !!sandbox || !user);
    const variables = { ...defaults, ...env };
    if (tools) variables.PATH = tools + delimiter + variables.PATH;
    return this.#supervisor = await startSupervisor({ prefix, user, env: variables });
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
    const supervisor = await this.#supervise(this.folder, memoryBytes, tools);
    const log = join(this.#files.path, "log");
    const launch = { command, cwd: this.folder, stdout: log, stderr: log, fileBytes: BUILD_BYTES };
    const ending = await supervisor.run(launch, {
      seconds,
      memoryBytes,
      wroteTooMuch: (tick) =>
        sizeOf(log) > MAX_LOG_BYTES ||
        (tick % TICKS_PER_SURVEY === 0 && this.#overflows([this.area], BUILD_BYTES - 1)),
    });
    await this.stop();
    return { ...ending, stderr: readEnds(log), log: readEnds(log, MAX_LOG_BYTES), seconds };
  }

  async #readySupervisor(): Promise<Supervisor> {
    const isFresh = this.#work.isFresh;
    if (this.#supervisor?.isStopped === false && isFresh && this.#files.clear()) {
      return this.#supervisor;
    }
    await this.stop();
    // Without a sandbox, a program can lock or remove even this folder.
    Deno.mkdirSync(this.area, { recursive: true });
    unlock(this.area);
    if (!isFresh) this.#work.renew();
    return await this.#supervise(this.#work.path, this.confinement.memoryBytes);
  }

  /** A program or script is named where it really is, so that it finds what lies beside it. */
  #withFullPaths(words: readonly string[]): string[] {
    return words.map((word, index) => {
      const path = resolve(this.folder, word);
      const isCode = index === 0 ? isPath(word) : /\.\w+$/.test(word) && stat(path)?.isFile;
      return isCode || word.startsWith("../") ? path : word;
    });
  }

  async #runOnce(request: RunRequest): Promise<Run> {
    const { invocation, input, inputName, piped, seconds, outputBytes, messageBytes } = request;
    const supervisor = await this.#readySupervisor();
    const inputPath = join(this.#files.path, inputName);
    const { outputSuffix } = invocation;
    const outputPath = outputSuffix ? inputPath + outputSuffix : join(this.#files.path, "output");
    this.#files.place(input, inputPath);
    if (request.hasOutputFile) this.#files.place(new Uint8Array(), outputPath);

    const allBytes = SPARE_BYTES + input.length + outputBytes;
    const files = { input: inputPath, output: outputPath, chatter: this.#files.stdout };
    const wiring = wiringOf(invocation, files, piped);
    const launch = {
      command: this.#withFullPaths(wiring.words),
      cwd: this.#work.path,
      env: { ...this.#leakCheck && { LSAN_OPTIONS: "detect_leaks=0" }, ...request.env },
      stdin: wiring.stdin,
      stdout: wiring.stdout!,
      stderr: this.#files.stderr,
      fileBytes: allBytes,
    };
    const printedTooMuch = () =>
      sizeOf(outputPath) > outputBytes ||
      sizeOf(this.#files.stdout) + sizeOf(this.#files.stderr) > messageBytes;
    const writable = [this.#files.path, this.#work.path, this.#temporary];
    const start = performance.now();
    const ending = await supervisor.run(launch, {
      seconds,
      memoryBytes: this.confinement.memoryBytes,
      wroteTooMuch: (tick) =>
        printedTooMuch() || (tick % TICKS_PER_SURVEY === 0 && this.#overflows(writable, allBytes)),
    });
    const elapsed = (performance.now() - start) / 1000;
    for (const folder of [this.area, ...writable]) unlock(folder);
    const stdout = readEnds(this.#files.stdout);
    const inputNow = readLeftFile(inputPath, input.length + 1);
    const facts = {
      seconds: elapsed,
      stderr: readEnds(this.#files.stderr, request.stderrEndBytes),
      ...stdout && { stdout },
      ...!(inputNow && equalBytes(inputNow, input)) && { inputChanged: true as const },
    };
    if (ending.signal === "SIGXFSZ" || printedTooMuch()) return { breach: "output", ...facts };
    if (this.#overflows([this.#temporary], allBytes)) await this.stop();
    const found: Partial<Run> = outputSuffix
      ? this.#files.findOutput(outputPath, inputPath, outputBytes, () => this.#work.changedPaths())
      : { output: readLeftFile(outputPath, outputBytes) };
    const hasFile = found.output?.length && !found.outputName;
    const printed = hasFile ? undefined : readLeftFile(this.#files.stdout, outputBytes);
    return { ...ending, ...facts, ...found, ...printed && { printed } };
  }

  async run(request: RunRequest): Promise<Run> {
    let run = await this.#runOnce(request);
    // A leak check that reports, or cannot work, replaces the program's exit code and ends it
    // before its output is flushed. Only a run without the check shows what the program does.
    if (run.exitCode !== 0 && !this.#leakCheck) {
      this.#leakCheck = leakCheckIn(this.#files.stderr);
      if (this.#leakCheck) run = await this.#runOnce(request);
    }
    return { ...run, ...this.#leakCheck };
  }

  /** Ends every process, so that nothing of the earlier runs reaches the next one. */
  async stop(): Promise<void> {
    await this.#supervisor?.stop();
    this.#supervisor = undefined;
  }
}
