// Runs a program on one input, within limits that suit the input.

import { equalBytes } from "../../bits/bytes.ts";
import { sha256 } from "../../suite/manifest.ts";
import type { Settings } from "../assignment/settings.ts";
import type { Direction } from "../results.ts";
import type { Program, Run, RunRequest } from "../running/program.ts";
import { endingFinding, failure, type Finding } from "./finding.ts";
import { Lanes, Turns } from "./lanes.ts";
import { type Runaway, Runaways } from "./runaways.ts";

/** Bits written as the characters 0 and 1 stay within this, and so get a diagnosis. */
const OUTPUT_FACTOR = 10;
/** A line of debugging text for each byte stays within this. */
const MESSAGE_FACTOR = 200;
const OUTPUT_SLACK = 1 << 20;
const MAX_SLACK = 64 << 20;
/** However quick a program has been, a run that counts for marks gets this long. */
const LEAST_SECONDS = 1;
const LEAST_EXPERIMENT_SECONDS = 0.15;
/** A run gets more than this many `--timeout`s only if the program has been that slow before. */
const TIMEOUTS_ON_TRUST = 20;

/**
 * A run counts for marks, in a category of cases, and may be made ahead of its turn. Or it is an
 * experiment, with a deadline, and may be called or read in another way than is due.
 */
export type Purpose =
  | { category: string; isAhead?: boolean }
  | { deadline: number; variation?: CallVariation };

export type CallVariation = "output-file-exists" | "stdout-is-output";

export interface Job {
  direction: Direction;
  fed: Uint8Array;
  /** The larger of the original and its encoding, which the limits follow. */
  size: number;
  piped?: boolean;
  /** The output that a decoder owes. */
  original?: Uint8Array;
  /** Whether nothing that this run leaves behind may reach a later one. */
  isIsolated?: boolean;
}

export interface RunOutcome {
  /** Both are absent where the program was not run. */
  request?: RunRequest;
  run?: Run;
  /** Set if the run did not end well. */
  failed?: Finding;
  output?: Uint8Array;
}

function isText(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte < 0x7f && (byte >= 0x20 || (byte >= 9 && byte <= 13)));
}

interface Started {
  /** The time limit that it had. */
  seconds: number;
  run: Run;
}

const OUT_OF_TIME: RunOutcome = {
  failed: { ...failure("not-run", "No time was left."), skipped: true },
};

/** Whether a run would have ended in the same way with a limit of `seconds`. */
function holdsFor({ run, seconds: limit }: Started, seconds: number): boolean {
  return run.breach === "time" ? limit >= seconds : limit <= seconds || run.seconds <= seconds;
}

export class Runner {
  /** The summary of a sanitizer's leak report, once there has been one. */
  leaked: string | undefined;
  readonly #runaways = { compress: new Runaways(), decompress: new Runaways() };
  readonly #printsOutput = new Set<Direction>();
  readonly #lanes: Lanes;
  /** The runs for marks since the first one was made ahead, so that none is made twice. */
  readonly #kept = new Map<string, Promise<Started | undefined>>();
  #isDropping = false;

  constructor(
    readonly program: Program,
    private readonly settings: Pick<Settings, "format" | "invocations" | "timeout" | "memoryLimit">,
    readonly turns: Turns = new Turns(),
  ) {
    this.#lanes = new Lanes(program, turns);
  }

