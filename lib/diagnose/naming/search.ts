// Looks for the few faults that together reproduce the most trials, by improving a theory one
// change at a time.

import type { Trial } from "../subject.ts";
import { type Evidence, without } from "./evidence.ts";
import type { Fault, Theory } from "./fault.ts";

/** Every change is tried on inputs up to this size. Longer ones get the changes that survive. */
const SHORT = 2500;
/** A change is scored on all short trials only if it helps with one of this many. */
const SAMPLE_SIZE = 10;
/** How many long trials each search tries to explain. */
const LONG_TARGETS = 4;
/** In units of misfit. A fault that reproduces one more trial is worth adding. */
const FAULT_COST = 2;
/** The search stops at this much `Evidence.work`: about two seconds. */
const MOST_WORK = 30_000_000;

/** At most `size` items, evenly spread, with the first and the last among them. */
function spread<Item>(items: readonly Item[], size: number): readonly Item[] {
  if (items.length <= size) return items;
  return Array.from(
    { length: size },
    (_, i) => items[Math.round(i * (items.length - 1) / (size - 1))],
  );
}

function costOf(theory: Theory<unknown>): number {
  return theory.reduce((cost, { looseness = 0 }) => cost + FAULT_COST + looseness / 4, 0);
}

export class TheorySearch<Options> {
  /** Faults that the program has been shown not to have, or that experiments did not bear out. */
  readonly rejected = new Set<Fault<Options>>();
  readonly #evidence: Evidence<Options>;
  readonly #isOutOfTime: () => boolean;

  constructor(evidence: Evidence<Options>, isOutOfTime: () => boolean) {
    this.#evidence = evidence;
    this.#isOutOfTime = isOutOfTime;
  }

  /** The best theory that can be reached from this one. No trial that passed refutes it. */
  improve(start: Theory<Options>): Theory<Options> {
    const evidence = this.#evidence;
    let theory: Theory<Options> = start.filter((fault) => !this.rejected.has(fault));
    while (true) {
      theory = this.#climb(theory);
      for (const fault of theory) {
        const isUsed = evidence.trials.some((trial) => evidence.needs(theory, fault, trial));
        if (!isUsed) theory = without(theory, fault);
      }
      const refuting = evidence.trials.find((trial) => evidence.isRefutedBy(theory, trial));
      if (!refuting) return theory;
      const culprit = theory.find((fault) => evidence.fits(without(theory, fault), refuting)) ??
        theory.find((fault) => !evidence.fits([fault], refuting)) ?? theory[0];
      this.rejected.add(culprit);
      theory = without(theory, culprit);
    }
  }

  #climb(start: Theory<Options>): Theory<Options> {
    const { trials } = this.#evidence;
    const short = trials.filter(({ input }, rank) => rank === 0 || input.length <= SHORT);
    let theory = start;
    while (true) {
      // A loose fault fits so much that it would hide an exact one, so those come first.
      const better = this.#bestChange(theory, false, short) ??
        this.#bestChange(theory, true, short) ??
        this.#changeForLongTrial(theory, short, trials.slice(short.length));
      if (!better) return theory;
      theory = better;
    }
  }

  /** The theories that differ from this one by a fault or a combination. */
  *#changes(theory: Theory<Options>, loose: boolean): Generator<Theory<Options>, void> {
    const { faults, combinations = [] } = this.#evidence.model;
    for (const added of [...faults.map((fault) => [fault]), ...combinations]) {
      if (this.#evidence.work > MOST_WORK || this.#isOutOfTime()) return;
      if (added.some(({ looseness }) => looseness) !== loose) continue;
      if (added.some((fault) => this.rejected.has(fault))) continue;
      if (added.every((fault) => theory.includes(fault))) continue;
      yield this.#evidence.with(theory, ...added);
    }
  }

  #score(theory: Theory<Options>, trials: readonly Trial[]): number {
    return trials.reduce(
      (sum, trial) => sum + this.#evidence.misfit(theory, trial),
      costOf(theory),
    );
  }

  #bestChange(
    theory: Theory<Options>,
    loose: boolean,
    trials: readonly Trial[],
  ): Theory<Options> | undefined {
    const evidence = this.#evidence;
    const sample = spread(trials.filter((trial) => !evidence.fits(theory, trial)), SAMPLE_SIZE);
    let best: Theory<Options> | undefined;
    let bestScore = this.#score(theory, trials);
    const consider = (candidate: Theory<Options>): void => {
      const score = this.#score(candidate, trials);
      if (score < bestScore) [best, bestScore] = [candidate, score];
    };
    for (const fault of theory) consider(without(theory, fault));
    for (const changed of sample.length > 0 ? this.#changes(theory, loose) : []) {
      const helps = (trial: Trial) =>
        evidence.misfit(changed, trial) < evidence.misfit(theory, trial);
      if (!sample.some(helps)) continue;
      consider(changed);
      // The new fault may be the true form of one that only seemed to fit.
      for (const old of theory) if (changed.includes(old)) consider(without(changed, old));
    }
    return best;
  }

  /** A change that reproduces one more long trial, and spoils none of the shorter ones. */
  #changeForLongTrial(
    theory: Theory<Options>,
    short: readonly Trial[],
    long: readonly Trial[],
  ): Theory<Options> | undefined {
    const evidence = this.#evidence;
    const open = long.filter((trial) => !trial.passed && !evidence.fits(theory, trial));
    for (const target of spread(open, LONG_TARGETS)) {
      const fitted = [...short, ...long.slice(0, long.indexOf(target))]
        .filter((trial) => evidence.fits(theory, trial));
      for (const loose of [false, true]) {
        for (const changed of this.#changes(theory, loose)) {
          const fits = (trial: Trial) => evidence.fits(changed, trial);
          const [cheap, dear] = [true, false].map((isShort) =>
            fitted.filter(({ input }) => input.length <= SHORT === isShort)
          );
          if (!cheap.every(fits) || !fits(target) || !dear.every(fits)) continue;
          const count = (faults: Theory<Options>) =>
            long.filter((each) => evidence.fits(faults, each)).length;
          if (count(changed) > count(theory)) return changed;
        }
      }
    }
    return undefined;
  }
}
