// Searches one scale for the values at which a program fails, and then tests them on new inputs.

import {
  bearsOut,
  type Property,
  type Reading,
  type Sample,
  type TriggerEvidence,
} from "./evidence.ts";
import { FAMILIES } from "./inputs.ts";
import { includes, type Range } from "./ranges.ts";
import type { Scale } from "./scale.ts";

const MAX_SUSPECTS = 8;
/** A range may start at the least value only if it ends by this one. Else it is nearly every input. */
const MAX_SMALL = 16;
const MAX_PERIOD = 1 << 16;
const TRIAL_VARIANTS = 2 * FAMILIES;
/** Some faults, such as one in a code across two blocks, spare a few of the inputs that reach them. */
const LEAST_FAILURE_RATE = 0.7;
const LEAST_NARROW_RATE = 0.9;

/** Right at a limit, a fault often has another signature: only the end is wrong, say. */
function isFailure(reading: Reading): boolean {
  return reading === "fails" || reading === "other";
}

/** Walks one scale with inputs of one family. */
class ScaleWalk {
  constructor(
    private readonly evidence: TriggerEvidence,
    private readonly scale: Scale,
    private readonly family: number,
  ) {}

  /** Where programs are slow by nature, the inputs stay short. */
  get maxSize(): number {
    const { failure, experimenter: { settings } } = this.evidence;
    const least = Math.min(1 << 16, 8 * settings.format.course.bytesPerTimeout);
    return Math.min(Math.max(least, 5 * failure.input.length), 4 << 20);
  }

  /** Tries further variants where another fault hides the answer. */
  async at(value: number): Promise<Reading> {
    const { scale, evidence } = this;
    if (value < scale.least || value > (scale.last ?? this.maxSize)) return "unclear";
    for (let variant = this.family; variant < 3 * FAMILIES; variant += FAMILIES) {
      if (evidence.experimenter.isOutOfTime()) break;
      const reading = await evidence.test(await scale.make(value, variant, this.maxSize));
      if (reading !== "unclear") return reading;
    }
    return "unclear";
  }

  /** The failing value next to a clean one, between these two. */
  async #edge(failing: number, clean: number): Promise<number> {
    let guesses: number[] = [];
    while (Math.abs(failing - clean) > 1 && !this.evidence.experimenter.isOutOfTime()) {
      const [low, high] = [Math.min(failing, clean), Math.max(failing, clean)];
      // Limits are mostly powers of two, so those and their neighbours are tried first.
      const power = 2 ** Math.floor(Math.log2(high - 1));
      if (power > low) guesses = [power, power + 1, power - 1];
      const next = guesses.find((guess) => guess > low && guess < high) ?? (low + high) >> 1;
      if (isFailure(await this.at(next))) failing = next;
      else clean = next;
    }
    return failing;
  }

  /** Undefined if no lower value is clean, unless the values are mere names. */
  async lowerEdge(start: number): Promise<number | undefined> {
    const { least, last } = this.scale;
    let failing = start;
    for (let next = start - 1; failing > least; next = Math.max(least, next >> 1)) {
      const reading = await this.at(next);
      if (reading === "clean") return await this.#edge(failing, next);
      if (reading !== "unclear") failing = next;
      else if (next <= least || this.evidence.experimenter.isOutOfTime()) return undefined;
    }
    return last === undefined ? undefined : least;
  }

  async #upperEdge(start: number): Promise<number> {
    const { last = Infinity, isThreshold } = this.scale;
    let failing = start;
    const further = [start + 1, start + 5, Math.ceil(1.13 * start) + 9, 2 * start + 27, last];
    for (const next of isThreshold ? [] : further.filter((value) => value <= last)) {
      const reading = next > failing && next < Infinity ? await this.at(next) : "unclear";
      if (reading === "clean") return await this.#edge(failing, next);
      if (reading === "fails") failing = next;
    }
    return last;
  }

  async #periodOf({ from, to }: Range): Promise<number | undefined> {
    const powers = Array.from({ length: Math.log2(MAX_PERIOD) }, (_, bit) => 2 << bit);
    for (const period of [...new Set([...powers, to, to + 1, to - 1])].sort((a, b) => a - b)) {
      const comesAgain = period > to - from + 1 && period >= to / 16 &&
        isFailure(await this.at(to + period)) && await this.at(to + period + 1) === "clean" &&
        await this.at(to + 2 * period) !== "clean";
      if (comesAgain) return period;
    }
  }

  /** The range of failing values around one. */
  async rangeAround(start: number): Promise<Range | undefined> {
    const { least, last } = this.scale;
    const to = await this.#upperEdge(start);
    const from = await this.lowerEdge(start) ?? (to <= MAX_SMALL ? least : undefined);
    if (from === undefined) return undefined;
    const period = last === undefined && to < Infinity && await this.#periodOf({ from, to });
    if (!period) return { from, to };
    let back = 0;
    while (await this.at(to - back - period) === "fails") back += period;
    return { from: from - back, to: to - back, period };
  }
}

