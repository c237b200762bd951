// Runs one program on one input at a time, within limits that suit the input.

import { equalBytes } from "../../bits/bytes.ts";
import type { Settings } from "../assignment/settings.ts";
import type { Direction } from "../results.ts";
import type { Program, Run, RunRequest } from "../running/program.ts";
import { endingFinding, failure, type Finding } from "./finding.ts";
import { Runaways } from "./runaways.ts";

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

/** A run counts for marks, in a category of cases; or it is an experiment, with a deadline. */
export type Purpose = { category: string } | { deadline: number };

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

export class Runner {
  /** The summary of a sanitizer's leak report, once there has been one. */
  leaked: string | undefined;
  readonly #runaways = { compress: new Runaways(), decompress: new Runaways() };
  readonly #printsOutput = new Set<Direction>();

  constructor(
    readonly program: Program,
    private readonly settings: Pick<Settings, "format" | "invocations" | "timeout" | "memoryLimit">,
  ) {}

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
  #outputOf({ output, printed }: Run, { direction, original }: Job): Uint8Array | undefined {
    if (output || !printed || !this.settings.invocations[direction]!.outputSuffix) return output;
    const isData = original ? equalBytes(printed, original) : !isText(printed);
    if (isData && printed.length > 0) this.#printsOutput.add(direction);
    return this.#printsOutput.has(direction) ? printed : undefined;
  }

  async run(job: Job, purpose: Purpose): Promise<RunOutcome> {
    const { format, invocations, memoryLimit } = this.settings;
    const { direction, fed, size, piped = false } = job;
    const runaways = this.#runaways[direction];
    const givenUpOn = "category" in purpose && runaways.givenUpOn(purpose.category);
    if (givenUpOn) {
      const message = "Not run: the program had passed this limit again and again.";
      return { failed: { ...failure(givenUpOn, message), skipped: true } };
    }
    const seconds = this.#secondsFor(job, purpose);
    const left = "deadline" in purpose ? (purpose.deadline - performance.now()) / 1000 : Infinity;
    const outOfTime = { failed: { ...failure("not-run", "No time was left."), skipped: true } };
    if (left <= 0) return outOfTime;
    const request = {
      invocation: invocations[direction]!,
      input: fed,
      inputName: direction === "compress" ? "input" : `input${format.suffix}`,
      piped,
      seconds,
      outputBytes: Math.min(OUTPUT_FACTOR * size + OUTPUT_SLACK, 2 * size + MAX_SLACK),
      messageBytes: MESSAGE_FACTOR * size + OUTPUT_SLACK,
    };
    const run = await this.program.run({ ...request, seconds: Math.min(seconds, left) });
    if (job.isIsolated) await this.program.stop();
    this.leaked ??= run.leaked;
    const failed = endingFinding(run, seconds, memoryLimit);
    const verdict = failed?.verdict;
    if (verdict === "timeout" && left < seconds) return outOfTime;
    if ("category" in purpose) {
      const ranAway = verdict === "timeout" || verdict === "memory-limit";
      if (ranAway) runaways.ranAway(purpose.category, verdict);
      else runaways.ended(purpose.category, size, run.seconds);
    }
    return { request, run, failed, output: failed ? undefined : this.#outputOf(run, job) };
  }
}
