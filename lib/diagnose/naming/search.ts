// Looks for the few faults that together reproduce the most trials, by improving a theory one
// change at a time. It works on the short trials, and takes in a long one only for a reason.

import type { Trial } from "../subject.ts";
import { type Evidence, without } from "./evidence.ts";
import type { Fault, Theory } from "./fault.ts";
import { LONG_INPUT, TELLING_LENGTH } from "./probes.ts";

/** A change is scored only if it helps with one of this many trials that do not fit yet. */
const SAMPLE_SIZE = 8;
/** Nor may it spoil any of this many that do. Most changes fail here, after one prediction. */
const GUARDS = 2;
/** After a long trial that no fault reproduces, the next one tried is this many times as long. */
const GROWTH = 3;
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

function isShort({ input }: Trial): boolean {
  return input.length < LONG_INPUT;
}

export class TheorySearch<Options> {
  /** Faults that the program has been shown not to have, or that experiments did not bear out. */
  readonly rejected = new Set<Fault<Options>>();
  readonly #evidence: Evidence<Options>;
  readonly #isOutOfTime: () => boolean;
  /** The long trials that count: the shortest of all, experiments, and any that changed the theory. */
  readonly #takenIn: Set<Trial>;
  /** No further fault is sought for a long trial below this size. */
  #leastTarget = 0;

  constructor(evidence: Evidence<Options>, isOutOfTime: () => boolean) {
    this.#evidence = evidence;
    this.#isOutOfTime = isOutOfTime;
    this.#takenIn = new Set(evidence.trials.slice(0, 1));
  }

