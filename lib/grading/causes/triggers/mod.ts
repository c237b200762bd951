// Finds when a program fails: a property of the input is a trigger if new inputs that have it fail,
// and near twins without it pass. This needs no idea of what the bug is.

import type { Trigger } from "../../results.ts";
import { isAbrupt, type Lab, type Observation, smallestOf } from "../lab.ts";
import {
  BYTE_VALUE,
  countValue,
  encodedByteValue,
  MANY_SYMBOLS,
  REPEATED_BYTE,
} from "./byte_scales.ts";
import { dictionaryScales, LONG_CODE } from "./code_scales.ts";
import { type Condition, type Established, Inquiry } from "./inquiry.ts";
import { findPadding } from "./padding.ts";
import type { Scale } from "./scale.ts";
import { findOnScale } from "./search.ts";
import { findAlways, findEmpty, findLoneSymbol, findTie } from "./shapes.ts";
import { compressedSize, INPUT_SIZE } from "./size_scales.ts";
import { statementOf } from "./statement.ts";

export type { Condition };

/** After this many searches in vain for one symptom, its other failures are left as they are. */
const MAX_MISSES = 3;
/** The share of unrelated inputs that must fail for "nothing special is needed" to be fair. */
const MOST = 0.75;

type Search = (inquiry: Inquiry) => Promise<Condition | undefined>;

/** The searches that suit the format's method, the most telling first. */
function searchesFor(lab: Lab): Search[] {
  const { format, reference, judging } = lab.bench.settings;
  const { huffmanStage, dictionaryStage } = format;
  const codesBytes = huffmanStage && !dictionaryStage;
  const hasOneTree = codesBytes && huffmanStage.codeFrom !== "earlier-symbols";
  const readsOurCodes = hasOneTree && format.course.fixesBytes && !reference &&
    judging !== "round-trip" && lab.direction === "decompress";
  const on = (scale: Scale): Search => (inquiry) => findOnScale(scale, inquiry);
  return [
    findEmpty,
    findLoneSymbol,
    ...hasOneTree ? [findPadding] : [],
    on(BYTE_VALUE),
    ...readsOurCodes ? [on(encodedByteValue(format))] : [],
    ...codesBytes ? [on(countValue(format))] : [],
    ...hasOneTree ? [findTie] : [],
    on(REPEATED_BYTE),
    on(MANY_SYMBOLS),
    on(INPUT_SIZE),
    ...hasOneTree ? [on(LONG_CODE)] : [],
    ...dictionaryStage ? dictionaryScales(dictionaryStage).map(on) : [],
    on(compressedSize(lab)),
  ];
}

/** The first condition without exceptions, or else the one with the fewest. */
async function bestCondition(inquiry: Inquiry, searches: readonly Search[]) {
  let best: { condition: Condition; rate: number } | undefined;
  for (const search of searches) {
    if (inquiry.lab.bench.isOutOfTime()) break;
    const condition = await search(inquiry);
    if (!condition) continue;
    const rate = inquiry.failureRate(condition.holds);
    if (rate === 1 || condition.twinsOf || !condition.id.match(/size|code|many/)) return condition;
    if (rate > (best?.rate ?? 0)) best = { condition, rate };
  }
  const always = await findAlways(inquiry, MOST);
  const isAsGood = always?.holds(inquiry.failure) &&
    inquiry.failureRate(always.holds) >= (best?.rate ?? 0) - 0.1;
  return isAsGood ? always : best?.condition;
}

export class TriggerFinder {
  readonly #known: Established[] = [];
  readonly #found = new Map<Observation, Condition>();
  readonly #searches: Search[];

  constructor(private readonly lab: Lab) {
    this.#searches = searchesFor(lab);
  }

  get conditions(): Condition[] {
    return this.#known.map(({ condition }) => condition);
  }

  conditionOf(failure: Observation): Condition | undefined {
    return this.#found.get(failure);
  }

