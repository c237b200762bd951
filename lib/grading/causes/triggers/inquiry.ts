// What the searches for a trigger have in common: how a run is read, and when evidence is enough.

import type { TriggerId } from "../../results.ts";
import type { Lab, Observation } from "../lab.ts";

export type Sample = Pick<Observation, "input" | "encoded">;

/** A property of an input that may make a program fail. */
export interface Condition {
  id: TriggerId;
  /** Follows "when": "the input is empty". That of `always` follows "all inputs". */
  clause: string;
  /** Follows a verb: "on empty input". */
  brief: string;
  hint: string;
  holds(sample: Sample): boolean;
  /**
   * Set where most inputs have the property by chance, so that it must be tested for each failure:
   * two new inputs near `input`, one that keeps the property and one that lacks it.
   */
  twinsOf?(input: Uint8Array): { keeping: Uint8Array; lacking: Uint8Array | undefined };
}

/** A condition that is a trigger, and the ways in which the program fails under it. */
export interface Established {
  condition: Condition;
  symptoms: ReadonlySet<string | undefined>;
  /** Set where it is the trigger of a crash or a hang only: inputs without it may be wrong too. */
  isAbruptOnly: boolean;
}

/** `unclear` is no evidence either way: the run was not made, or another fault hides the answer. */
export type Reading = "fails" | "clean" | "unclear";

/** New inputs that have a condition, and near twins that lack it, by how they came out. */
export interface Tally {
  failing: Observation[];
  passing: number;
  cleanTwins: number;
  /** The first twin that failed, which ends the trial. */
  failingTwin?: Observation;
}

/** The search for the trigger of one failure. */
export class Inquiry {
  /**
   * With `isAbruptOnly`, a wrong output counts as clean: it shows that the program did not crash or
   * hang. That finds the trigger of a crash in a program whose outputs are wrong anyway.
   */
  constructor(
    readonly lab: Lab,
    readonly failure: Observation,
    private readonly known: readonly Established[],
    private readonly isAbruptOnly: boolean,
  ) {}

  read(seen: Observation | undefined): Reading {
    if (!seen || seen.followsOther) return "unclear";
    if (!seen.symptom) return "clean";
    const { verdict } = seen.finding;
    const sought = this.failure.finding.verdict;
    if (this.isAbruptOnly && verdict === "wrong-output") return "clean";
    // An experiment has a short time limit, which a busy machine can pass.
    if (verdict === "timeout" && sought !== "timeout") return "unclear";
    const isExplained = this.known.some(({ condition, symptoms }) =>
      symptoms.has(seen.symptom) && condition.holds(seen)
    );
    return isExplained ? "unclear" : "fails";
  }

  async test(input: Uint8Array | undefined): Promise<Reading> {
    return this.read(input && await this.lab.observe(input));
  }

  /** The share that fail, of all the runs so far that have a property and give evidence. */
  failureRate(has: (sample: Sample) => boolean): number {
    const readings = this.lab.observations.filter(has).map((seen) => this.read(seen));
    const failing = readings.filter((reading) => reading === "fails").length;
    return failing / (readings.filter((reading) => reading !== "unclear").length || 1);
  }

  /** Runs each input, as one that has the condition or as a twin. Stops early on a refutation. */
  async tally(
    { holds }: Pick<Condition, "holds">,
    inputs: Iterable<Uint8Array | undefined> | AsyncIterable<Uint8Array | undefined>,
  ): Promise<Tally> {
    const tally: Tally = { failing: [], passing: 0, cleanTwins: 0 };
    const counted = new Set<Observation>();
    for await (const input of inputs) {
      const seen = input && await this.lab.observe(input);
      const reading = this.read(seen);
      if (!seen || reading === "unclear" || counted.has(seen)) continue;
      counted.add(seen);
      if (!holds(seen)) {
        if (reading === "fails") return { ...tally, failingTwin: seen };
        tally.cleanTwins++;
      } else if (reading === "fails") tally.failing.push(seen);
      else if (++tally.passing > tally.failing.length + 2) break;
    }
    return tally;
  }
}

/** Whether no twin failed, and at least `share` of the inputs with the condition did. */
export function bearsOut({ failing, passing, cleanTwins, failingTwin }: Tally, share = 1): boolean {
  // Exceptions are easier to come by through chance, so they need more evidence.
  const least = passing > 0 ? 5 : 3;
  return !failingTwin && cleanTwins >= least && failing.length >= least &&
    failing.length >= share * (failing.length + passing);
}