  get #trials(): Trial[] {
    return this.#evidence.trials.filter((trial) => isShort(trial) || this.#takenIn.has(trial));
  }

  /** Makes a trial count, however long it is. */
  takeIn(trial: Trial): void {
    this.#takenIn.add(trial);
  }

  /** The best theory that can be reached from this one. No trial that counts refutes it. */
  improve(start: Theory<Options>, mayBeLoose = true): Theory<Options> {
    const [evidence, trials] = [this.#evidence, this.#trials];
    let theory: Theory<Options> = start.filter((fault) => !this.rejected.has(fault));
    while (true) {
      // A loose fault fits so much that it would hide an exact one, so those come first.
      const better = this.#bestChange(theory, false, trials) ??
        (mayBeLoose && this.#bestChange(theory, true, trials));
      if (better) {
        theory = better;
        continue;
      }
      for (const fault of theory) {
        if (!this.#isShown(theory, fault, trials)) theory = without(theory, fault);
      }
      const refuting = trials.find((trial) => evidence.isRefutedBy(theory, trial));
      if (!refuting) return theory;
      const culprit = theory.find((fault) =>
        !evidence.isRefutedBy(without(theory, fault), refuting)
      ) ?? theory.find((fault) => evidence.isRefutedBy([fault], refuting)) ?? theory[0];
      this.rejected.add(culprit);
      theory = without(theory, culprit);
    }
  }

  /**
   * Takes in a long trial that refutes the theory, or that one more fault reproduces, and gives the
   * theory to improve next. Undefined if there is no such trial.
   */
  widen(theory: Theory<Options>): Theory<Options> | undefined {
    const [evidence, counted] = [this.#evidence, this.#trials];
    const long = evidence.trials.filter((trial) => !counted.includes(trial));
    const refuting = long.find((trial) => evidence.isRefutedBy(theory, trial));
    if (refuting) {
      this.#takenIn.add(refuting);
      return theory;
    }
    const fitted = counted.filter((trial) => evidence.fits(theory, trial));
    const guards = this.#telling(fitted, GUARDS);
    // With no guard, every fault would have to be tried on a long input.
    if (guards.length === 0) return undefined;
    for (const target of long) {
      const size = target.input.length;
      if (target.passed || size < this.#leastTarget || evidence.fits(theory, target)) continue;
      const tests = [...guards, ...fitted, target];
      for (const loose of [false, true]) {
        const changed = this.#changes(theory, loose).find(({ changed, added }) =>
          tests.every((trial) => evidence.fits(changed, trial)) &&
          added.every((fault) => this.#isShown(changed, fault, [target]))
        )?.changed;
        if (!changed) continue;
        this.#takenIn.add(target);
        return changed;
      }
      this.#leastTarget = GROWTH * size;
    }
    return undefined;
  }

  #isShown(theory: Theory<Options>, fault: Fault<Options>, trials: readonly Trial[]): boolean {
    return trials.some((trial) => this.#evidence.isWitness(theory, fault, trial));
  }

  /** A few of these trials that are cheap to predict, but too long to fit by chance. */
  #telling(trials: readonly Trial[], most: number): readonly Trial[] {
    const isVaried = ({ input }: Trial) =>
      input.length >= TELLING_LENGTH && new Set(input).size > 2;
    return trials.values().filter(isShort).filter(isVaried).take(most).toArray();
  }

  /** The theories that differ from this one by a fault or a combination. */
  *#changes(
    theory: Theory<Options>,
    loose: boolean,
  ): Generator<{ changed: Theory<Options>; added: Theory<Options> }, void> {
    const { faults, combinations = [] } = this.#evidence.model;
    for (const added of [...faults.map((fault) => [fault]), ...combinations]) {
      if (this.#evidence.work > MOST_WORK || this.#isOutOfTime()) return;
      if (added.some(({ looseness }) => looseness) !== loose) continue;
      if (added.some((fault) => this.rejected.has(fault))) continue;
      if (added.every((fault) => theory.includes(fault))) continue;
      const kept = added.reduce(without, theory);
      yield { changed: this.#evidence.with(kept, ...added), added };
    }
  }

  /** Lower is better. Gives up at `limit`, if there is one, or when the time is out. */
  #score(theory: Theory<Options>, trials: readonly Trial[], limit = Infinity): number {
    let score = costOf(theory);
    for (const trial of trials) {
      if (score >= limit || (limit < Infinity && this.#isOutOfTime())) return Infinity;
      score += this.#evidence.misfit(theory, trial);
    }
    return score;
  }

  #bestChange(
    theory: Theory<Options>,
    loose: boolean,
    trials: readonly Trial[],
  ): Theory<Options> | undefined {
    const evidence = this.#evidence;
    const { fitted = [], open = [] } = Object.groupBy(
      trials,
      (trial) => evidence.fits(theory, trial) ? "fitted" : "open",
    );
    const guards = this.#telling(fitted, GUARDS);
    // The first experiments are plain inputs, on which few faults show at once.
    const plain = this.#telling([...this.#takenIn].filter((trial) => open.includes(trial)), 3);
    const sample = [...plain, ...spread(open, SAMPLE_SIZE)];
    const telling = guards.length > 0 ? guards : this.#telling(sample, SAMPLE_SIZE / 2);
    const ordered = [...open, ...fitted];
    const isSafe = (changed: Theory<Options>) =>
      guards.every((trial) => evidence.fits(changed, trial));
    let best: Theory<Options> | undefined;
    let bestScore = this.#score(theory, trials);
    const consider = (changed: Theory<Options>): void => {
      const score = isSafe(changed) ? this.#score(changed, ordered, bestScore) : Infinity;
      if (score >= bestScore) return;
      // The widest form of a fault fits the most, so it needs a trial that the others do not fit.
      if (changed.some((fault) => fault.narrower && !this.#isShown(changed, fault, trials))) return;
      [best, bestScore] = [changed, score];
    };
    for (const fault of theory) consider(without(theory, fault));
    for (const { changed } of open.length > 0 ? this.#changes(theory, loose) : []) {
      const helps = (trial: Trial) =>
        evidence.isCloser(changed, theory, trial) ||
        // While nothing telling fits, some fault or other would fit each tiny trial by chance.
        ((guards.length > 0 || trial.input.length >= TELLING_LENGTH) &&
          evidence.fits(changed, trial));
      // A loose fault is slow to try and fits tiny trials by chance, so it must fit a telling one.
      if (loose && !telling.some((trial) => evidence.fits(changed, trial))) continue;
      if (!isSafe(changed) || !sample.some(helps)) continue;
      consider(changed);
      // The new fault may be the true form of one that only seemed to fit.
      for (const old of theory) if (changed.includes(old)) consider(without(changed, old));
    }
    return best;
  }
}
