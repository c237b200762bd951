// Searches the catalogue for the likeliest mistakes that give one output. It adds a mistake at a
// time, and goes on from the theories that follow the output further than before.

import {
  type KnownMistake,
  type LayoutCatalogue,
  type Theory,
  without,
} from "../catalogue/known_mistake.ts";
import type { CodingRun } from "../subject.ts";
import { Evidence, reachesCodec } from "./evidence.ts";

const MOST_MISTAKES = 5;
/** How many theories of each size are taken further. */
const MOST_FOLLOWED = 4;
/** What any mistake costs, besides its rarity and looseness. */
const MISTAKE_COST = 3;
/** A theory that costs at most this much more than the best is a rival. */
const MARGIN = 4;
/** On a longer input, predictions are slow and do not fit by chance, so no rivals are sought. */
export const LONGEST_FOR_RIVALS = 1 << 14;
/** There, a theory that fits at this cost ends the search, and one that gains this much is taken. */
const LIKELY_COST = 9;
const SURE_GAIN = 1 << 12;
/** The search stops calling the codec at this much `Evidence.work`: several seconds. */
const MOST_WORK = 2 ** 26;
/** Theories that follow the output to within this many bytes of each other do equally well. */
const NEAR = 16;

function costOf(theory: Theory<unknown>): number {
  return theory.reduce(
    (cost, { rarity = 0, looseness = 0 }) => cost + MISTAKE_COST + rarity + looseness,
    0,
  );
}

function cheapestFirst<Options>(theories: readonly Theory<Options>[]): Theory<Options>[] {
  return theories.toSorted((a, b) => costOf(a) - costOf(b));
}

export class OutputSearch<Options> {
  readonly evidence: Evidence<Options>;
  readonly #catalogue: LayoutCatalogue<Options>;
  readonly #run: Required<CodingRun>;
  /** How many bytes of codes there are to tell mistakes by. */
  readonly #codeBytes: number;
  readonly #isLong: boolean;
  readonly #hasRightSize: boolean;
  readonly #tried = new Set<string>();
  /** The theories that give the whole output, cheapest first. */
  #fitting: Theory<Options>[] = [];
  /** Those that give only its start. */
  readonly #partial: Theory<Options>[] = [];

  constructor(catalogue: LayoutCatalogue<Options>, run: Required<CodingRun>) {
    this.evidence = new Evidence(catalogue);
    this.#catalogue = catalogue;
    this.#run = run;
    this.#isLong = run.input.length > LONGEST_FOR_RIVALS;
    const due = this.evidence.predict([], run).length - catalogue.headerSize;
    this.#hasRightSize = run.output.length === catalogue.headerSize + due;
    this.#codeBytes = Math.min(due, run.output.length);
  }

