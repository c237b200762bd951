// The runs of a program that are known so far, and how well a theory reproduces each of them.

import { commonPrefixLength, equalBytes } from "../../bits/bytes.ts";
import { remembered } from "../../collections.ts";
import {
  type Catalogue,
  type Coded,
  excludes,
  type KnownMistake,
  type Theory,
  without,
} from "../catalogue/known_mistake.ts";
import type { CodingRun } from "../subject.ts";

/** Runs on longer inputs than this, times the codec's speed, take too long to predict. */
const LONGEST_INPUT = 1 << 21;
/** What a call of a mistaken codec costs besides its input, in input bytes. */
const OVERHEAD = 500;
/** The same, where the codec's options must first be inferred. */
const INFERENCE_OVERHEAD = 5000;
/** Predictions are forgotten when they hold more bytes than this. */
const MOST_KEPT = 1 << 28;
/** A theory is first tried on this many input bytes, then on `GROWTH` times as many, and so on. */
const OPENING = 256;
const GROWTH = 16;
/** The last bytes of an opening hold its padding and its end mark, and so may differ. */
const ENDING = 16;
/** Any wrong prediction has at least this misfit. */
const LEAST_MISFIT = 3;
/** So many bytes in a row are not predicted by chance. */
const CONVINCING_BYTES = 6;

interface Comparison {
  /** Whether the output starts with the whole prediction. */
  isStart: boolean;
  /** How many bytes the prediction and the output have in common at their start. */
  agreed: number;
}

/** Values that are made once for each run and key. */
class RunCache<Value> {
  readonly #valuesOf = remembered((_: CodingRun) => new Map<string, Value>());

  get(run: CodingRun, key: string, make: () => Value): Value {
    const values = this.#valuesOf(run);
    if (!values.has(key)) values.set(key, make());
    return values.get(key)!;
  }
}

/** Whether the mistake changes what the codec is given, and not only what it wrote. */
export function reachesCodec({ misread, options, infer, undo }: KnownMistake<unknown>): boolean {
  return Boolean(misread || options || infer || undo);
}

/** The run, with the output that it had before these mistakes rewrote it. */
function behind(theory: Theory<unknown>, run: CodingRun): CodingRun {
  if (!run.output || !theory.some(({ undo }) => undo)) return run;
  return {
    ...run,
    output: theory.reduceRight((bytes, { undo }) => undo?.(bytes) ?? bytes, run.output),
  };
}

export class Evidence<Options> {
  readonly catalogue: Catalogue<Options>;
  /** The runs that have an output, shortest input first. */
  readonly runs: CodingRun[] = [];
  /** The input bytes of all predictions so far. Unlike time, this is the same on every machine. */
  work = 0;
  readonly #ranks: Map<KnownMistake<Options>, number>;
  readonly #comparisons = new RunCache<Comparison>();
  readonly #right = new RunCache<Coded<Options>>();
  #mistaken = new RunCache<Coded<Options>>();
  #bytesKept = 0;

  constructor(catalogue: Catalogue<Options>, runs: readonly CodingRun[] = []) {
    this.catalogue = catalogue;
    this.#ranks = new Map(catalogue.mistakes.map((mistake, rank) => [mistake, rank]));
    for (const run of runs) this.add(run);
  }

  add(run: CodingRun): void {
    if (!run.output || run.input.length > LONGEST_INPUT * (this.catalogue.speed ?? 1)) return;
    this.runs.push(run);
    this.runs.sort((a, b) => a.input.length - b.input.length);
  }

