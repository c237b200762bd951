// Tests a theory by experiment. A mistake is named only if the program goes on to make it on new inputs,
// and no other mistake would have given the same outputs.

import { equalBytes } from "../../bits/bytes.ts";
import { remembered } from "../../collections.ts";
import {
  type Catalogue,
  commonStatement,
  type KnownMistake,
  type Theory,
  without,
  withoutHow,
} from "../catalogue/known_mistake.ts";
import { NO_OUTPUT } from "../catalogue/output.ts";
import type { CodingRun, NamedCause, Subject } from "../subject.ts";
import type { Mistake } from "../types.ts";
import { Evidence } from "./evidence.ts";
import { isShort, plainInputs, TELLING_LENGTH, variationsOf, variedInputs } from "./probes.ts";
import { TheorySearch } from "./search.ts";

const MOST_EXPERIMENTS = 60;
/** How many new inputs must show a mistake. A long one is enough for an exact mistake. */
const WITNESSES = 3;
/** A mistake is given up after this many experiments on it, or this many outputs that it misses. */
const MOST_TRIES = 12;
const MOST_MISSES = 3;
/** How many of a mistake's runs are varied to make new inputs. */
const VARIED_RUNS = 4;

export class Experiments<Options> {
  readonly #subject: Subject;
  readonly #evidence: Evidence<Options>;
  readonly #search: TheorySearch<Options>;
  /** Inputs that may be tried, as runs with no output: for any mistake, and for each witness. */
  #varied?: CodingRun[];
  readonly #variationsOf = remembered((run: CodingRun) =>
    variationsOf(run.input).map((input) => this.#planned(input))
  );
  /** Whether the program crashes or hangs on some ordinary inputs. */
  readonly #oftenStops: boolean;
  /** The inputs of all runs and experiments. */
  readonly #used: Uint8Array[];
  readonly #plain: CodingRun[] = [];
  /** For each mistake, the experiments that were run to see it again. */
  readonly #tries = new Map<KnownMistake<Options>, CodingRun[]>();
  #experimentsLeft = MOST_EXPERIMENTS;

  constructor(subject: Subject, catalogue: Catalogue<Options>) {
    this.#subject = subject;
    this.#evidence = new Evidence(catalogue, subject.runs);
    this.#search = new TheorySearch(this.#evidence, () => this.#isOver());
    this.#used = subject.runs.map(({ input }) => input);
    this.#oftenStops = subject.runs.some(({ input, output }) => !output && new Set(input).size > 1);
  }

  async causes(): Promise<NamedCause[]> {
    if (this.#evidence.runs.every(({ passed }) => passed)) return [];
    for (const input of plainInputs(this.#subject.format)) {
      const run = await this.#experiment(input);
      if (run?.output) this.#plain.push(run);
    }
    // In case the time runs out, the mistakes that are quickest to find are confirmed first: the
    // exact ones that short inputs show, then the loose ones, then those of long inputs.
    let theory = await this.#settle([], false);
    for (let next: Theory<Options> | undefined = theory; next; next = this.#search.widen(theory)) {
      theory = await this.#settle(next, true);
      if (this.#isOver() && !theory.some((mistake) => this.#isConfirmed(theory, mistake))) {
        return [];
      }
    }
    return this.#blame(theory);
  }

  /** Improves and tests in turn, until the tests bring nothing new. */
  async #settle(start: Theory<Options>, mayBeLoose: boolean): Promise<Theory<Options>> {
    let theory = start;
    do theory = this.#search.improve(theory, mayBeLoose); while (await this.#test(theory));
    return theory;
  }

  /** A run that has not been run. Its `fed` is made only if a prediction needs it. */
  #planned(input: Uint8Array): CodingRun {
    const { catalogue } = this.#evidence;
    let fed: Uint8Array | undefined;
    return {
      input,
      passed: false,
      get fed() {
        return fed ??= catalogue.feed(input);
      },
    };
  }

