// How a run is read in the search for a trigger, and when the evidence is enough. A run counts for a
// failure only if it has that failure's signature, and against it only if it passes.

import type { TriggerId } from "../../results.ts";
import type { Experimenter } from "../experimenter.ts";
import { areAlike, getsFurther, type Signature, type SignedRun } from "../signature.ts";

export type Sample = Pick<SignedRun, "input" | "encoded">;

/** A property of an input that may make a program fail. */
export interface Property {
  id: TriggerId;
  /** Follows "on": "an empty file". That of `always` follows "files". */
  file: string;
  /** Set where `file` speaks of the compressed file, and not of the original. */
  isOfEncoding?: boolean;
  /** Empty where the property points nowhere. */
  hint: string;
  holds(sample: Sample): boolean;
  /** How many similar inputs without the property were free of the failure. */
  twins?: number;
  /** Set for an amount that some inputs reach without failing. */
  hasExceptions?: boolean;
  /**
   * Set where most inputs have the property by chance, so that it must be tested for each failure:
   * two new inputs near `input`, one that keeps the property and one that lacks it.
   */
  twinsOf?(input: Uint8Array): { keeping: Uint8Array; lacking: Uint8Array | undefined };
}

/** A property that is a trigger, and the signatures that it brings about. */
export interface Established {
  property: Property;
  signatures: readonly Signature[];
  /** Set where inputs without the property fail too, at a later point. */
  twinsFailLater: boolean;
}

/** `other` fails in another way, for no known trigger. It is no more evidence than `unclear`. */
export type Reading = "fails" | "clean" | "other" | "unclear";

/** New inputs that have a property, and near twins that lack it, by how they came out. */
export interface Tally {
  failing: SignedRun[];
  passing: number;
  cleanTwins: number;
  /** The first twin that failed, which ends the tally. */
  failingTwin?: SignedRun;
}

/** The inputs of one batch are run at the same time. */
type Batch = readonly (Uint8Array | undefined)[];

export function covers({ property, signatures }: Established, run: SignedRun): boolean {
  return signatures.some((signature) => areAlike(signature, run.signature)) && property.holds(run);
}

/** The evidence on the trigger of one failure. */
export class TriggerEvidence {
  /**
   * In a program with a second fault that no input escapes, nothing passes. With `twinsFailLater`, a
   * run that gets past this failure counts as clean, and the report says no more than that.
   */
  constructor(
    readonly experimenter: Experimenter,
    readonly failure: SignedRun,
    private readonly known: readonly Established[],
    private readonly twinsFailLater: boolean,
  ) {}

  read(run: SignedRun | undefined): Reading {
    if (!run) return "unclear";
    if (!run.signature || (this.twinsFailLater && getsFurther(run, this.failure))) return "clean";
    if (run.followsOther) return "unclear";
    const isAlike = areAlike(this.failure.signature, run.signature);
    // An experiment has a short time limit, which a busy machine can pass.
    if (!isAlike && run.finding.verdict === "timeout") return "unclear";
    if (this.known.some((trigger) => covers(trigger, run))) return "unclear";
    return isAlike ? "fails" : "other";
  }

  async test(input: Uint8Array | undefined): Promise<Reading> {
    return this.read(input && await this.experimenter.run(input));
  }

  /** The share that fail, of all the runs so far that have a property and give evidence. */
  failureRate(has: (sample: Sample) => boolean): number {
    const readings = this.experimenter.runs.filter(has).map((run) => this.read(run));
    const count = (wanted: Reading) => readings.filter((reading) => reading === wanted).length;
    return count("fails") / (count("fails") + count("clean") || 1);
  }

  /** Runs each input, as one that has the property or as a twin. Stops early on a refutation. */
  async tally(
    { holds }: Pick<Property, "holds">,
    batches: Iterable<Batch> | AsyncIterable<Batch>,
  ): Promise<Tally> {
    const tally: Tally = { failing: [], passing: 0, cleanTwins: 0 };
    const counted = new Set<SignedRun>();
    for await (const batch of batches) {
      for (
        const run of await Promise.all(batch.map((input) => input && this.experimenter.run(input)))
      ) {
        const reading = this.read(run);
        if (!run || (reading !== "fails" && reading !== "clean") || counted.has(run)) continue;
        counted.add(run);
        if (!holds(run)) {
          if (reading === "fails") return { ...tally, failingTwin: run };
          tally.cleanTwins++;
        } else if (reading === "fails") tally.failing.push(run);
        else if (++tally.passing > tally.failing.length + 2) return tally;
      }
    }
    return tally;
  }

  /** The property, if the failure has it and these new inputs bear it out. */
  async confirm(
    property: Property,
    batches: Iterable<Batch> | AsyncIterable<Batch>,
    share = 1,
  ): Promise<Property | undefined> {
    if (!property.holds(this.failure) || this.failureRate(property.holds) < 0.5) return undefined;
    const tally = await this.tally(property, batches);
    return bearsOut(tally, share) ? { ...property, twins: tally.cleanTwins } : undefined;
  }
}

/** Whether no twin failed, and at least `share` of the inputs with the property did. */
export function bearsOut({ failing, passing, cleanTwins, failingTwin }: Tally, share = 1): boolean {
  // Exceptions are easier to come by through chance, so they need more evidence.
  const least = passing > 0 ? 5 : 3;
  return !failingTwin && cleanTwins >= least && failing.length >= least &&
    failing.length >= share * (failing.length + passing);
}
