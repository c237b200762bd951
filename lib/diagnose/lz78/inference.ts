// Reads from an LZ78 encoder's output what no list of wrong rules covers: the width of each code,
// the size of its dictionary, and the bytes that it coded.

import { commonPrefixLength, equalBytes, startsWith } from "../../bits/bytes.ts";
import { EMPTY, HEADER_SIZE, LIMIT, widthFor } from "../../formats/lz78/layout.ts";
import type { Coded } from "../catalogue/known_mistake.ts";
import { firstDifferentBit, mirror, numberAt } from "../raw_bits.ts";
import { decode } from "./mistaken_decoder.ts";
import { asSent, type Lz78Mistakes, type Pair, pairsOf } from "./mistaken_encoder.ts";

const WIDEST = 32;
/** How many widths are tried without getting any further, before giving up. */
const MOST_IDLE_TRIES = 1500;
/** Widths are sought for at most this many pairs. */
const MOST_PAIRS = 1 << 20;
/** This many pairs, of phrases that are not empty, do not agree by chance. */
const CONVINCING_PAIRS = 4;
/** No dictionary is taken to be full sooner than at this code. */
const SMALLEST_LIMIT = 15;

/** The width to try next: the likely ones, then all. */
function widthToTry(attempt: number, due: number, dueBefore: number, before: number): number {
  if (attempt === 0) return before === dueBefore ? due : before;
  if (attempt === 1) return before + due - dueBefore;
  return attempt === 2 ? due : attempt - 3;
}

/** The widths at which the most pairs are found. `isAt` says whether a pair is at a bit. */
function followAtAnyWidth(
  due: readonly number[],
  isAt: (index: number, position: number, width: number) => boolean,
): number[] {
  const widths: number[] = [];
  const attempts = new Uint8Array(due.length + 1);
  let best: number[] = [];
  let position = 0;
  for (let idle = 0; widths.length < due.length && idle < MOST_IDLE_TRIES; idle++) {
    const index = widths.length;
    const attempt = attempts[index]++;
    if (attempt > WIDEST + 3) {
      if (index === 0) break;
      if (index > best.length) best = [...widths];
      attempts[index] = 0;
      position -= widths.pop()! + 8;
      continue;
    }
    const width = widthToTry(attempt, due[index], due[index - 1] ?? 0, widths[index - 1] ?? 0);
    if (width < 0 || width > WIDEST || !isAt(index, position, width)) continue;
    widths.push(width);
    position += width + 8;
    if (widths.length > best.length) idle = 0;
  }
  return widths.length > best.length ? widths : best;
}

/** The right pairs at other widths, if those are a pattern and not one damaged byte. */
export function ownWidths(
  { fed, options }: Coded<Lz78Mistakes>,
  output: Uint8Array,
): Lz78Mistakes[] {
  const { headerSize = HEADER_SIZE, msbFirst, reversed } = options;
  const payload = msbFirst ? mirror(output.subarray(headerSize)) : output.subarray(headerSize);
  const pairs = pairsOf(fed, { ...options, noStop: true }).take(MOST_PAIRS).toArray();
  const due = pairs.map(({ nextCode }) => widthFor(nextCode));
  const found = followAtAnyWidth(
    due,
    (index, position, width) =>
      position + width + 8 <= 8 * payload.length &&
      numberAt(payload, position + width, 8) ===
        asSent(pairs[index].byte, 8, "symbols", reversed) &&
      numberAt(payload, position, width) ===
        asSent(pairs[index].code, width, "codes", reversed) % 2 ** width,
  );

  const wrong = [...found.keys()].filter((index) => found[index] !== due[index]);
  if (wrong.length === 0) return [];
  // Pairs of the empty phrase also fit a stream whose fields are in the other order.
  const telling = pairs.slice(wrong[0], found.length).filter(({ code }) => code !== EMPTY);
  const { nextCode } = pairs[wrong[0]];
  const isAtStep = widthFor(nextCode - 1) !== widthFor(nextCode + 1);
  const isShown = wrong.length >= CONVINCING_PAIRS && telling.length >= CONVINCING_PAIRS;
  if (!isShown && !(isAtStep && found.length === pairs.length)) return [];
  // Zeros after the STOP code may be part of it, so the widest comes first.
  const last = found.at(-1)!;
  return [last + 2, last + 1, last, due.at(-1)!].sort((a, b) => b - a).map((later) => ({
    width: (_, index) => found[index] ?? later,
  }));
}

/** The pair that holds this bit of the payload, with its index and the bit at which it starts. */
export function pairAt(
  input: Uint8Array,
  bit: number,
  options: Lz78Mistakes = {},
): Pair & { index: number; position: number; start: number } {
  const { width = widthFor } = options;
  let [index, position, start] = [0, 0, 0];
  let last: Pair | undefined;
  for (const pair of pairsOf(input, { ...options, noStop: false })) {
    if (last) {
      const next = position + width(last.nextCode, index) + 8;
      if (next > bit) break;
      [index, position, start] = [index + 1, next, last.end];
    }
    last = pair;
  }
  return { ...last!, index, position, start };
}

/** A dictionary that is emptied, or stops growing, just before the first wrong pair. */
export function ownLimits(
  { fed, options, bytes }: Coded<Lz78Mistakes>,
  output: Uint8Array,
): Lz78Mistakes[] {
  const bit = firstDifferentBit(bytes, output) - 8 * (options.headerSize ?? HEADER_SIZE);
  // The last few pairs are too few to show a new dictionary.
  if (bit > 8 * LIMIT * 3 || output.length - commonPrefixLength(bytes, output) < 8) return [];
  const { nextCode } = pairAt(fed, bit, options);
  return [nextCode, nextCode - 1, nextCode - 2].filter((limit) => limit >= SMALLEST_LIMIT)
    .flatMap((limit): Lz78Mistakes[] => [{ limit }, { limit, whenFull: "freeze" }]);
}

function holdsInOrder(longer: Uint8Array, shorter: Uint8Array): boolean {
  let found = 0;
  for (let i = 0; i < longer.length; i++) if (longer[i] === shorter[found]) found++;
  return found === shorter.length;
}

/** What the output decodes to, if it is the input with bytes added, cut off or left out. */
export function ownInput(
  { fed, options, bytes }: Coded<Lz78Mistakes>,
  output: Uint8Array,
  effect: "adds" | "stops" | "skips",
): Lz78Mistakes[] {
  // One damaged byte can change a phrase, and says nothing of how the input was read.
  const rest = commonPrefixLength(bytes, output) + 1;
  if (rest < bytes.length - 8 && equalBytes(bytes.subarray(rest), output.subarray(rest))) return [];
  const decoded = decode(output, 2 * fed.length + (1 << 12), options);
  const surplus = decoded.length - fed.length;
  const isFound = effect === "adds"
    ? surplus > 0 &&
      (startsWith(decoded, fed) || (surplus <= 2 + fed.length / 8 && holdsInOrder(decoded, fed)))
    : effect === "stops"
    ? surplus < 0 && startsWith(fed, decoded)
    : surplus < 0 && -surplus <= fed.length / 2 && !startsWith(fed, decoded) &&
      holdsInOrder(fed, decoded);
  return isFound ? [{ read: () => decoded }] : [];
}