  #secondsFor({ direction, size }: Job, purpose: Purpose): number {
    const { timeout, format } = this.settings;
    const scale = 1 + size / format.course.bytesPerTimeout;
    const runaways = this.#runaways[direction];
    const ample = runaways.ampleSeconds(size);
    const least = runaways.isWornOut ? LEAST_SECONDS : TIMEOUTS_ON_TRUST * timeout;
    const shorter = "deadline" in purpose
      ? Math.max(LEAST_EXPERIMENT_SECONDS, ample ?? LEAST_SECONDS * scale)
      : Math.max(least, ample ?? Infinity);
    return Math.min(timeout * scale, shorter);
  }

  /**
   * A program that is to name its own output file may print the data instead. What it prints
   * counts only once it has been seen to be data, so that a message is never taken for output.
   */
  #outputOf(
    { output, printed }: Run,
    { direction, original }: Job,
    purpose: Purpose,
  ): Uint8Array | undefined {
    if ("deadline" in purpose && purpose.variation === "stdout-is-output") return printed;
    if (output || !printed || !this.settings.invocations[direction]!.outputSuffix) return output;
    const isData = original ? equalBytes(printed, original) : !isText(printed);
    if ("category" in purpose && purpose.isAhead) return isData ? printed : undefined;
    if (isData && printed.length > 0) this.#printsOutput.add(direction);
    return this.#printsOutput.has(direction) ? printed : undefined;
  }

  #requestFor(job: Job, purpose: Purpose): RunRequest {
    const { format, invocations } = this.settings;
    const { direction, fed, size, piped = false } = job;
    return {
      invocation: invocations[direction]!,
      input: fed,
      inputName: direction === "compress" ? "input" : `input${format.suffix}`,
      piped,
      seconds: this.#secondsFor(job, purpose),
      outputBytes: Math.min(OUTPUT_FACTOR * size + OUTPUT_SLACK, 2 * size + MAX_SLACK),
      messageBytes: MESSAGE_FACTOR * size + OUTPUT_SLACK,
      hasOutputFile: "deadline" in purpose && purpose.variation === "output-file-exists",
    };
  }

  #givenUpOn({ direction }: Job, purpose: Purpose): Runaway | undefined {
    return "category" in purpose
      ? this.#runaways[direction].givenUpOn(purpose.category)
      : undefined;
  }

  /** Undefined if, when its turn comes, there is no time for the run or no need of it. */
  #start(job: Job, request: RunRequest, purpose: Purpose): Promise<Started | undefined> {
    return this.#lanes.use(async (lane) => {
      const left = "deadline" in purpose ? (purpose.deadline - performance.now()) / 1000 : Infinity;
      if (left <= 0 || this.#isDropping || this.#givenUpOn(job, purpose)) return undefined;
      const seconds = Math.min(request.seconds, left);
      const run = await lane.run({ ...request, seconds });
      if (job.isIsolated) await lane.stop();
      return { seconds, run };
    });
  }

  async #startOnce(job: Job, request: RunRequest, purpose: Purpose): Promise<Started | undefined> {
    if ("deadline" in purpose || !(purpose.isAhead || this.#kept.size > 0)) {
      return await this.#start(job, request, purpose);
    }
    const key = [job.direction, job.piped, job.isIsolated, job.size, sha256(job.fed)].join();
    if (!this.#kept.has(key)) this.#kept.set(key, this.#start(job, request, purpose));
    const kept = await this.#kept.get(key);
    const isUsable = purpose.isAhead || (kept && holdsFor(kept, request.seconds));
    return isUsable ? kept : await this.#start(job, request, purpose);
  }

  async run(job: Job, purpose: Purpose): Promise<RunOutcome> {
    const givenUpOn = this.#givenUpOn(job, purpose);
    if (givenUpOn) {
      const message = "Not run: the program had passed this limit again and again.";
      return { failed: { ...failure(givenUpOn, message), skipped: true } };
    }
    const request = this.#requestFor(job, purpose);
    const started = await this.#startOnce(job, request, purpose);
    if (!started || !holdsFor(started, request.seconds)) return OUT_OF_TIME;
    const { run } = started;
    this.leaked ??= run.leaked;
    const failed = endingFinding(run, request.seconds, this.settings.memoryLimit);
    if (
      "deadline" in purpose && failed?.verdict === "timeout" &&
      request.seconds < this.settings.timeout
    ) {
      failed.message += " This was a trial, which gets less time than a case.";
    }
    if ("category" in purpose && !purpose.isAhead) {
      const [runaways, verdict] = [this.#runaways[job.direction], failed?.verdict];
      const ranAway = verdict === "timeout" || verdict === "memory-limit";
      if (ranAway) runaways.ranAway(purpose.category, verdict);
      else runaways.ended(purpose.category, job.size, run.seconds);
    }
    return { request, run, failed, output: failed ? undefined : this.#outputOf(run, job, purpose) };
  }

  /** Ends the runs that were made ahead, and starts no other until `callers` has settled. */
  async dropRunsAhead(callers: Promise<unknown>): Promise<void> {
    this.#isDropping = true;
    await this.#lanes.cancel();
    await callers;
    this.#kept.clear();
    this.#isDropping = false;
  }

  stop(): Promise<void> {
    return this.#lanes.stop();
  }
}
