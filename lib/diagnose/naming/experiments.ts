// Puts a theory to the test. A fault is named only if the program goes on to make it on new inputs,
// and no other fault would have given the same outputs.

import { equalBytes } from "../../bits/bytes.ts";
import type { NamedCause, Subject, Trial } from "../subject.ts";
import type { Mistake } from "../types.ts";
import { Evidence, without } from "./evidence.ts";
import { commonStatement, type Fault, type Model, statementOf, type Theory } from "./fault.ts";
import { plainInputs, TELLING_LENGTH, variationsOf, variedInputs } from "./probes.ts";
import { TheorySearch } from "./search.ts";

const MOST_EXPERIMENTS = 60;
/** How many new inputs must show a fault. */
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
  readonly #varied: Uint8Array[];
  /** The inputs of all trials and experiments. */
  readonly #used: Uint8Array[];
  readonly #plain: Trial[] = [];
  /** For each fault, the experiments that were run to see it again. */
  readonly #tries = new Map<Fault<Options>, Trial[]>();
  #experimentsLeft = MOST_EXPERIMENTS;

  constructor(subject: Subject, model: Model<Options>) {
    this.#subject = subject;
    this.#evidence = new Evidence(model, subject.trials);
    this.#search = new TheorySearch(this.#evidence, () => subject.isOutOfTime());
    this.#used = subject.trials.map(({ input }) => input);
    const { bytesPerTimeout } = subject.format.course;
    this.#varied = variedInputs().filter(({ length }) => length <= bytesPerTimeout);
  }

  async causes(): Promise<NamedCause[]> {
    if (this.#evidence.trials.every(({ passed }) => passed)) return [];
    for (const input of plainInputs()) {
      const trial = await this.#run(input);
      if (trial?.output) this.#plain.push(trial);
    }
    let theory = this.#search.improve([]);
    while (await this.#test(theory)) theory = this.#search.improve(theory);
    return this.#blame(theory);
  }

  async #run(input: Uint8Array): Promise<Trial | undefined> {
    if (this.#experimentsLeft-- <= 0 || this.#subject.isOutOfTime()) return undefined;
    this.#used.push(input);
    const trial = await this.#subject.run(input);
    if (trial) this.#evidence.add(trial);
    return trial;
  }

  /** Says whether something was learned that may change the theory. */
  async #test(theory: Theory<Options>): Promise<boolean> {
    for (const fault of theory) {
      const tries = this.#tries.get(fault) ?? [];
      this.#tries.set(fault, tries);
      while (!this.#isConfirmed(theory, fault)) {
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

  /** The trials that are evidence for the fault. */
  #witnesses(theory: Theory<Options>, fault: Fault<Options>, among: readonly Trial[]): Trial[] {
    const evidence = this.#evidence;
    return among.filter((trial) =>
      evidence.trials.includes(trial) && evidence.needs(theory, fault, trial) &&
      !(fault.narrower && evidence.fits(evidence.with(theory, fault.narrower), trial))
    );
  }

  #isConfirmed(theory: Theory<Options>, fault: Fault<Options>): boolean {
    // A loose fault can mimic one that is not in the list, but then the plain inputs show that too.
    if (fault.looseness && this.#plain.some((trial) => this.#misses(theory, trial))) return false;
    const tries = this.#tries.get(fault) ?? [];
    return this.#witnesses(theory, fault, [...this.#plain, ...tries]).length >= WITNESSES;
  }

  /** A new input on which the two theories differ, or, for a loose fault, may differ. */
  #inputThatTells(
    theory: Theory<Options>,
    fault: Fault<Options>,
    other: Theory<Options>,
  ): Uint8Array | undefined {
    const evidence = this.#evidence;
    const shown = this.#witnesses(
      theory,
      fault,
      evidence.trials.filter((trial) => this.#subject.trials.includes(trial)),
    );
    const sources = shown.slice(0, VARIED_TRIALS).map(({ input }) => variationsOf(input));
    const inputs = interleave<Uint8Array>(
      fault.looseness ? sources : [this.#varied.values(), ...sources],
    );
    return inputs.find((input) => {
      if (input.length < TELLING_LENGTH || this.#used.some((used) => equalBytes(used, input))) {
        return false;
      }
      if (fault.looseness) return true;
      const trial = { input, fed: evidence.model.feed(input), passed: false };
      return !equalBytes(evidence.predict(theory, trial), evidence.predict(other, trial));
    });
  }

  /** The theories that have another exact fault in place of this one, and so far fit as well. */
  *#rivals(
    theory: Theory<Options>,
    fault: Fault<Options>,
  ): Generator<{ rival: Theory<Options>; other: Fault<Options> }, void> {
    const evidence = this.#evidence;
    if (fault.looseness) return;
    for (const other of evidence.model.faults) {
      if (other.looseness || theory.includes(other)) continue;
      if (statementOf(other).message === statementOf(fault).message) continue;
      const rival = evidence.with(without(theory, fault), other);
      const fitsAsWell = (trial: Trial) =>
        !evidence.fits(theory, trial) || evidence.fits(rival, trial);
      if (evidence.trials.every(fitsAsWell)) yield { rival, other };
    }
  }

  /** As much as the evidence supports: the fault and its cause, the fault alone, or nothing. */
  #statement(theory: Theory<Options>, fault: Fault<Options>): Mistake | undefined {
    if (!this.#isConfirmed(theory, fault)) return undefined;
    return commonStatement([fault, ...this.#rivals(theory, fault).map(({ other }) => other)]);
  }

  /** Groups the failing trials by the faults that it takes to reproduce them. */
  #blame(theory: Theory<Options>): NamedCause[] {
    const evidence = this.#evidence;
    const statements = new Map(theory.map((fault) => [fault, this.#statement(theory, fault)]));
    const causes = new Map<string, NamedCause>();
    for (const trial of this.#subject.trials) {
      if (trial.passed || !evidence.trials.includes(trial) || !evidence.fits(theory, trial)) {
        continue;
      }
      let needed = theory;
      for (const fault of theory.toSorted((a, b) => (b.looseness ?? 0) - (a.looseness ?? 0))) {
        if (evidence.fits(without(needed, fault), trial)) needed = without(needed, fault);
      }
      const mistakes = needed.flatMap((fault) => statements.get(fault) ?? []);
      if (needed.length === 0 || mistakes.length < needed.length) continue;
      const key = needed.map((fault) => theory.indexOf(fault)).join();
      if (!causes.has(key)) causes.set(key, { mistakes, trials: [] });
      causes.get(key)!.trials.push(trial);
    }
    return [...causes.values()].sort((a, b) => b.trials.length - a.trials.length);
  }
}
