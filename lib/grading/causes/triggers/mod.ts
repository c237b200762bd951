// Finds when a program fails: a property of the input is a trigger if new inputs that have it fail
// with the same signature, and near twins without it pass. This needs no idea of what the bug is.

import { hasOneTree } from "../../../diagnose/subject.ts";
import { isEdgeInput } from "../../assignment/cases/case.ts";
import { passed } from "../../marking/judged_run.ts";
import type { Experimenter } from "../experimenter.ts";
import { areAlike, getsFurther, type SignedRun, smallestFirst } from "../signature.ts";
import {
  BYTE_VALUE,
  countValue,
  encodedByteValue,
  manySymbols,
  REPEATED_BYTE,
} from "./byte_scales.ts";
import { dictionaryScales, findReset, LONG_CODE } from "./code_scales.ts";
import { covers, type Established, type Property, TriggerEvidence } from "./evidence.ts";
import { findPadding } from "./padding.ts";
import type { Scale } from "./scale.ts";
import { findOnScale } from "./search.ts";
import { findAlways, findEmpty, findLoneSymbol, findTie } from "./shapes.ts";
import { compressedSize, findBlock, INPUT_SIZE } from "./size_scales.ts";

/** After this many searches in vain for one signature, its other failures are left as they are. */
const MAX_MISSES = 3;
/** The share of unrelated inputs that must fail for "no special input is needed" to be fair. */
const MOST = 0.75;
/** Inputs rarely pass if this many fail at a later point for each one that does. */
const RARELY = 5;
/** The share of the time left that one search gets at first, while other signatures wait. */
const SHARE_OF_ONE = 0.3;

type Search = (evidence: TriggerEvidence) => Promise<Property | undefined>;

/**
 * The searches that suit the format's method. Where two properties part the runs alike, the first
 * is given, so those of the format come before the sizes, which are mere numbers.
 */
function searchesFor(experimenter: Experimenter): { exact: Search[]; amounts: Search[] } {
  const { direction, settings: { format, reference, judging } } = experimenter;
  const { huffmanStage, dictionaryStage } = format;
  const codesBytes = huffmanStage && !dictionaryStage;
  const readsOurCodes = hasOneTree(format) && format.course.fixesBytes && !reference &&
    judging !== "round-trip" && direction === "decompress";
  const on = (scale: Scale): Search => (evidence) => findOnScale(scale, evidence);
  const dictionary = dictionaryStage && dictionaryScales(dictionaryStage);
  const size = compressedSize(experimenter);
  return {
    exact: [
      findEmpty,
      findLoneSymbol,
      ...dictionaryStage
        ? [(evidence: TriggerEvidence) => findReset(dictionaryStage, evidence)]
        : [],
      ...hasOneTree(format) ? [findPadding] : [],
      on(BYTE_VALUE),
      ...readsOurCodes ? [on(encodedByteValue(format))] : [],
      ...codesBytes ? [on(countValue(format))] : [],
      ...hasOneTree(format) ? [findTie] : [],
      on(REPEATED_BYTE),
      ...dictionary?.bytes.map(on) ?? [],
    ],
    amounts: [
      on(manySymbols(format)),
      ...hasOneTree(format) ? [on(LONG_CODE)] : [],
      ...dictionary?.amounts.map(on) ?? [],
      on(INPUT_SIZE),
      on(size),
      (evidence) => findBlock(size, evidence),
    ],
  };
}

class TriggerFinder {
  readonly found = new Map<SignedRun, Established>();
  readonly #known: Established[] = [];
  /** The failures whose search has once been stopped for lack of time. */
  readonly #cutShort = new Set<SignedRun>();
  readonly #searches: ReturnType<typeof searchesFor>;

  constructor(private readonly experimenter: Experimenter) {
    this.#searches = searchesFor(experimenter);
  }

