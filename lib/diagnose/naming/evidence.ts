// The runs of a program that are known so far, and how well a theory reproduces each of them.

import { commonPrefixLength, equalBytes } from "../../bits/bytes.ts";
import type { Trial } from "../subject.ts";
import { excludes, type Fault, type Model, predict, type Theory } from "./fault.ts";

/** The mistaken codecs are slow, so longer inputs are left out. */
const LONGEST_INPUT = 1 << 21;
/** What a prediction costs besides its input, in input bytes. */
const OVERHEAD = 500;
/** Any wrong prediction has at least this misfit. */
export const LEAST_MISFIT = 3;

export class Evidence<Options> {
  readonly model: Model<Options>;
  /** The trials that have an output, shortest input first. */
  readonly trials: Trial[] = [];
  /** The input bytes of all predictions so far. Unlike time, this is the same on every machine. */
  work = 0;
  readonly #ranks: Map<Fault<Options>, number>;
  readonly #misfits = new Map<Trial, Map<string, number>>();

  constructor(model: Model<Options>, trials: readonly Trial[]) {
    this.model = model;
    this.#ranks = new Map(model.faults.map((fault, rank) => [fault, rank]));
    for (const trial of trials) this.add(trial);
  }

  add(trial: Trial): void {
    if (!trial.output || trial.input.length > LONGEST_INPUT) return;
    this.trials.push(trial);
    this.trials.sort((a, b) => a.input.length - b.input.length);
    this.#misfits.set(trial, new Map());
  }

  /** The theory with these faults added, in place of any that they exclude. */
  with(theory: Theory<Options>, ...added: Fault<Options>[]): Theory<Options> {
    const kept = theory.filter((old) => !added.some((fault) => excludes(old, fault)));
    return [...kept, ...added].sort((a, b) => this.#ranks.get(a)! - this.#ranks.get(b)!);
  }

  predict(theory: Theory<Options>, trial: Trial): Uint8Array {
    this.work += OVERHEAD + trial.input.length;
    return predict(this.model, theory, trial);
  }

  /** 0 if the theory gives the program's output. Otherwise, the sooner they part, the higher. */
  misfit(theory: Theory<Options>, trial: Trial): number {
    const known = this.#misfits.get(trial)!;
    const key = theory.map((fault) => this.#ranks.get(fault)).join();
    let misfit = known.get(key);
    if (misfit === undefined) {
      const [predicted, output] = [this.predict(theory, trial), trial.output!];
      const unmatched = output.length - commonPrefixLength(predicted, output);
      misfit = equalBytes(predicted, output) ? 0 : LEAST_MISFIT + Math.log2(1 + unmatched);
      known.set(key, misfit);
    }
    return misfit;
  }

  fits(theory: Theory<Options>, trial: Trial): boolean {
    return this.misfit(theory, trial) === 0;
  }

  /** Whether the theory gives the output, and would not without this fault. */
  needs(theory: Theory<Options>, fault: Fault<Options>, trial: Trial): boolean {
    return this.fits(theory, trial) && !this.fits(without(theory, fault), trial);
  }

  /** Whether the theory gets a trial wrong that the program got right. */
  isRefutedBy(theory: Theory<Options>, trial: Trial): boolean {
    return trial.passed && !this.fits(theory, trial) && this.fits([], trial);
  }
}

export function without<Options>(theory: Theory<Options>, fault: Fault<Options>): Theory<Options> {
  return theory.filter((other) => other !== fault);
}
