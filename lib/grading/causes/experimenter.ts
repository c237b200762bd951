// Runs experiments on one direction of a program, and keeps all that has been seen of it.

import { sha256 } from "../../suite/manifest.ts";
import { type Case, experimentOf } from "../assignment/cases/case.ts";
import type { Settings } from "../assignment/settings.ts";
import type { ByDirection, Examiner } from "../marking/examiner.ts";
import type { JudgedRun } from "../marking/judged_run.ts";
import type { CallVariation } from "../marking/runner.ts";
import type { Inspector } from "../marking/sanitizers/inspector.ts";
import type { Direction } from "../results.ts";
import { lineOfDeath } from "./locations.ts";
import { signed, type SignedRun } from "./signature.ts";

/** What the two directions of a program share. */
export interface Instruments {
  examiner: Examiner;
  inspector: Inspector;
  settings: Settings;
  /** The experiments so far. A round trip tells of both directions at once. */
  experiments: Map<string, Promise<ByDirection<JudgedRun> | undefined>>;
}

export class Experimenter {
  /** As `performance.now()` counts. Each stage of the search sets its own. */
  deadline = 0;
  /** The symptoms with which cases have died at more than one line, so that each run needs its own. */
  readonly symptomsOfSeveralLines = new Set<string>();
  readonly #runs = new Map<string, SignedRun>();

  constructor(readonly direction: Direction, readonly instruments: Instruments) {}

  get settings(): Settings {
    return this.instruments.settings;
  }

  /** The cases and experiments in which this direction's program was given its due input. */
  get runs(): SignedRun[] {
    return [...this.#runs.values()].filter(({ followsOther, run }) => !followsOther || run);
  }

  isOutOfTime(): boolean {
    return performance.now() >= this.deadline;
  }

  /** Takes the run of a valid case as evidence. */
  admit(run: SignedRun): void {
    this.#runs.set(sha256(run.input), run);
  }

  async #examine(tried: Case, direction: Direction, variation?: CallVariation) {
    const purpose = { deadline: this.deadline, variation };
    const runs = await this.instruments.examiner.examine(tried, direction, purpose);
    return Object.values(runs).some(({ finding }) => finding.skipped) ? undefined : runs;
  }

  /** A run that is not kept as evidence. Undefined if the time is used up. */
  async runApart(tried: Case, variation?: CallVariation, direction: Direction = this.direction) {
    const run = (await this.#examine(tried, direction, variation))?.[direction];
    return run && signed(run, this.settings);
  }

  /** Undefined if the time is used up, or nothing says what is due for this input. */
  async #caseFor(input: Uint8Array): Promise<Case | undefined> {
    if (this.isOutOfTime()) return undefined;
    const { examiner: { key }, settings: { format } } = this.instruments;
    return await key.answered(experimentOf(input, format), { deadline: this.deadline });
  }

  /** Runs the program on `input`, unless that has been done. Undefined if it cannot be. */
  async run(input: Uint8Array): Promise<SignedRun | undefined> {
    const { direction, settings, instruments: { experiments } } = this;
    const digest = sha256(input);
    if (this.#runs.has(digest)) return this.#runs.get(digest);
    const key = settings.judging === "round-trip" ? digest : `${direction} ${digest}`;
    if (!experiments.has(key)) {
      const made = this.#caseFor(input).then((tried) => tried && this.#examine(tried, direction));
      experiments.set(key, made);
    }
    const judged = (await experiments.get(key))?.[direction];
    if (!judged) return void experiments.delete(key);
    const run = signed(judged, settings);
    if (run.signature && this.symptomsOfSeveralLines.has(run.signature.symptom)) {
      run.signature.line = await lineOfDeath(run, this);
      if (this.isOutOfTime()) return undefined;
    }
    if (!this.#runs.has(digest)) this.#runs.set(digest, run);
    return this.#runs.get(digest);
  }

  /** The `encoded` that a run on `input` would have. */
  async encodingOf(input: Uint8Array): Promise<Uint8Array | undefined> {
    const readsItsOwn = this.settings.judging === "round-trip" && this.direction === "decompress";
    return readsItsOwn ? (await this.run(input))?.encoded : (await this.#caseFor(input))?.encoded();
  }
}