  /** The first property without exceptions, or else the amount with the fewest. */
  async #bestProperty(evidence: TriggerEvidence): Promise<Property | undefined> {
    const { exact, amounts } = this.#searches;
    const onAll = await findAlways(evidence, 1);
    if (onAll) return onAll;
    let best: { property: Property; rate: number } | undefined;
    for (const search of [...exact, ...amounts]) {
      if (this.experimenter.isOutOfTime()) break;
      const property = await search(evidence);
      if (!property) continue;
      const rate = evidence.failureRate(property.holds);
      if (rate === 1 || exact.includes(search)) return property;
      if (rate > (best?.rate ?? 0)) best = { property: { ...property, hasExceptions: true }, rate };
    }
    const onMost = await findAlways(evidence, MOST);
    const isAsGood = onMost && evidence.failureRate(onMost.holds) >= (best?.rate ?? 0) - 0.1;
    return isAsGood ? onMost : best?.property;
  }

  async #search(failure: SignedRun): Promise<Established | undefined> {
    const before = new Set(this.experimenter.runs);
    for (const twinsFailLater of [false, true]) {
      const { runs } = this.experimenter;
      const someGetFurther = runs.some((run) => getsFurther(run, failure));
      if (twinsFailLater && !someGetFurther) break;
      // Where nearly every input fails later on, a search for twins that pass only uses up the time.
      const ordinary = runs.filter(({ input }) => !isEdgeInput(input));
      const further = ordinary.filter((run) => getsFurther(run, failure)).length;
      if (!twinsFailLater && further > RARELY * ordinary.filter(passed).length) continue;
      const evidence = new TriggerEvidence(this.experimenter, failure, this.#known, twinsFailLater);
      const property = await this.#bestProperty(evidence);
      if (!property) continue;
      // One fault can show in several ways: a small overrun garbles, and a large one crashes. Such a
      // signature is the trigger's if its experiments brought it about, and nothing else has.
      const others = this.experimenter.runs.filter((run) => evidence.read(run) === "other");
      const brought = others.filter((run) =>
        property.id !== "always" && !before.has(run) &&
        others.every((each) => !areAlike(run.signature, each.signature) || property.holds(each))
      );
      const signatures = [failure, ...brought].map(({ signature }) => signature!);
      return { property, signatures, twinsFailLater };
    }
  }

  async #explains(trigger: Established, failure: SignedRun): Promise<boolean> {
    if (!covers(trigger, failure)) return false;
    if (!trigger.property.twinsOf) return true;
    const others = this.#known.filter((each) => each !== trigger);
    const evidence = new TriggerEvidence(
      this.experimenter,
      failure,
      others,
      trigger.twinsFailLater,
    );
    const { keeping, lacking } = trigger.property.twinsOf(failure.input);
    return await evidence.test(lacking) === "clean" && await evidence.test(keeping) === "fails";
  }

  async #assign(failure: SignedRun): Promise<boolean> {
    // A tie is the last resort: most inputs have one, and it takes a run to check.
    const byTie = Object.groupBy(this.#known, ({ property }) => property.twinsOf ? "tie" : "other");
    for (const trigger of [...byTie.other ?? [], ...byTie.tie ?? []]) {
      if (await this.#explains(trigger, failure)) return !!this.found.set(failure, trigger);
    }
    return false;
  }

  /** With `isShared`, the search leaves most of the time to other signatures. */
  async #searchInTime(failure: SignedRun, isShared: boolean) {
    const { experimenter } = this;
    const { deadline } = experimenter;
    if (isShared) experimenter.deadline -= (1 - SHARE_OF_ONE) * (deadline - performance.now());
    const found = await this.#search(failure);
    const isCut = !found && experimenter.isOutOfTime();
    experimenter.deadline = deadline;
    if (isCut) this.#cutShort.add(failure);
    return found;
  }

  /** Returns true if another turn may find more. */
  async findInTurn(failures: readonly SignedRun[]): Promise<boolean> {
    const misses: SignedRun[] = [];
    const cutBefore = this.#cutShort.size;
    for (const [index, failure] of failures.entries()) {
      if (this.found.has(failure) || await this.#assign(failure)) continue;
      const missed = misses.filter(({ signature }) => areAlike(signature, failure.signature));
      // Inputs of about one size mostly fail for one reason.
      const isNew = missed.length < MAX_MISSES &&
        failure.input.length >= 3 * (missed.at(-1)?.input.length ?? 0);
      const isShared = !this.#cutShort.has(failure) &&
        failures.slice(index).some(({ signature }) => !areAlike(signature, failure.signature));
      const isPutOff = this.#cutShort.size > cutBefore &&
        missed.some((run) => this.#cutShort.has(run));
      const found = isNew && !isPutOff && !this.experimenter.isOutOfTime() &&
        await this.#searchInTime(failure, isShared);
      if (!found) {
        if (isNew) misses.push(failure);
        continue;
      }
      const same = this.#known.find(({ property: { id, file } }) =>
        id !== "always" && file === found.property.file
      );
      if (same) same.signatures = [...same.signatures, ...found.signatures];
      else this.#known.push(found);
      this.found.set(failure, same ?? found);
      if (!same && misses.length > 0) return true;
    }
    return this.#cutShort.size > cutBefore;
  }
}

/** Explains the smallest failures first, so that each search can allow for the faults found. */
export async function findTriggers(
  failures: readonly SignedRun[],
  experimenter: Experimenter,
): Promise<ReadonlyMap<SignedRun, Established>> {
  const finder = new TriggerFinder(experimenter);
  // A fault that is found late may have spoilt an earlier search, which then gets another try.
  // So does one that was stopped. It repeats no run, since the experimenter keeps them.
  while (await finder.findInTurn(smallestFirst(failures)));
  // An amount that is neither enough for a failure nor needed for it only goes with it by chance.
  const open = failures.filter((run) => !finder.found.has(run));
  const isChance = ({ property, signatures: [signature] }: Established) =>
    property.hasExceptions && open.some((run) => areAlike(signature, run.signature));
  return new Map(finder.found.entries().filter(([, trigger]) => !isChance(trigger)));
}
