// Runs experiments on one direction of a program, and keeps all that has been seen of it.

import { sha256 } from "../../suite/manifest.ts";
import { type Case, experimentOf } from "../assignment/cases/case.ts";
import type { Settings } from "../assignment/settings.ts";
import type { ByDirection, Examiner } from "../marking/examiner.ts";
import { symptomOf } from "../marking/finding.ts";
import type { JudgedRun } from "../marking/judged_run.ts";
import type { Direction } from "../results.ts";

export interface Observation extends JudgedRun {
  symptom: string | undefined;
}

/** Whether the program crashed or was stopped, rather than ending with an output. */
export function isAbrupt({ finding: { verdict } }: JudgedRun): boolean {
  return verdict !== "pass" && verdict !== "wrong-output";
}

export function observationOf(run: JudgedRun): Observation {
  return { ...run, symptom: symptomOf(run.finding) };
}

export function smallestOf<Seen extends Observation>(seen: readonly Seen[]): Seen {
  return seen.reduce((best, each) => each.input.length < best.input.length ? each : best);
}

/** What the labs of a program's two directions share. A round trip tells of both at once. */
export class Bench {
  /** As `performance.now()` counts. Each stage of the search sets its own. */
  deadline = 0;
  readonly #done = new Map<string, { tried: Case; examination: ByDirection<JudgedRun> }>();

  constructor(readonly examiner: Examiner, readonly settings: Settings) {}

  isOutOfTime(): boolean {
    return performance.now() >= this.deadline;
  }

  /** Undefined if the time is used up, or the reference program fails on this input. */
  async answered(input: Uint8Array): Promise<Case | undefined> {
    if (this.isOutOfTime()) return undefined;
    return await this.examiner.key.answered(experimentOf(input, this.settings.format), this);
  }

  async observe(input: Uint8Array, direction: Direction): Promise<Observation | undefined> {
    const key = sha256(input);
    const earlier = this.#done.get(key);
    const known = earlier?.examination[direction];
    if (known) return observationOf(known);
    const tried = await this.answered(input);
    if (!tried) return undefined;
    const examination = await this.examiner.examine(tried, direction, this);
    if (Object.values(examination).some(({ finding }) => finding.skipped)) return undefined;
    this.#done.set(key, { tried, examination: { ...earlier?.examination, ...examination } });
    return observationOf(examination[direction]!);
  }
}

export class Lab {
  readonly #seen = new Map<string, Observation>();

  /** `cases` are the valid cases that were run, and came out the same each time. */
  constructor(readonly bench: Bench, readonly direction: Direction, cases: readonly Observation[]) {
    for (const each of cases) this.#seen.set(sha256(each.input), each);
  }

  /** The cases and experiments that tell of this direction. */
  get observations(): Observation[] {
    return [...this.#seen.values()].filter(({ followsOther }) => !followsOther);
  }

  /** Runs the program on `input`, unless that has been done. Undefined if it cannot be. */
  async observe(input: Uint8Array): Promise<Observation | undefined> {
    const key = sha256(input);
    const seen = this.#seen.get(key) ?? await this.bench.observe(input, this.direction);
    if (seen) this.#seen.set(key, seen);
    return seen;
  }

  /** The `encoded` that an observation of `input` would have. */
  async encodingOf(input: Uint8Array): Promise<Uint8Array | undefined> {
    const readsItsOwn = this.bench.settings.judging === "round-trip" &&
      this.direction === "decompress";
    return readsItsOwn
      ? (await this.observe(input))?.encoded
      : (await this.bench.answered(input))?.encoded();
  }
}