  /** The best theory and then its rivals. If none gives all the output, one that gives its start. */
  theories(): Theory<Options>[] {
    const { mistakes, combinations = [], rareCombinations } = this.#catalogue;
    const singles = cheapestFirst(
      mistakes.filter(({ leastCodes = 0 }) => leastCodes <= this.#codeBytes).map((one) => [one]),
    );
    // Where a long output goes wrong late, each call of the codec is slow, and a rewrite needs none.
    const rewritesFirst = singles.toSorted(([a], [b]) =>
      Number(reachesCodec(a)) - Number(reachesCodec(b))
    );
    const allSets = cheapestFirst([...combinations, ...rareCombinations]);
    let followed: Theory<Options>[] = [[]];
    for (let size = 0; size < MOST_MISTAKES; size++) {
      followed = this.#furthest(followed.flatMap((theory) => {
        const isLate = this.#isLong && this.#agreed(theory) >= SURE_GAIN;
        const further = this.#extend(theory, isLate ? rewritesFirst : singles);
        // A tree that is free to be any optimal one gets far, whichever mistakes made it.
        const isLead = (next: Theory<Options>) =>
          this.evidence.isCloser(next, theory, this.#run) &&
          next.every(({ narrower }) => !narrower);
        if (further.some(isLead)) return further;
        const sets = this.#failsInFirstCodes(theory) ? allSets : combinations;
        return [...further, ...this.#extend(theory, sets)];
      }));
      this.#partial.push(...followed);
    }
    const [best, ...others] = this.#fitting;
    if (best) return [best, ...others.filter((other) => this.#isWorthTrying(other))];
    const merit = (theory: Theory<Options>) => this.#agreed(theory) - costOf(theory);
    const shown = this.#partial.filter((theory) => this.#isWellShown(theory));
    return [shown.sort((a, b) => merit(b) - merit(a))[0] ?? []];
  }

  #agreed(theory: Theory<Options>): number {
    return this.evidence.agreed(theory, this.#run);
  }

  /** Mistakes hide each other only where each of them already spoils the first codes. */
  #failsInFirstCodes(theory: Theory<Options>): boolean {
    const agreed = this.#agreed(theory);
    return agreed < NEAR || Math.abs(agreed - this.#catalogue.headerSize) < NEAR ||
      theory.some(({ undo }) => undo);
  }

  /** Tries each step on the theory. Keeps what fits, and returns what only gets further. */
  #extend(theory: Theory<Options>, steps: readonly Theory<Options>[]): Theory<Options>[] {
    const [evidence, run] = [this.evidence, this.#run];
    const further: Theory<Options>[] = [];
    for (const step of steps) {
      const next = evidence.with(theory, ...step);
      if (this.#tried.has(evidence.keyOf(next)) || !this.#isWorthTrying(next)) continue;
      if (!this.#hasCodesFor(next)) continue;
      if (step.some(reachesCodec) && evidence.work > MOST_WORK + 4 * run.input.length) continue;
      this.#tried.add(evidence.keyOf(next));
      if (!evidence.fits(next, run)) {
        const gain = this.#agreed(next) - this.#agreed(theory);
        // A prediction that stops where the two part leaves room for something that follows.
        const stopsThere = gain === 0 && !this.#hasRightSize && evidence.isStart(next, run) &&
          !evidence.isStart(theory, run);
        if (this.#isLong && gain >= SURE_GAIN && this.#isWellShown(next)) return [next];
        if (gain > 0 || stopsThere) further.push(next);
      } else if (next.every((one) => evidence.isWitness(next, one, run))) {
        this.#fitting = cheapestFirst([...this.#fitting, next]);
      }
    }
    return further;
  }

  /** Whether the theory, if it fits, is the best or a rival of the best. */
  #isWorthTrying(theory: Theory<Options>): boolean {
    const [best] = this.#fitting;
    if (!best) return true;
    if (costOf(theory) < costOf(best)) return !this.#isLong || costOf(best) > LIKELY_COST;
    return !this.#isLong && theory.length <= best.length &&
      costOf(theory) <= costOf(best) + MARGIN;
  }

  /** The theories that get furthest, and the best exact one. Of those that are alike, the cheapest. */
  #furthest(theories: readonly Theory<Options>[]): Theory<Options>[] {
    const alike = Map.groupBy(
      cheapestFirst(theories),
      (theory) => `${theory.map(({ id }) => id)} ${this.#agreed(theory)}`,
    );
    const ranked = Array.from(alike.values(), ([cheapest]) => cheapest)
      .sort((a, b) => this.#agreed(b) - this.#agreed(a));
    const exact = ranked.find((theory) => theory.every(({ looseness }) => !looseness));
    return ranked.filter((theory) =>
      theory === exact || this.#agreed(ranked[0]) - this.#agreed(theory) < NEAR
    )
      .slice(0, MOST_FOLLOWED);
  }

  /** Some set of mistakes fits any few bytes, so each one after the first needs bytes of its own. */
  #hasCodesFor(theory: Theory<Options>): boolean {
    const needed = theory.filter(({ isOutsideCodes }) => !isOutsideCodes)
      .reduce((sum, { looseness = 0 }) => sum + 1 + looseness, 0);
    return theory.length === 1 || this.#codeBytes >= needed - 1;
  }

  /** Whether each mistake shows, although the theory gives only the start of the output. */
  #isWellShown(theory: Theory<Options>): boolean {
    const [evidence, run] = [this.evidence, this.#run];
    const isPastHeader = this.#agreed(theory) >= this.#catalogue.headerSize;
    const shows = (mistake: KnownMistake<Options>) =>
      (isPastHeader || mistake.infer) && !mistake.needsWholeOutput &&
      evidence.isCloser(theory, without(theory, mistake), run);
    return theory.every(shows);
  }
}