  #isOver(): boolean {
    return this.#experimentsLeft <= 0 || this.#subject.isOutOfTime();
  }

  async #experiment(input: Uint8Array): Promise<CodingRun | undefined> {
    if (this.#isOver()) return undefined;
    this.#experimentsLeft--;
    this.#used.push(input);
    const run = await this.#subject.run(input);
    if (!run) return undefined;
    this.#evidence.add(run);
    this.#search.takeIn(run);
    return run;
  }

  /** Says whether something was learned that may change the theory. */
  async #test(theory: Theory<Options>): Promise<boolean> {
    for (const mistake of theory) {
      const tries = this.#tries.get(mistake) ?? [];
      this.#tries.set(mistake, tries);
      while (!this.#isConfirmed(theory, mistake)) {
        if (this.#isOver()) return false;
        const misses = tries.filter((run) => this.#misses(theory, run));
        const input = tries.length < MOST_TRIES && misses.length < MOST_MISSES &&
          this.#inputThatTells(theory, mistake, without(theory, mistake));
        if (!input) {
          this.#search.rejected.add(mistake);
          return true;
        }
        const run = await this.#experiment(input);
        if (!run) return false;
        tries.push(run);
        if (this.#misses(theory, run)) return true;
      }
    }
    for (const mistake of theory) {
      for (const { rival } of this.#rivals(theory, mistake)) {
        if (this.#isOver()) return false;
        const input = this.#inputThatTells(theory, mistake, rival);
        if (!input) continue;
        const run = await this.#experiment(input);
        if (!run) return false;
        if (this.#misses(theory, run)) return true;
      }
    }
    return false;
  }

  #misses(theory: Theory<Options>, run: CodingRun): boolean {
    return this.#evidence.runs.includes(run) && !this.#evidence.fits(theory, run);
  }

  /** Those of these runs that are evidence for the mistake. */
  #witnesses(
    theory: Theory<Options>,
    mistake: KnownMistake<Options>,
    among: readonly CodingRun[],
  ): IteratorObject<CodingRun, undefined> {
    const evidence = this.#evidence;
    return evidence.runs.values().filter(({ passed }) => !passed)
      .filter((run) => among.includes(run) && evidence.isWitness(theory, mistake, run));
  }

  #isConfirmed(theory: Theory<Options>, mistake: KnownMistake<Options>): boolean {
    // A loose mistake can mimic one that is not in the list, but then the plain inputs show that too.
    if (mistake.looseness && this.#plain.some((run) => this.#misses(theory, run))) return false;
    const tries = this.#tries.get(mistake) ?? [];
    const seen = this.#witnesses(theory, mistake, [...this.#plain, ...tries]).toArray();
    return seen.length >= WITNESSES ||
      (!mistake.looseness && !seen.every(isShort));
  }

  /** New inputs that are like the cases which show the mistake, one from each in turn. */
  #likeWitnesses(theory: Theory<Options>, mistake: KnownMistake<Options>): CodingRun[] {
    const shown = this.#witnesses(theory, mistake, this.#subject.runs).take(VARIED_RUNS).toArray();
    const turns = shown.flatMap((run) => [...this.#variationsOf(run).entries()]);
    return turns.sort(([a], [b]) => a - b).map(([, plan]) => plan);
  }

  /** A new input on which the two theories differ, or, for a loose mistake, may differ. */
  #inputThatTells(
    theory: Theory<Options>,
    mistake: KnownMistake<Options>,
    other: Theory<Options>,
  ): Uint8Array | undefined {
    const alike = this.#likeWitnesses(theory, mistake);
    this.#varied ??= variedInputs().map((input) => this.#planned(input));
    const plans = mistake.looseness ? alike : [...alike, ...this.#varied];
    // Such a program is likelier to finish on an input that is like one on which it finished.
    if (!mistake.looseness && !this.#oftenStops) {
      plans.sort((a, b) => a.input.length - b.input.length);
    }
    // A mistake that no short case shows is worth a run as long as the shortest that does.
    const [shortest] = this.#witnesses(theory, mistake, this.#subject.runs);
    const needed = shortest && !mistake.looseness ? shortest.input.length : 0;
    const longest = Math.max(this.#subject.format.course.bytesPerTimeout, needed);
    return plans.find((plan) =>
      plan.input.length >= TELLING_LENGTH && plan.input.length <= longest &&
      !this.#used.some((used) => equalBytes(used, plan.input)) &&
      (mistake.looseness || this.#evidence.tellsApart(theory, other, plan))
    )?.input;
  }

  /** The theories that have another exact mistake in place of this one, and so far fit as well. */
  *#rivals(
    theory: Theory<Options>,
    mistake: KnownMistake<Options>,
  ): Generator<{ rival: Theory<Options>; other: KnownMistake<Options> }, void> {
    const evidence = this.#evidence;
    if (mistake.looseness) return;
    // Most rivals fail on a run that shows this mistake, or on a short one, which costs little.
    const [witness] = this.#witnesses(theory, mistake, evidence.runs);
    const first = witness && !isShort(witness) ? evidence.runs.filter(isShort) : [];
    const runs = [...first, ...witness ? [witness] : [], ...evidence.runs];
    for (const other of evidence.catalogue.mistakes) {
      if (other.looseness || theory.includes(other)) continue;
      if (other.message === mistake.message && other.how === mistake.how) continue;
      const rival = evidence.with(without(theory, mistake), other);
      const fitsAsWell = (run: CodingRun) =>
        !evidence.fits(theory, run) || evidence.fits(rival, run);
      if (runs.every(fitsAsWell)) yield { rival, other };
    }
  }

  /** As much as the evidence supports: the mistake and how it is made, the mistake, or nothing. */
  #statement(theory: Theory<Options>, mistake: KnownMistake<Options>): Mistake | undefined {
    if (!this.#isConfirmed(theory, mistake)) return undefined;
    const fitting = [mistake, ...this.#rivals(theory, mistake).map(({ other }) => other)];
    // A search that was cut short may have missed a wider form of the mistake, made another way.
    const isInDoubt = (run: CodingRun) =>
      isShort(run) && this.#misses(theory, run) &&
      this.#evidence.tellsApart(theory, without(theory, mistake), run);
    if (this.#isOver() && this.#evidence.runs.some(isInDoubt)) fitting.push(withoutHow(mistake));
    // Many mistakes stop a decoder at its first code. That it writes nothing is true of them all.
    return commonStatement(fitting.includes(NO_OUTPUT) ? [NO_OUTPUT] : fitting);
  }

  #narrowest(
    theory: Theory<Options>,
    mistake: KnownMistake<Options>,
    run: CodingRun,
  ): KnownMistake<Options> {
    const { narrower } = mistake;
    const fits = narrower && this.#evidence.fits(this.#evidence.with(theory, narrower), run);
    return fits ? this.#narrowest(theory, narrower, run) : mistake;
  }

  /** Groups the failing runs by the mistakes that it takes to reproduce them. */
  #blame(theory: Theory<Options>): NamedCause[] {
    const evidence = this.#evidence;
    const statements = new Map(
      theory.map((mistake) => [mistake, this.#statement(theory, mistake)]),
    );
    // Where either of two mistakes would give an output, the more particular one is blamed.
    const short = evidence.runs.filter(isShort);
    const reachOf = (mistake: KnownMistake<Options>) =>
      [...this.#witnesses(theory, mistake, short)].length;
    const widestFirst = theory.toSorted((a, b) =>
      (b.looseness ?? 0) - (a.looseness ?? 0) || reachOf(b) - reachOf(a)
    );
    const causes = new Map<string, NamedCause & { least: number }>();
    for (const run of this.#subject.runs) {
      if (run.passed || !evidence.runs.includes(run) || !evidence.fits(theory, run)) {
        continue;
      }
      let needed = theory;
      for (const mistake of widestFirst) {
        if (evidence.fits(without(needed, mistake), run)) needed = without(needed, mistake);
      }
      // A code that is optimal is not called otherwise, even if the program has worse ones.
      const shown = needed.map((mistake) => {
        const narrowest = this.#narrowest(needed, mistake, run);
        return narrowest.id === mistake.id ? mistake : narrowest;
      });
      const isVague = shown.some((mistake) => !needed.includes(mistake) && mistake.narrower);
      if (isVague || needed.length === 0 || !needed.every((it) => statements.get(it))) continue;
      const mistakes = shown.map((mistake) =>
        statements.get(mistake) ?? commonStatement([mistake])!
      );
      const key = evidence.keyOf(shown);
      // No experiment has tested a narrower mistake, so several cases must show it.
      const least = shown.every((mistake) => needed.includes(mistake)) ? 1 : WITNESSES;
      if (!causes.has(key)) causes.set(key, { mistakes, runs: [], least });
      causes.get(key)!.runs.push(run);
    }
    return [...causes.values()].filter(({ runs, least }) => runs.length >= least)
      .sort((a, b) => b.runs.length - a.runs.length);
  }
}
