// Puts a theory to the test. A fault is named only if the program goes on to make it on new inputs,
// and no other fault would have given the same outputs.

import { equalBytes } from "../../bits/bytes.ts";
import type { NamedCause, Subject, Trial } from "../subject.ts";
import type { Mistake } from "../types.ts";
import { Evidence, without } from "./evidence.ts";
import {
  commonStatement,
  type Fault,
  type Model,
  statementOf,
  type Theory,
  withoutCause,
} from "./fault.ts";
import { NO_OUTPUT } from "./output_faults.ts";
import { LONG_INPUT, plainInputs, TELLING_LENGTH, variationsOf, variedInputs } from "./probes.ts";
import { TheorySearch } from "./search.ts";

const MOST_EXPERIMENTS = 60;
/** How many new inputs must show a fault. A long one is enough for an exact fault. */
const WITNESSES = 3;
/** A fault is given up after this many experiments on it, or this many outputs that it misses. */
const MOST_TRIES = 12;
const MOST_MISSES = 3;
/** How many of a fault's trials are varied to make new inputs. */
const VARIED_TRIALS = 4;

/** Takes one item from each in turn. */
function* interleave<Item>(sources: Iterator<Item>[]): Generator<Item, void> {
  for (let source; (source = sources.shift());) {
    const { done, value } = source.next();
    if (done) continue;
    yield value;
    sources.push(source);
  }
}

export class Experiments<Options> {
  readonly #subject: Subject;
  readonly #evidence: Evidence<Options>;
  readonly #search: TheorySearch<Options>;
  /** Inputs that may be tried, as trials with no output: for any fault, and for each witness. */
  readonly #varied: Trial[];
  readonly #variations = new Map<Trial, Trial[]>();
  /** Whether the program crashes or hangs on some ordinary inputs. */
  readonly #isFragile: boolean;
  /** The inputs of all trials and experiments. */
  readonly #used: Uint8Array[];
  readonly #plain: Trial[] = [];
  /** For each fault, the experiments that were run to see it again. */
  readonly #tries = new Map<Fault<Options>, Trial[]>();
  #experimentsLeft = MOST_EXPERIMENTS;

