// Looks for the few mistakes that together reproduce the most runs, by improving a theory one
// change at a time. It works on the short runs, and takes in a long one only for a reason.

import { spread } from "../../collections.ts";
import { type KnownMistake, type Theory, without } from "../catalogue/known_mistake.ts";
import type { CodingRun } from "../subject.ts";
import type { Evidence } from "./evidence.ts";
import { isShort, TELLING_LENGTH } from "./probes.ts";

/** A change is scored only if it helps with one of this many runs that do not fit yet. */
const SAMPLE_SIZE = 8;
/** Nor may it spoil any of this many that do. Most changes fail here, after one prediction. */
const GUARDS = 2;
/** After a long run that no mistake reproduces, the next one tried is this many times as long. */
const GROWTH = 3;
/** In units of misfit. A mistake that reproduces one more run is worth adding. */
const MISTAKE_COST = 2;
/** The search stops at this much `Evidence.work`: about two seconds. */
const MOST_WORK = 30_000_000;

function costOf(theory: Theory<unknown>): number {
  return theory.reduce((cost, { looseness = 0 }) => cost + MISTAKE_COST + looseness / 4, 0);
}

export class TheorySearch<Options> {
  /** Mistakes that the program has been shown not to have, or that experiments did not bear out. */
  readonly rejected = new Set<KnownMistake<Options>>();
  readonly #evidence: Evidence<Options>;
  readonly #isOutOfTime: () => boolean;
  /** The long runs that count: the shortest of all, experiments, and any that changed the theory. */
  readonly #takenIn: Set<CodingRun>;
  /** No further mistake is sought for a long run below this size. */
  #leastTarget = 0;

  constructor(evidence: Evidence<Options>, isOutOfTime: () => boolean) {
    this.#evidence = evidence;
    this.#isOutOfTime = isOutOfTime;
    this.#takenIn = new Set(evidence.runs.slice(0, 1));
  }

