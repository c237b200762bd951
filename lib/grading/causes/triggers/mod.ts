// Finds when a program fails: a property of the input is a trigger if new inputs that have it fail,
// and near twins without it pass. This needs no idea of what the bug is.

import type { Trigger, Verdict } from "../../results.ts";
import { type Lab, type Observation, smallestOf } from "../lab.ts";
import { type Condition, type Established, Inquiry } from "./inquiry.ts";
import { findPadding } from "./padding.ts";
import * as scales from "./scales.ts";
import { findOnScale } from "./search.ts";
import { findAlways, findEmpty, findLoneSymbol, findTie } from "./shapes.ts";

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
  const on = (scale: scales.Scale): Search => (inquiry) => findOnScale(scale, inquiry);
  return [
    findEmpty,
    findLoneSymbol,
    ...hasOneTree ? [findPadding] : [],
    on(scales.BYTE_VALUE),
    ...readsOurCodes ? [on(scales.encodedByteValue(format))] : [],
    ...codesBytes ? [on(scales.countValue(format))] : [],
    ...hasOneTree ? [findTie] : [],
    on(scales.MANY_SYMBOLS),
    on(scales.INPUT_SIZE),
    ...hasOneTree ? [on(scales.LONG_CODE)] : [],
    ...dictionaryStage ? scales.dictionaryScales(dictionaryStage).map(on) : [],
    on(scales.compressedSize(lab)),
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

  async #explains({ condition, symptoms }: Established, failure: Observation): Promise<boolean> {
    if (!symptoms.has(failure.symptom) || !condition.holds(failure)) return false;
    if (!condition.twinsOf) return true;
    const others = this.#known.filter((known) => known.condition !== condition);
    const inquiry = new Inquiry(
      this.lab,
      failure,
      others,
      failure.finding.verdict !== "wrong-output",
    );
    const { keeping, lacking } = condition.twinsOf(failure.input);
    return await inquiry.test(lacking) === "clean" && await inquiry.test(keeping) === "fails";
  }

  #establish(condition: Condition, failure: Observation, seenBefore: Set<Observation>): void {
    const made = this.lab.observations.filter((seen) =>
      !seenBefore.has(seen) && seen.symptom && condition.holds(seen) &&
      !this.#known.some((known) => known.condition.holds(seen))
    );
    const symptoms = new Set([failure, ...made].map(({ symptom }) => symptom));
    this.#known.push({ condition, symptoms });
    this.#found.set(failure, condition);
  }

  async #search(failure: Observation): Promise<Condition | undefined> {
    const hasWrongOutputs = failure.finding.verdict !== "wrong-output" &&
      this.lab.observations.some(({ finding }) => finding.verdict === "wrong-output");
    for (const onlyAlike of hasWrongOutputs ? [false, true] : [false]) {
      const inquiry = new Inquiry(this.lab, failure, this.#known, onlyAlike);
      const condition = await bestCondition(inquiry, this.#searches);
      if (condition) return condition;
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
      const seenBefore = new Set(this.lab.observations);
      const condition = isNew ? await this.#search(failure) : undefined;
      // One fault can show in several ways: a small overrun garbles, and a large one crashes.
      const earlier = this.conditions.find((each) =>
        each.holds(failure) && each.id === condition?.id
      );
      if (earlier) this.#found.set(failure, earlier);
      else if (condition) {
        this.#establish(condition, failure, seenBefore);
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
    if (always) this.#known.push({ condition: always, symptoms: new Set([commonest.symptom]) });

    let left = failures.toSorted((a, b) => a.input.length - b.input.length);
    // A fault that is found late may have spoilt an earlier search, which then gets another try.
    for (let isSpoilt = true; isSpoilt; left = left.filter((each) => !this.#found.has(each))) {
      isSpoilt = await this.#findInTurn(left);
    }
    for (const failure of left) {
      const sure = this.conditions.find((each) =>
        each.id !== "always" && !each.twinsOf && each.holds(failure)
      );
      if (sure) this.#found.set(failure, sure);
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

  /** Puts a condition into words that every run so far bears out. */
  describe(condition: Condition, subject: string): Trigger {
    const { id, clause, brief, hint, holds } = condition;
    const own = [...this.#found].filter(([, its]) => its === condition).map(([seen]) => seen);
    const others = this.conditions.filter((each) =>
      each !== condition && each.id !== "always" && !each.twinsOf
    );
    const tried = this.lab.observations.filter((seen) =>
      holds(seen) && (own.includes(seen) || !others.some((each) => each.holds(seen)))
    );
    const verdicts = new Set(own.map(({ finding }) => finding.verdict));
    const isAlike = ({ finding }: Observation) => verdicts.has(finding.verdict);
    const failing = tried.filter(({ symptom }) => symptom);
    const verb = verdicts.size === 1 && failing.every(isAlike)
      ? verbFor([...verdicts][0])
      : "fails";
    const isSure = failing.length === tried.length;
    const share = isSure ? "all" : failing.length > tried.length / 2 ? "most" : "some";
    const inputs = `${share} inputs`;
    const count = `(${failing.length} of ${tried.length} tried)`;
    const message = id === "always"
      ? `${verb} on ${inputs}${clause} ${count}`
      : `${verb} ${isSure ? `when ${clause}` : `on ${inputs} where ${clause} ${count}`}, but not ` +
        "on similar inputs without that";
    const summary = `${verb} ${id === "always" && !isSure ? `on ${inputs}` : brief}`;
    return { id, message: `${subject} ${message}.`, summary, hint };
  }
}

const VERBS: Partial<Record<Verdict, string>> = {
  "wrong-output": "gives wrong output",
  "crash": "crashes",
  "timeout": "runs out of time",
  "output-limit": "writes far too much",
  "memory-limit": "runs out of memory",
};

export function verbFor(verdict: Verdict): string {
  return VERBS[verdict] ?? "fails";
}