  /** Whether the failure is of a kind that the condition was shown to cause. */
  #covers({ condition, isAbruptOnly }: Established, failure: Observation): boolean {
    return condition.holds(failure) && (!isAbruptOnly || isAbrupt(failure));
  }

  async #explains(known: Established, failure: Observation): Promise<boolean> {
    const { condition, symptoms, isAbruptOnly } = known;
    if (!symptoms.has(failure.symptom) || !this.#covers(known, failure)) return false;
    if (!condition.twinsOf) return true;
    const others = this.#known.filter((each) => each !== known);
    const inquiry = new Inquiry(this.lab, failure, others, isAbruptOnly);
    const { keeping, lacking } = condition.twinsOf(failure.input);
    return await inquiry.test(lacking) === "clean" && await inquiry.test(keeping) === "fails";
  }

  async #search(failure: Observation): Promise<Established | undefined> {
    const seenBefore = new Set(this.lab.observations);
    const hasWrongOutputs = isAbrupt(failure) &&
      this.lab.observations.some(({ finding }) => finding.verdict === "wrong-output");
    for (const isAbruptOnly of hasWrongOutputs ? [false, true] : [false]) {
      const inquiry = new Inquiry(this.lab, failure, this.#known, isAbruptOnly);
      const condition = await bestCondition(inquiry, this.#searches);
      if (!condition) continue;
      const made = this.lab.observations.filter((seen) =>
        !seenBefore.has(seen) && seen.symptom && condition.holds(seen) &&
        !this.#known.some((known) => known.condition.holds(seen))
      );
      const symptoms = new Set([failure, ...made].map(({ symptom }) => symptom));
      return { condition, symptoms, isAbruptOnly };
    }
  }

  /** Stops, and returns true, once a trigger is found after a search in vain. */
  async #findInTurn(failures: readonly Observation[]): Promise<boolean> {
    const misses: Observation[] = [];
    for (const failure of failures) {
      if (await this.#assign(failure)) continue;
      const missed = misses.filter(({ symptom }) => symptom === failure.symptom);
      // Inputs of about one size mostly fail for one reason.
      const isNew = missed.length < MAX_MISSES &&
        failure.input.length >= 3 * (missed.at(-1)?.input.length ?? 0);
      const found = isNew ? await this.#search(failure) : undefined;
      // One fault can show in several ways: a small overrun garbles, and a large one crashes.
      const earlier = this.#known.find((known) =>
        this.#covers(known, failure) && known.condition.id === found?.condition.id
      );
      if (earlier) this.#found.set(failure, earlier.condition);
      else if (found) {
        this.#known.push(found);
        this.#found.set(failure, found.condition);
        if (misses.length > 0) return true;
      } else if (isNew) misses.push(failure);
    }
    return false;
  }

  /** Explains the smallest failures first, so that each search can allow for the faults found. */
  async find(failures: readonly Observation[]): Promise<void> {
    if (failures.length === 0) return;
    const bySymptom = [...Map.groupBy(failures, ({ symptom }) => symptom).values()];
    const commonest = smallestOf(bySymptom.reduce((a, b) => b.length > a.length ? b : a));
    const always = await findAlways(new Inquiry(this.lab, commonest, [], false), 1);
    const symptoms = new Set([commonest.symptom]);
    if (always) this.#known.push({ condition: always, symptoms, isAbruptOnly: false });

    let left = failures.toSorted((a, b) => a.input.length - b.input.length);
    // A fault that is found late may have spoilt an earlier search, which then gets another try.
    for (let isSpoilt = true; isSpoilt; left = left.filter((each) => !this.#found.has(each))) {
      isSpoilt = await this.#findInTurn(left);
    }
    for (const failure of left) {
      const sure = this.#known.find((known) =>
        known.condition.id !== "always" && !known.condition.twinsOf && this.#covers(known, failure)
      );
      if (sure) this.#found.set(failure, sure.condition);
    }
  }

  async #assign(failure: Observation): Promise<boolean> {
    // A tie is the last resort: most inputs have one, and it takes a run to check.
    const inOrder = this.#known.toSorted((a, b) => +!!a.condition.twinsOf - +!!b.condition.twinsOf);
    for (const known of inOrder) {
      if (!await this.#explains(known, failure)) continue;
      this.#found.set(failure, known.condition);
      return true;
    }
    return false;
  }

  describe(condition: Condition, subject: string): Trigger {
    const own = [...this.#found].filter(([, its]) => its === condition).map(([seen]) => seen);
    const others = this.conditions.filter((each) =>
      each !== condition && each.id !== "always" && !each.twinsOf
    );
    const tried = this.lab.observations.filter((seen) =>
      condition.holds(seen) && (own.includes(seen) || !others.some((each) => each.holds(seen)))
    );
    return statementOf(this.#known.find((known) => known.condition === condition)!, tried, subject);
  }
}