  get #runs(): CodingRun[] {
    return this.#evidence.runs.filter((run) => isShort(run) || this.#takenIn.has(run));
  }

  /** Makes a run count, however long it is. */
  takeIn(run: CodingRun): void {
    this.#takenIn.add(run);
  }

  /** The best theory that can be reached from this one. No run that counts refutes it. */
  improve(start: Theory<Options>, mayBeLoose = true): Theory<Options> {
    const [evidence, runs] = [this.#evidence, this.#runs];
    let theory: Theory<Options> = start.filter((mistake) => !this.rejected.has(mistake));
    while (true) {
      // A loose mistake fits so much that it would hide an exact one, so those come first.
      const better = this.#bestChange(theory, false, runs) ??
        (mayBeLoose && this.#bestChange(theory, true, runs));
      if (better) {
        theory = better;
        continue;
      }
      for (const mistake of theory) {
        if (!this.#isShown(theory, mistake, runs)) theory = without(theory, mistake);
      }
      const refuting = runs.find((run) => evidence.isRefutedBy(theory, run));
      if (!refuting) return theory;
      const culprit = theory.find((mistake) =>
        !evidence.isRefutedBy(without(theory, mistake), refuting)
      ) ?? theory.find((mistake) => evidence.isRefutedBy([mistake], refuting)) ?? theory[0];
      this.rejected.add(culprit);
      theory = without(theory, culprit);
    }
  }

  /**
   * Takes in a long run that refutes the theory, or that one more mistake reproduces, and gives the
   * theory to improve next. Undefined if there is no such run.
   */
  widen(theory: Theory<Options>): Theory<Options> | undefined {
    const [evidence, counted] = [this.#evidence, this.#runs];
    const long = evidence.runs.filter((run) => !counted.includes(run));
    const refuting = long.find((run) => evidence.isRefutedBy(theory, run));
    if (refuting) {
      this.#takenIn.add(refuting);
      return theory;
    }
    const fitted = counted.filter((run) => evidence.fits(theory, run));
    const guards = this.#telling(fitted, GUARDS);
    // With no guard, every mistake would have to be tried on a long input.
    if (guards.length === 0) return undefined;
    for (const target of long) {
      const size = target.input.length;
      if (target.passed || size < this.#leastTarget || evidence.fits(theory, target)) continue;
      const tests = [...guards, ...fitted, target];
      for (const loose of [false, true]) {
        const changed = this.#changes(theory, loose).find(({ changed, added }) =>
          tests.every((run) => evidence.fits(changed, run)) &&
          added.every((mistake) => this.#isShown(changed, mistake, [target]))
        )?.changed;
        if (!changed) continue;
        this.#takenIn.add(target);
        return changed;
      }
      this.#leastTarget = GROWTH * size;
    }
    return undefined;
  }

  #isShown(
    theory: Theory<Options>,
    mistake: KnownMistake<Options>,
    runs: readonly CodingRun[],
  ): boolean {
    return runs.some((run) => this.#evidence.isWitness(theory, mistake, run));
  }

  /** A few of these runs that are cheap to predict, but too long to fit by chance. */
  #telling(runs: readonly CodingRun[], most: number): readonly CodingRun[] {
    const isVaried = ({ input }: CodingRun) =>
      input.length >= TELLING_LENGTH && new Set(input).size > 2;
    return runs.values().filter(isShort).filter(isVaried).take(most).toArray();
  }

  /** The theories that differ from this one by a mistake or a combination. */
  *#changes(
    theory: Theory<Options>,
    loose: boolean,
  ): Generator<{ changed: Theory<Options>; added: Theory<Options> }, void> {
    const { mistakes, combinations = [] } = this.#evidence.catalogue;
    for (const added of [...mistakes.map((mistake) => [mistake]), ...combinations]) {
      if (this.#evidence.work > MOST_WORK || this.#isOutOfTime()) return;
      if (added.some(({ looseness }) => looseness) !== loose) continue;
      if (added.some((mistake) => this.rejected.has(mistake))) continue;
      if (added.every((mistake) => theory.includes(mistake))) continue;
      yield { changed: this.#evidence.with(theory, ...added), added };
    }
  }

  /** Lower is better. Gives up at `limit`, if there is one, or when the time is out. */
  #score(theory: Theory<Options>, runs: readonly CodingRun[], limit = Infinity): number {
    let score = costOf(theory);
    for (const run of runs) {
      if (score >= limit || (limit < Infinity && this.#isOutOfTime())) return Infinity;
      score += this.#evidence.misfit(theory, run);
    }
    return score;
  }

  #bestChange(
    theory: Theory<Options>,
    loose: boolean,
    runs: readonly CodingRun[],
  ): Theory<Options> | undefined {
    const evidence = this.#evidence;
    const { fitted = [], open = [] } = Object.groupBy(
      runs,
      (run) => evidence.fits(theory, run) ? "fitted" : "open",
    );
    const guards = this.#telling(fitted, GUARDS);
    // The first experiments are plain inputs, on which few mistakes show at once.
    const plain = this.#telling([...this.#takenIn].filter((run) => open.includes(run)), 3);
    const sample = [...plain, ...spread(open, SAMPLE_SIZE)];
    const telling = guards.length > 0 ? guards : this.#telling(sample, SAMPLE_SIZE / 2);
    const ordered = [...open, ...fitted];
    const isSafe = (changed: Theory<Options>) => guards.every((run) => evidence.fits(changed, run));
    let best: Theory<Options> | undefined;
    let bestScore = this.#score(theory, runs);
    const consider = (changed: Theory<Options>): void => {
      const score = isSafe(changed) ? this.#score(changed, ordered, bestScore) : Infinity;
      if (score >= bestScore) return;
      // The widest form of a mistake fits the most, so it needs a run that the others do not fit.
      if (changed.some((mistake) => mistake.narrower && !this.#isShown(changed, mistake, runs))) {
        return;
      }
      [best, bestScore] = [changed, score];
    };
    for (const mistake of theory) consider(without(theory, mistake));
    for (const { changed } of open.length > 0 ? this.#changes(theory, loose) : []) {
      const helps = (run: CodingRun) =>
        evidence.isCloser(changed, theory, run) ||
        // While nothing telling fits, some mistake or other would fit each tiny run by chance.
        ((guards.length > 0 || run.input.length >= TELLING_LENGTH) &&
          evidence.fits(changed, run));
      // A loose mistake is slow to try and fits tiny runs by chance, so it must fit a telling one.
      if (loose && !telling.some((run) => evidence.fits(changed, run))) continue;
      if (!isSafe(changed) || !sample.some(helps)) continue;
      consider(changed);
      // The new mistake may be the true form of one that only seemed to fit.
      for (const old of theory) if (changed.includes(old)) consider(without(changed, old));
    }
    return best;
  }
}
