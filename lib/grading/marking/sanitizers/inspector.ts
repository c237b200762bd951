// Finds the faults that a run meets, and their lines: from the traceback that it printed, or by
// repeating it on a second build of the hand-in that has sanitizers.

import { join, resolve } from "node:path";
import { hexDigits } from "../../../bits/bytes.ts";
import { isWithin, lstat, readStart, realPath } from "../../../files/tree.ts";
import { buildMemory, type BuildSettings, rebuild, unbuiltFolder } from "../../building/rebuild.ts";
import type { SourceLocation } from "../../results.ts";
import type { Invocation } from "../../running/invocation.ts";
import { Program, type Run, type RunRequest } from "../../running/program.ts";
import { Lanes, Turns } from "../lanes.ts";
import type { RunOutcome } from "../runner.ts";
import type { RuntimeFault } from "./fault.ts";
import { SANITIZED_MARK, STAGE_PATIENCE, STAGE_VARIABLE } from "./loop_finder.ts";
import { sanitizedWrapping, sanitizerVariables } from "./sanitized_build.ts";
import { hasLeakCheckFailed, sanitizerFaults } from "./sanitizer_reports.ts";
import { SourceFiles } from "./source_files.ts";
import { tracebackFaults } from "./tracebacks.ts";

const MAX_FAULTS = 100;
const STDERR_END_BYTES = 256 << 10;
/** An endless loop that prints must not reach the limit on output before it is found. */
const RUNAWAY_BYTES = 256 << 20;
/** A stage of the loop finder: this long, and as much again for each `STAGE_INPUT_BYTES`. */
const STAGE_MS = 250;
const STAGE_INPUT_BYTES = 100_000;
/** How a program starts on Linux and on macOS. */
const NATIVE_MAGIC = /^(7f454c46|cffaedfe|cafebabe)$/;
const SELF_SENT = "It sends itself a signal here.";

export interface PlacedFault extends Omit<RuntimeFault, "frames"> {
  /** Absent if no frame is in the hand-in's own files. */
  location?: SourceLocation;
}

export interface Inspection {
  /** In the order in which they happened. */
  faults: PlacedFault[];
  hasLeakCheck: boolean;
}

export interface InspectOptions {
  /** A time of `performance.now()`. */
  deadline: number;
  /** Whether new memory holds rubbish, so that a pointer that was never set shows at once. */
  fillsMemory: boolean;
}

type MadeRun = Pick<RunOutcome, "request" | "run">;

function secondsUntil(deadline: number): number {
  return (deadline - performance.now()) / 1000;
}