/** The failing input's values that are most worth trying. */
async function suspectsOn(scale: Scale, evidence: TriggerEvidence): Promise<number[]> {
  const values = scale.valuesOf(evidence.failure);
  if (values.length === 1) {
    // The runs so far may rule a threshold out, at no cost.
    const reaches = (run: Sample) => scale.valuesOf(run)[0] >= values[0];
    return scale.isThreshold && evidence.failureRate(reaches) < 0.5 ? [] : [...values];
  }
  const rate = (value: number) =>
    evidence.failureRate((run) => scale.valuesOf(run).includes(value));
  const isUsual = (value: number) => Number(scale.suspects?.includes(value) ?? false);
  let likely = values.map((value) => ({ value, rate: rate(value) }))
    .filter(({ rate }) => rate >= 0.5)
    .sort((a, b) => b.rate - a.rate || isUsual(b.value) - isUsual(a.value) || b.value - a.value)
    .map(({ value }) => value);
  while (scale.makeAll && likely.length > MAX_SUSPECTS) {
    const half = likely.slice(0, likely.length >> 1);
    const isInHalf = await evidence.test(scale.makeAll(half)) === "fails";
    likely = isInHalf ? half : likely.slice(half.length);
  }
  return likely.slice(0, MAX_SUSPECTS);
}

/** Values on both sides of each edge, and inside, which differ from one variant to the next. */
function trialValues({ from, to, period = 0 }: Range, variant: number): number[] {
  const shift = period * (variant % 4);
  const isLater = variant >= FAMILIES;
  if (to === Infinity) {
    const beyond = from + Math.ceil(from * variant / 40);
    return isLater
      ? [beyond, from - 1 - variant % 3]
      : [from - 1, from, from + Math.ceil(from / 20) + 2];
  }
  const inside = from + Math.round((to - from) * (variant % 4) / 3);
  return [inside, variant % 2 === 0 || from === 0 ? to + 1 : from - 1, ...isLater ? [] : [from - 1]]
    .map((value) => value + shift);
}

/** The property of these ranges, if new inputs of every family bear it out. */
async function tested(
  ranges: readonly Range[],
  scale: Scale,
  evidence: TriggerEvidence,
  mayLower = true,
): Promise<Property | undefined> {
  const words = scale.describe(ranges);
  if (!words) return undefined;
  const holds: Property["holds"] = (sample) =>
    scale.valuesOf(sample).some((value) => ranges.some((range) => includes(range, value)));
  const { maxSize } = new ScaleWalk(evidence, scale, 0);
  const families = new Map<Uint8Array, number>();
  async function* inputs() {
    for (let variant = 0; variant < TRIAL_VARIANTS; variant++) {
      const batch: Uint8Array[] = [];
      for (const value of ranges.flatMap((range) => trialValues(range, variant))) {
        if (evidence.experimenter.isOutOfTime()) return;
        const isInRange = value >= scale.least && value <= (scale.last ?? maxSize);
        const input = isInRange && await scale.make(value, variant, maxSize);
        if (input) batch.push(input);
      }
      for (const run of await Promise.all(batch.map((input) => evidence.experimenter.run(input)))) {
        if (run) families.set(run.input, variant % FAMILIES);
      }
      yield batch;
    }
  }
  const tally = await evidence.tally({ holds }, inputs());
  const [{ from, to }] = ranges;
  if (tally.failingTwin && to === Infinity && mayLower) {
    // A fault may show a step or two later in the family that was searched than in another.
    const walk = new ScaleWalk(evidence, scale, families.get(tally.failingTwin.input)!);
    const margin = 3 + Math.floor(from / 100);
    if (await walk.at(from - margin - 1) !== "clean") return undefined;
    const lower = await walk.lowerEdge(Math.max(...scale.valuesOf(tally.failingTwin)));
    return lower ? await tested([{ from: lower, to }], scale, evidence, false) : undefined;
  }
  const spread = new Set(tally.failing.map(({ input }) => families.get(input))).size;
  // A fault that strikes often would seem to have any narrow range that allowed exceptions.
  const isNarrow = to < Infinity && to - from < 8;
  const isBorneOut = spread > 1 && bearsOut(tally, isNarrow ? 1 : 0.5) && holds(evidence.failure) &&
    evidence.failureRate(holds) >= (isNarrow ? LEAST_NARROW_RATE : LEAST_FAILURE_RATE);
  return isBorneOut ? { ...words, holds, twins: tally.cleanTwins } : undefined;
}

export async function findOnScale(
  scale: Scale,
  evidence: TriggerEvidence,
): Promise<Property | undefined> {
  const suspects = await suspectsOn(scale, evidence);
  for (let family = 0; family < (suspects.length > 1 ? 1 : FAMILIES); family++) {
    const walk = new ScaleWalk(evidence, scale, family);
    for (const value of suspects) {
      if (await walk.at(value) !== "fails") continue;
      const range = await walk.rangeAround(value);
      if (!range) break;
      const ranges = [range];
      const usual = range.to < Infinity
        ? scale.suspects?.filter((each) => !includes(range, each))
        : [];
      // One input that has them all mostly clears them at once.
      const areCleared = usual?.length && await evidence.test(scale.makeAll?.(usual)) === "clean";
      for (const other of areCleared ? [] : usual ?? []) {
        const isNew = !ranges.some((each) => includes(each, other));
        const more = isNew && await walk.at(other) === "fails" && await walk.rangeAround(other);
        if (more && more.to < Infinity) ranges.push(more);
      }
      // A value that passes by luck can make a threshold look like a narrow range.
      const orOpen = range.to < Infinity && scale.last === undefined;
      return await tested(ranges, scale, evidence) ??
        (orOpen ? await tested([{ from: range.from, to: Infinity }], scale, evidence) : undefined);
    }
  }
}
