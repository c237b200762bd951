// Finds the line of a submission's own source at which a run went wrong. It never changes a mark.

import { join, resolve } from "node:path";
import { isWithin, lstat, readStart, realPath } from "../../../files/tree.ts";
import { buildMemory, type BuildSettings, rebuild, unbuiltFolder } from "../../building/rebuild.ts";
import type { SourceLocation } from "../../results.ts";
import type { Invocation } from "../../running/invocation.ts";
import { Program, type Run, type RunRequest } from "../../running/program.ts";
import type { RuntimeFault } from "./fault.ts";
import { STAGE_PATIENCE, STAGE_VARIABLE } from "./loop_finder.ts";
import { sanitizedWrapping, sanitizerVariables } from "./sanitized_build.ts";
import { sanitizerFaults } from "./sanitizer_reports.ts";
import { SourceFiles } from "./source_files.ts";
import { tracebackFaults } from "./tracebacks.ts";

const MAX_PASSING = 6;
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
const UNCERTAIN = " This may be why the case fails.";

type FailureKind = "crash" | "runaway" | "wrong-result";
type PlacedFault = SourceLocation & Pick<RuntimeFault, "kind">;

/** The kinds of fault that can explain each failure, in groups, the likeliest group first. */
const SUSPECTS: Record<FailureKind, RuntimeFault["kind"][][]> = {
  "crash": [["memory", "fatal"]],
  "runaway": [["endless"], ["memory", "fatal"]],
  "wrong-result": [["memory", "fatal"], ["arithmetic"]],
};

function failureOf({ breach, signal, stderr }: Run): FailureKind {
  if (breach || signal === "SIGXCPU") return "runaway";
  return signal || stderr.includes("Sanitizer: ") ? "crash" : "wrong-result";
}

function secondsUntil(deadline: number): number {
  return (deadline - performance.now()) / 1000;
}

function isSameLine(a: SourceLocation, b: SourceLocation): boolean {
  return a.file === b.file && a.line === b.line;
}

/** Whether the command is a native program that came ready built, so that no line can be found. */
export function isReadyBuilt(program: Program, { words: [name] }: Invocation): boolean {
  const path = name.includes("/") && realPath(resolve(program.folder, name));
  if (!path || isWithin(program.folder, program.area)) return false;
  const start = Array.from(readStart(path, 4) ?? [], (byte) => byte.toString(16).padStart(2, "0"));
  return NATIVE_MAGIC.test(start.join(""));
}

/** One for each submission, made after its build. Its calls must not overlap. */
export class Locator {
  readonly #sanitized: Program;
  #isBuilt = false;
  /** The time that an unfinished rebuild had. It is tried again only with clearly more. */
  #tooFewSeconds = 0;

  constructor(private readonly program: Program, private readonly settings: BuildSettings) {
    const area = join(program.area, "locating");
    // The sanitizers need several times the memory of the plain program.
    const memoryBytes = 2 * buildMemory(settings);
    const confinement = { ...program.confinement, memoryBytes };
    this.#sanitized = new Program(area, join(area, "program"), confinement);
  }

  /**
   * Where `request`, which gave `failedRun`, goes wrong. A fault that also shows on one of the
   * `passing` requests is not the cause. `deadline` is a time of `performance.now()`.
   */
  async locate(
    request: RunRequest,
    failedRun: Run,
    deadline: number,
    passing: readonly RunRequest[],
  ): Promise<SourceLocation | undefined> {
    const controls = passing.slice(0, MAX_PASSING);
    try {
      return await this.#fromTraceback(failedRun, deadline, controls) ??
        await this.#fromSanitizers(request, failureOf(failedRun), deadline, controls);
    } catch {
      // The line is an extra. Whatever keeps it from being found must not cost the student a mark.
      return undefined;
    } finally {
      await this.#sanitized.stop();
    }
  }

  /** Makes the sanitized build ahead of the first `locate`. Never throws. */
  async prepare(deadline: number): Promise<void> {
    await this.#build(deadline).catch(() => {});
    await this.#sanitized.stop();
  }