  constructor(subject: Subject, model: Model<Options>) {
    this.#subject = subject;
    this.#evidence = new Evidence(model, subject.trials);
    this.#search = new TheorySearch(this.#evidence, () => this.#isOver());
    this.#used = subject.trials.map(({ input }) => input);
    this.#varied = variedInputs().map((input) => this.#planned(input));
    this.#isFragile = subject.trials.some(({ input, output }) =>
      !output && new Set(input).size > 1
    );
  }

  async causes(): Promise<NamedCause[]> {
    if (this.#evidence.trials.every(({ passed }) => passed)) return [];
    for (const input of plainInputs(this.#subject.format)) {
      const trial = await this.#run(input);
      if (trial?.output) this.#plain.push(trial);
    }
    // In case the time runs out, the faults that are quickest to find are confirmed first: the
    // exact ones that short inputs show, then the loose ones, then those of long inputs.
    let theory = await this.#settle([], false);
    for (let next: Theory<Options> | undefined = theory; next; next = this.#search.widen(theory)) {
      theory = await this.#settle(next, true);
      if (this.#isOver() && !theory.some((fault) => this.#isConfirmed(theory, fault))) return [];
    }
    return this.#blame(theory);
  }

  /** Improves and tests in turn, until the tests bring nothing new. */
  async #settle(start: Theory<Options>, mayBeLoose: boolean): Promise<Theory<Options>> {
    let theory = start;
    do theory = this.#search.improve(theory, mayBeLoose); while (await this.#test(theory));
    return theory;
  }

  /** A trial that has not been run. Its `fed` is made only if a prediction needs it. */
  #planned(input: Uint8Array): Trial {
    const { model } = this.#evidence;
    let fed: Uint8Array | undefined;
    return {
      input,
      passed: false,
      get fed() {
        return fed ??= model.feed(input);
      },
    };
  }

  #isOver(): boolean {
    return this.#experimentsLeft <= 0 || this.#subject.isOutOfTime();
  }

  async #run(input: Uint8Array): Promise<Trial | undefined> {
    if (this.#isOver()) return undefined;
    this.#experimentsLeft--;
    this.#used.push(input);
    const trial = await this.#subject.run(input);
    if (!trial) return undefined;
    this.#evidence.add(trial);
    this.#search.takeIn(trial);
    return trial;
  }

  /** Says whether something was learned that may change the theory. */
  async #test(theory: Theory<Options>): Promise<boolean> {
    for (const fault of theory) {
      const tries = this.#tries.get(fault) ?? [];
      this.#tries.set(fault, tries);
      while (!this.#isConfirmed(theory, fault)) {
        if (this.#isOver()) return false;
        const misses = tries.filter((trial) => this.#misses(theory, trial));
        const input = tries.length < MOST_TRIES && misses.length < MOST_MISSES &&
          this.#inputThatTells(theory, fault, without(theory, fault));
        if (!input) {
          this.#search.rejected.add(fault);
          return true;
        }
        const trial = await this.#run(input);
        if (!trial) return false;
        tries.push(trial);
        if (this.#misses(theory, trial)) return true;
      }
    }
    for (const fault of theory) {
      for (const { rival } of this.#rivals(theory, fault)) {
        if (this.#isOver()) return false;
        const input = this.#inputThatTells(theory, fault, rival);
        if (!input) continue;
        const trial = await this.#run(input);
        if (!trial) return false;
        if (this.#misses(theory, trial)) return true;
      }
    }
    return false;
  }

  #misses(theory: Theory<Options>, trial: Trial): boolean {
    return this.#evidence.trials.includes(trial) && !this.#evidence.fits(theory, trial);
  }

  /** Those of these trials that are evidence for the fault. */
  #witnesses(
    theory: Theory<Options>,
    fault: Fault<Options>,
    among: readonly Trial[],
  ): IteratorObject<Trial, undefined> {
    const evidence = this.#evidence;
    return evidence.trials.values().filter(({ passed }) => !passed)
      .filter((trial) => among.includes(trial) && evidence.isWitness(theory, fault, trial));
  }

  #isConfirmed(theory: Theory<Options>, fault: Fault<Options>): boolean {
    // A loose fault can mimic one that is not in the list, but then the plain inputs show that too.
    if (fault.looseness && this.#plain.some((trial) => this.#misses(theory, trial))) return false;
    const tries = this.#tries.get(fault) ?? [];
    const seen = this.#witnesses(theory, fault, [...this.#plain, ...tries]).toArray();
    return seen.length >= WITNESSES ||
      (!fault.looseness && seen.some(({ input }) => input.length >= LONG_INPUT));
  }

  /** New inputs that are like the cases which show the fault, a few from each in turn. */
  #likeWitnesses(theory: Theory<Options>, fault: Fault<Options>): Generator<Trial, void> {
    const variations = this.#variations;
    const shown = this.#witnesses(theory, fault, this.#subject.trials).take(VARIED_TRIALS);
    return interleave(
      shown.toArray().map((trial) => {
        if (!variations.has(trial)) {
          variations.set(trial, variationsOf(trial.input).map((input) => this.#planned(input)));
        }
        return variations.get(trial)!.values();
      }),
    );
  }

  /** A new input on which the two theories differ, or, for a loose fault, may differ. */
  #inputThatTells(
    theory: Theory<Options>,
    fault: Fault<Options>,
    other: Theory<Options>,
  ): Uint8Array | undefined {
    const alike = [...this.#likeWitnesses(theory, fault)];
    const plans = fault.looseness ? alike : [...alike, ...this.#varied];
    // A fragile program is likelier to survive an input that is like one which it has survived.
    if (!fault.looseness && !this.#isFragile) plans.sort((a, b) => a.input.length - b.input.length);
    const { bytesPerTimeout } = this.#subject.format.course;
    return plans.find((plan) =>
      plan.input.length >= TELLING_LENGTH && plan.input.length <= bytesPerTimeout &&
      !this.#used.some((used) => equalBytes(used, plan.input)) &&
      (fault.looseness || this.#evidence.tellsApart(theory, other, plan))
    )?.input;
  }

  /** The theories that have another exact fault in place of this one, and so far fit as well. */
  *#rivals(
    theory: Theory<Options>,
    fault: Fault<Options>,
  ): Generator<{ rival: Theory<Options>; other: Fault<Options> }, void> {
    const evidence = this.#evidence;
    if (fault.looseness) return;
    // Most rivals fail on a trial that shows this fault, or on a short one, which costs little.
    const [witness] = this.#witnesses(theory, fault, evidence.trials);
    const isShort = ({ input }: Trial) => input.length < LONG_INPUT;
    const first = witness && !isShort(witness) ? evidence.trials.filter(isShort) : [];
    const trials = [...first, ...witness ? [witness] : [], ...evidence.trials];
    for (const other of evidence.model.faults) {
      if (other.looseness || theory.includes(other)) continue;
      if (statementOf(other).message === statementOf(fault).message) continue;
      const rival = evidence.with(without(theory, fault), other);
      const fitsAsWell = (trial: Trial) =>
        !evidence.fits(theory, trial) || evidence.fits(rival, trial);
      if (trials.every(fitsAsWell)) yield { rival, other };
    }
  }

  /** As much as the evidence supports: the fault and its cause, the fault alone, or nothing. */
  #statement(theory: Theory<Options>, fault: Fault<Options>): Mistake | undefined {
    if (!this.#isConfirmed(theory, fault)) return undefined;
    const fitting = [fault, ...this.#rivals(theory, fault).map(({ other }) => other)];
    // A search that was cut short may have missed a wider form of the fault, with another cause.
    const isInDoubt = (trial: Trial) =>
      trial.input.length < LONG_INPUT && this.#misses(theory, trial) &&
      this.#evidence.tellsApart(theory, without(theory, fault), trial);
    if (this.#isOver() && this.#evidence.trials.some(isInDoubt)) fitting.push(withoutCause(fault));
    // Many faults stop a decoder at its first code. That it writes nothing is true of them all.
    return commonStatement(fitting.includes(NO_OUTPUT) ? [NO_OUTPUT] : fitting);
  }

  /** Groups the failing trials by the faults that it takes to reproduce them. */
  #blame(theory: Theory<Options>): NamedCause[] {
    const evidence = this.#evidence;
    const statements = new Map(theory.map((fault) => [fault, this.#statement(theory, fault)]));
    // Where either of two faults would give an output, the more particular one is blamed.
    const short = evidence.trials.filter(({ input }) => input.length < LONG_INPUT);
    const reachOf = (fault: Fault<Options>) => [...this.#witnesses(theory, fault, short)].length;
    const widestFirst = theory.toSorted((a, b) =>
      (b.looseness ?? 0) - (a.looseness ?? 0) || reachOf(b) - reachOf(a)
    );
    const causes = new Map<string, NamedCause>();
    for (const trial of this.#subject.trials) {
      if (trial.passed || !evidence.trials.includes(trial) || !evidence.fits(theory, trial)) {
        continue;
      }
      let needed = theory;
      for (const fault of widestFirst) {
        if (evidence.fits(without(needed, fault), trial)) needed = without(needed, fault);
      }
      // A code that is optimal is not called otherwise, even if the program has worse ones.
      const isOverstated = ({ id, narrower }: Fault<Options>) =>
        narrower && narrower.id !== id && evidence.fits(evidence.with(needed, narrower), trial);
      if (needed.some(isOverstated)) continue;
      const mistakes = needed.flatMap((fault) => statements.get(fault) ?? []);
      if (needed.length === 0 || mistakes.length < needed.length) continue;
      const key = needed.map((fault) => theory.indexOf(fault)).join();
      if (!causes.has(key)) causes.set(key, { mistakes, trials: [] });
      causes.get(key)!.trials.push(trial);
    }
    return [...causes.values()].sort((a, b) => b.trials.length - a.trials.length);
  }
}
