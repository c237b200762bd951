// The runs of a program that are known so far, and how well a theory reproduces each of them.

import { commonPrefixLength, equalBytes } from "../../bits/bytes.ts";
import type { Trial } from "../subject.ts";
import { excludes, type Fault, type Model, type Theory } from "./fault.ts";

/** The mistaken codecs are slow, so longer inputs are left out. */
const LONGEST_INPUT = 1 << 21;
/** What a run of a mistaken codec costs besides its input, in input bytes. */
const OVERHEAD = 500;
/** The same, where the codec must first search for the program's own tree. */
const SEARCH_OVERHEAD = 5000;
/** Any wrong prediction has at least this misfit. */
const LEAST_MISFIT = 3;
/** So many bytes in a row are not predicted by chance. */
const CONVINCING_BYTES = 6;

interface Comparison {
  isSame: boolean;
  /** How many bytes the prediction and the output have in common at their start. */
  agreed: number;
}

/** Values that are made once for each trial and key. */
class TrialCache<Value> {
  readonly #values = new WeakMap<Trial, Map<string, Value>>();

  get(trial: Trial, key: string, make: () => Value): Value {
    if (!this.#values.has(trial)) this.#values.set(trial, new Map());
    const values = this.#values.get(trial)!;
    if (!values.has(key)) values.set(key, make());
    return values.get(key)!;
  }
}

export class Evidence<Options> {
  readonly model: Model<Options>;
  /** The trials that have an output, shortest input first. */
  readonly trials: Trial[] = [];
  /** The input bytes of all predictions so far. Unlike time, this is the same on every machine. */
  work = 0;
  readonly #ranks: Map<Fault<Options>, number>;
  readonly #written = new TrialCache<Uint8Array>();
  readonly #comparisons = new TrialCache<Comparison>();

  constructor(model: Model<Options>, trials: readonly Trial[]) {
    this.model = model;
    this.#ranks = new Map(model.faults.map((fault, rank) => [fault, rank]));
    for (const trial of trials) this.add(trial);
  }

  add(trial: Trial): void {
    if (!trial.output || trial.input.length > LONGEST_INPUT) return;
    this.trials.push(trial);
    this.trials.sort((a, b) => a.input.length - b.input.length);
  }

  /** The theory with these faults added, in place of any that they exclude. */
  with(theory: Theory<Options>, ...added: Fault<Options>[]): Theory<Options> {
    const kept = theory.filter((old) => !added.some((fault) => excludes(old, fault)));
    return [...kept, ...added].sort((a, b) => this.#ranks.get(a)! - this.#ranks.get(b)!);
  }

  #keyOf(theory: Theory<Options>): string {
    return theory.map((fault) => this.#ranks.get(fault)).join();
  }

  /** What a program with these faults would write. */
  predict(theory: Theory<Options>, trial: Trial): Uint8Array {
    const inCodec = theory.filter(({ options }) => options);
    const written = this.#written.get(trial, this.#keyOf(inCodec), () => {
      const isSearch = inCodec.some(({ looseness }) => looseness);
      this.work += (isSearch ? SEARCH_OVERHEAD : OVERHEAD) + trial.input.length;
      return this.model.run(Object.assign({}, ...inCodec.map(({ options }) => options)), trial);
    });
    return theory.reduce((bytes, { rewrite, isOpenEnded }) => {
      // "It stops early, and then anything follows" would fit every output.
      const isCut = isOpenEnded && bytes.length < this.predict([], trial).length;
      return rewrite?.(bytes, isCut ? { ...trial, output: undefined } : trial) ?? bytes;
    }, written);
  }

  #compare(theory: Theory<Options>, trial: Trial): Comparison {
    return this.#comparisons.get(trial, this.#keyOf(theory), () => {
      const [predicted, output] = [this.predict(theory, trial), trial.output!];
      const agreed = commonPrefixLength(predicted, output);
      return { agreed, isSame: agreed === output.length && agreed === predicted.length };
    });
  }

  /** 0 if the theory gives the program's output. Otherwise, the sooner they part, the higher. */
  misfit(theory: Theory<Options>, trial: Trial): number {
    const { isSame, agreed } = this.#compare(theory, trial);
    return isSame ? 0 : LEAST_MISFIT + Math.log2(1 + trial.output!.length - agreed);
  }

  fits(theory: Theory<Options>, trial: Trial): boolean {
    return this.#compare(theory, trial).isSame;
  }

  /** Whether one theory follows the output further than the other, by more than chance. */
  isCloser(one: Theory<Options>, other: Theory<Options>, trial: Trial): boolean {
    return this.#compare(one, trial).agreed >=
      this.#compare(other, trial).agreed + CONVINCING_BYTES;
  }

  /** Whether the two theories predict different outputs. The trial need not have been run. */
  tellsApart(one: Theory<Options>, other: Theory<Options>, trial: Trial): boolean {
    return !equalBytes(this.predict(one, trial), this.predict(other, trial));
  }

  /** Whether the theory gives the output, and would not without this fault or with a lesser one. */
  isWitness(theory: Theory<Options>, fault: Fault<Options>, trial: Trial): boolean {
    return this.fits(theory, trial) && !this.fits(without(theory, fault), trial) &&
      (fault.isProvenBy?.(trial) ?? true) &&
      !(fault.narrower && this.fits(this.with(theory, fault.narrower), trial));
  }

  /** Whether the program is right where the theory says that it goes wrong. */
  isRefutedBy(theory: Theory<Options>, trial: Trial): boolean {
    if (theory.length === 0 || this.fits(theory, trial)) return false;
    return this.fits([], trial) || this.isCloser([], theory, trial);
  }
}

export function without<Options>(theory: Theory<Options>, fault: Fault<Options>): Theory<Options> {
  return theory.filter((other) => other !== fault);
}