  async #fromTraceback(
    failedRun: Run,
    deadline: number,
    passing: readonly RunRequest[],
  ): Promise<SourceLocation | undefined> {
    const { folder, workingFolder, confinement } = this.program;
    const sources = new SourceFiles(folder, [workingFolder], confinement.hidden);
    const placesIn = ({ stderr }: Run) =>
      tracebackFaults(stderr).flatMap((fault) => sources.place(fault) ?? []);
    const [place] = placesIn(failedRun);
    if (!place || failedRun.exitCode) return place;
    // The program caught the exception and went on, as it may do on every input.
    for (const request of passing) {
      const seconds = Math.min(request.seconds, secondsUntil(deadline));
      const run = seconds > 0 && await this.program.run({ ...request, seconds });
      if (!run || run.breach || placesIn(run).some((its) => isSameLine(its, place))) {
        return undefined;
      }
    }
    return { ...place, message: place.message + UNCERTAIN };
  }

  /** A build that fails may still have made the program, so only a lack of time counts against it. */
  async #build(deadline: number): Promise<boolean> {
    const source = unbuiltFolder(this.program);
    const seconds = Math.min(this.settings.buildTimeout, secondsUntil(deadline));
    if (!this.#isBuilt && lstat(source) && seconds > 1.5 * this.#tooFewSeconds) {
      Deno.mkdirSync(this.#sanitized.area, { recursive: true });
      Deno.chmodSync(this.#sanitized.area, 0o711);
      const wrapping = sanitizedWrapping(this.settings.lenient);
      const { breach } = await rebuild(this.#sanitized, this.settings, {
        source,
        wrapping,
        seconds,
      });
      this.#isBuilt = !breach;
      this.#tooFewSeconds = seconds;
    }
    return this.#isBuilt;
  }

  /** The faults of one sanitized run, and whether there was time for all of that run. */
  async #faultsOf(
    request: RunRequest,
    failure: FailureKind,
    variables: Record<string, string>,
    deadline: number,
  ): Promise<{ faults: PlacedFault[]; isWhole: boolean }> {
    const seconds = secondsUntil(deadline);
    if (seconds <= 0) return { faults: [], isWhole: false };
    const stageMs = Math.ceil(STAGE_MS * (1 + request.input.length / STAGE_INPUT_BYTES));
    const { stderr, breach } = await this.#sanitized.run({
      ...request,
      // The sanitizers slow a program down, and take a moment to look up the lines.
      seconds: Math.min(
        seconds,
        Math.max(request.seconds, 3 * STAGE_PATIENCE * stageMs / 1000) + 2,
      ),
      stderrEndBytes: STDERR_END_BYTES,
      messageBytes: request.messageBytes + 2 * STDERR_END_BYTES,
      env: variables,
      ...failure === "runaway" && {
        outputBytes: RUNAWAY_BYTES,
        messageBytes: RUNAWAY_BYTES,
        env: { ...variables, [STAGE_VARIABLE]: `${stageMs}` },
      },
    });
    const { folder, workingFolder } = this.#sanitized;
    const sources = new SourceFiles(unbuiltFolder(this.program), [folder, workingFolder], []);
    const faults = sanitizerFaults(stderr).slice(-MAX_FAULTS).flatMap((fault) => {
      const place = sources.place(fault);
      // The sanitizers take a signal that the program sends itself for a real fault.
      const isSent = fault.kind === "fatal" && /\b(raise|kill) *\(/.test(place?.source ?? "");
      return place ? [{ ...place, ...isSent && { message: SELF_SENT }, kind: fault.kind }] : [];
    });
    return { faults, isWhole: !breach };
  }

  async #fromSanitizers(
    request: RunRequest,
    failure: FailureKind,
    deadline: number,
    passing: readonly RunRequest[],
  ): Promise<SourceLocation | undefined> {
    if (!await this.#build(deadline)) return undefined;
    // Rubbish in new memory can stop a program that has always been lucky, before it gets to the
    // fault that is sought. It then gets a second try without.
    for (const fillsMemory of [true, false]) {
      const variables = sanitizerVariables(fillsMemory);
      const { faults } = await this.#faultsOf(request, failure, variables, deadline);
      let suspects = SUSPECTS[failure]
        .flatMap((kinds) => faults.filter(({ kind }) => kinds.includes(kind)))
        // Undefined arithmetic is mostly harmless, so it counts only if passing runs are free of it.
        .filter(({ kind }) => kind !== "arithmetic" || passing.length > 0);
      let killsPassing = false;
      for (const control of passing) {
        if (suspects.length === 0) break;
        const seen = await this.#faultsOf(control, failure, variables, deadline);
        if (!seen.isWhole) return undefined;
        killsPassing ||= seen.faults.some(({ kind }) => kind === "fatal");
        suspects = suspects.filter((fault) => !seen.faults.some((its) => isSameLine(its, fault)));
      }
      if (suspects.length > 0) {
        const { kind, ...place } = suspects[0];
        const isCertain = kind === "endless" ||
          (failure === "crash" && isSameLine(place, faults.at(-1)!));
        return isCertain ? place : { ...place, message: place.message + UNCERTAIN };
      }
      if (!killsPassing) break;
    }
  }
}