function placed({ frames, ...fault }: RuntimeFault, sources: SourceFiles): PlacedFault {
  const location = sources.place(frames, fault.message);
  // The sanitizers take a signal that the program sends itself for a real fault.
  if (!location || !fault.isFatal || !/\b(raise|kill) *\(/.test(location.source ?? "")) {
    return { ...fault, location };
  }
  return { ...fault, kind: "abort", location: { ...location, message: SELF_SENT } };
}

/** The request for the sanitized build, which is slower and prints more. */
function sanitizedRequest(request: RunRequest, run: Run, fillsMemory: boolean): RunRequest {
  const stageMs = Math.ceil(STAGE_MS * (1 + request.input.length / STAGE_INPUT_BYTES));
  const env = sanitizerVariables({ fillsMemory, findsLeaks: run.exitCode === 0 });
  return {
    ...request,
    seconds: Math.max(request.seconds, 3 * STAGE_PATIENCE * stageMs / 1000) + 2,
    stderrEndBytes: STDERR_END_BYTES,
    messageBytes: request.messageBytes + 2 * STDERR_END_BYTES,
    env,
    ...(run.breach || run.signal === "SIGXCPU") && {
      outputBytes: RUNAWAY_BYTES,
      messageBytes: RUNAWAY_BYTES,
      env: { ...env, [STAGE_VARIABLE]: `${stageMs}` },
    },
  };
}

/** Whether the command is a native program that came ready built, so that no line can be found. */
export function isReadyBuilt(program: Program, { words: [name] }: Invocation): boolean {
  const path = name.includes("/") && realPath(resolve(program.folder, name));
  if (!path || isWithin(program.folder, program.area)) return false;
  const start = Array.from(readStart(path, 4) ?? [], hexDigits);
  return NATIVE_MAGIC.test(start.join(""));
}

/** One for each hand-in, made after its build. */
export class Inspector {
  readonly #sanitized: Program;
  readonly #lanes: Lanes;
  readonly #sources: SourceFiles;
  /** The inspections so far, without and with filled memory. */
  readonly #done = [0, 1].map(() => new Map<RunRequest, Promise<Inspection | undefined>>());
  #built: Promise<boolean> | undefined;

  constructor(
    private readonly program: Program,
    private readonly settings: BuildSettings,
    turns: Turns = new Turns(),
  ) {
    const area = join(program.area, "sanitized");
    // The sanitizers need several times the memory of the plain program.
    const confinement = { ...program.confinement, memoryBytes: 2 * buildMemory(settings) };
    this.#sanitized = new Program(area, join(area, "program"), confinement);
    this.#lanes = new Lanes(this.#sanitized, turns);
    const { folder, workingFolder, confinement: { hidden } } = program;
    this.#sources = new SourceFiles(folder, [workingFolder], hidden);
  }

  /** A build that fails may still have made the program, so only a lack of time counts against it. */
  async #build(deadline: number): Promise<boolean> {
    const source = unbuiltFolder(this.program);
    const seconds = Math.min(this.settings.buildTimeout, secondsUntil(deadline));
    if (!lstat(source) || seconds <= 0) return false;
    Deno.mkdirSync(this.#sanitized.area, { recursive: true });
    Deno.chmodSync(this.#sanitized.area, 0o711);
    const wrapping = sanitizedWrapping(this.settings.lenient);
    return !(await rebuild(this.#sanitized, this.settings, { source, wrapping, seconds })).breach;
  }

  /** Starts the sanitized build, unless that has been done. False if there is none. */
  prepare(deadline: number): Promise<boolean> {
    // A line is an extra. Whatever keeps it from being found must not cost the student a mark.
    return this.#built ??= this.#build(deadline).catch(() => false);
  }

  /** The exceptions that a Python or Java program printed, in order. Only the last can be fatal. */
  exceptionsOf({ run }: MadeRun): PlacedFault[] {
    return tracebackFaults(run?.stderr ?? "").map((fault, index, all) =>
      placed({ ...fault, isFatal: !!run?.exitCode && index === all.length - 1 }, this.#sources)
    );
  }

  async #sanitize(request: RunRequest, run: Run, { deadline, fillsMemory }: InspectOptions) {
    if (!await this.prepare(deadline)) return undefined;
    const slower = sanitizedRequest(request, run, fillsMemory);
    return await this.#lanes.use(async (lane) => {
      const seconds = Math.min(slower.seconds, secondsUntil(deadline));
      const again = seconds > 0 && await lane.run({ ...slower, seconds });
      if (!again || !again.stderr.includes(SANITIZED_MARK)) return undefined;
      const aliases = [lane.folder, lane.workingFolder];
      const sources = new SourceFiles(unbuiltFolder(this.program), aliases, []);
      const faults = sanitizerFaults(again.stderr).slice(-MAX_FAULTS);
      // A run that was cut short does not show that a fault is absent.
      if (again.breach && !run.breach) return undefined;
      return {
        faults: faults.map((fault) => placed(fault, sources)),
        hasLeakCheck: run.exitCode === 0 && !hasLeakCheckFailed(again.stderr),
      };
    });
  }

  /** Undefined if there is no sanitized build, or no time to repeat the run on it. */
  async sanitize(
    { request, run }: MadeRun,
    options: InspectOptions,
  ): Promise<Inspection | undefined> {
    if (!request || !run) return undefined;
    const done = this.#done[Number(options.fillsMemory)];
    if (!done.has(request)) {
      done.set(request, this.#sanitize(request, run, options).catch(() => undefined));
    }
    const inspection = await done.get(request);
    if (!inspection) done.delete(request);
    return inspection;
  }

  async stop(): Promise<void> {
    await this.#built;
    await this.#lanes.stop();
  }
}