  /** The theory with these mistakes added, in place of any that they exclude. */
  with(theory: Theory<Options>, ...added: KnownMistake<Options>[]): Theory<Options> {
    const kept = theory.filter((old) => !added.some((next) => next === old || excludes(old, next)));
    return [...kept, ...added].sort((a, b) => this.#ranks.get(a)! - this.#ranks.get(b)!);
  }

  keyOf(theory: Theory<Options>): string {
    return theory.map((mistake) => this.#ranks.get(mistake)).join();
  }

  /** What the codec writes with these mistakes, before any rewrite, for up to `most` bytes. */
  coded(theory: Theory<Options>, run: CodingRun, most = Infinity): Coded<Options> {
    const steps = theory.filter(reachesCodec);
    if (most < run.input.length) return this.#code(steps, run, most);
    if (this.#bytesKept > MOST_KEPT) [this.#mistaken, this.#bytesKept] = [new RunCache(), 0];
    return (steps.length > 0 ? this.#mistaken : this.#right).get(run, this.keyOf(steps), () => {
      const coded = this.#code(steps, run, most);
      this.#bytesKept += coded.bytes.length + coded.fed.length;
      return coded;
    });
  }

  #code(steps: Theory<Options>, run: CodingRun, most: number): Coded<Options> {
    const { output } = behind(steps, run);
    const write = (fed: Uint8Array, options: Options): Coded<Options> => {
      this.work += OVERHEAD + Math.min(run.input.length, most) / (this.catalogue.speed ?? 1);
      const seen = { input: run.input, fed, output, passed: run.passed };
      return { fed, options, bytes: this.catalogue.write(options, seen, most) };
    };
    const inferred = steps.findLast(({ infer }) => infer);
    if (!inferred) {
      const fed = steps.find(({ misread }) => misread)?.misread?.(run.fed) ?? run.fed;
      const misreading = steps.find((step) => step.misread && !step.options && !step.undo);
      if (misreading && equalBytes(fed, run.fed)) {
        return this.coded(without(steps, misreading), run, most);
      }
      return write(
        fed,
        Object.assign({}, this.catalogue.defaults, ...steps.map(({ options }) => options)),
      );
    }
    const soFar = this.coded(without(steps, inferred), run);
    if (!output || equalBytes(soFar.bytes, output)) return soFar;
    this.work += INFERENCE_OVERHEAD;
    let [best, furthest] = [soFar, commonPrefixLength(soFar.bytes, output)];
    for (const options of inferred.infer!(soFar, output)) {
      const coded = write(soFar.fed, { ...soFar.options, ...options });
      const agreed = commonPrefixLength(coded.bytes, output);
      if (agreed > furthest || equalBytes(coded.bytes, output)) [best, furthest] = [coded, agreed];
      if (agreed === coded.bytes.length) break;
    }
    return best;
  }

  /** What a program with these mistakes would write, for up to `most` bytes. */
  predict(theory: Theory<Options>, run: CodingRun, most?: number): Uint8Array {
    const inHeader = theory.filter(({ rewrite }) => !rewrite).filter((
      { isOutsideCodes, looseness },
    ) => isOutsideCodes && !looseness);
    return theory.reduce((bytes, { rewrite }, at) => {
      if (!rewrite) return bytes;
      const seen = behind(theory.slice(at + 1), run);
      return rewrite(bytes, seen, this.coded(inHeader, run).bytes);
    }, this.coded(theory, run, most).bytes);
  }

  #compare(theory: Theory<Options>, run: CodingRun): Comparison {
    return this.#comparisons.get(run, this.keyOf(theory), () => {
      const output = run.output!;
      // Most theories go wrong in the first codes, and so cost little however long the input is.
      const hasOpenings = this.catalogue.codesOpenings &&
        theory.every(({ infer, rewrite, undo }) => !infer && (!rewrite || undo));
      for (let most = OPENING; hasOpenings && most < run.input.length / 2; most *= GROWTH) {
        const opening = this.predict(theory, run, most);
        const agreed = commonPrefixLength(opening, output);
        if (agreed < opening.length - ENDING) return { agreed, isStart: false };
      }
      const predicted = this.predict(theory, run);
      const agreed = commonPrefixLength(predicted, output);
      return { agreed, isStart: agreed === predicted.length };
    });
  }

  /** How many of the output's first bytes the theory gives. */
  agreed(theory: Theory<Options>, run: CodingRun): number {
    return this.#compare(theory, run).agreed;
  }

  isStart(theory: Theory<Options>, run: CodingRun): boolean {
    return this.#compare(theory, run).isStart;
  }

  fits(theory: Theory<Options>, run: CodingRun): boolean {
    const { isStart, agreed } = this.#compare(theory, run);
    return isStart && agreed === run.output!.length;
  }

  /** 0 if the theory gives the program's output. Otherwise, the sooner they part, the higher. */
  misfit(theory: Theory<Options>, run: CodingRun): number {
    if (this.fits(theory, run)) return 0;
    return LEAST_MISFIT + Math.log2(1 + run.output!.length - this.agreed(theory, run));
  }

  /** Whether one theory follows the output further than the other, by more than chance. */
  isCloser(one: Theory<Options>, other: Theory<Options>, run: CodingRun): boolean {
    return this.agreed(one, run) >= this.agreed(other, run) + CONVINCING_BYTES;
  }

  /** Whether the two theories predict different outputs. The run need not have been made. */
  tellsApart(one: Theory<Options>, other: Theory<Options>, run: CodingRun): boolean {
    return !equalBytes(this.predict(one, run), this.predict(other, run));
  }

  /** Whether the theory gives the output, and would not without this mistake or with a lesser one. */
  isWitness(theory: Theory<Options>, mistake: KnownMistake<Options>, run: CodingRun): boolean {
    return this.fits(theory, run) && !this.fits(without(theory, mistake), run) &&
      (mistake.isProvenBy?.(run) ?? true) &&
      !(mistake.narrower && this.fits(this.with(theory, mistake.narrower), run));
  }

  /** Whether the program is right where the theory says that it goes wrong. */
  isRefutedBy(theory: Theory<Options>, run: CodingRun): boolean {
    if (theory.length === 0 || this.fits(theory, run)) return false;
    return this.fits([], run) || this.isCloser([], theory, run);
  }
}
