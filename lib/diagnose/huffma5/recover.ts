// Recovers an unknown prefix code from the input and the payload. Where a byte first appears,
// the only thing to guess is its code's length; its later appearances check the guess.

import {
  buildHuffmanTree,
  codedBits,
  type Codes,
  codesOf,
  type HuffmanNode,
} from "../../coding/huffman_tree.ts";
import { countBytes } from "../../formats/reference/stages.ts";
import { bitAt, bitText, mirror } from "../raw_bits.ts";
import { backwards, type CodeMistakes, pathsFor } from "./mistaken_code.ts";
import { appearanceOf, countsOf } from "./mistaken_encoder.ts";

/** The search is exponential at worst. The first search, the likeliest to succeed, may guess most. */
const FIRST_GUESSES = 60_000;
const LATER_GUESSES = 6_000;
/** How many codes are checked after each guess. The caller checks them all at the end. */
const CHECKED = 48;
/** Trees are sampled until they have this many leaves in all. */
const SAMPLED_LEAVES = 3000;
/** The longest code that is sought in a tree that need not be optimal. */
const LONGEST_UNKNOWN = 16;
/** Allows for the error of floating-point sums of bits. */
const ROUNDING = 0.01;

function scramble(value: number): number {
  const spread = Math.imul(value, 0x9e3779b1);
  return Math.imul(spread ^ spread >>> 15, 0x85ebca6b);
}

/** For each count, how many of its bytes at most have each length in an optimal code. */
function lengthQuotas(
  counts: readonly number[],
  appearance: readonly number[],
): Map<number, number[]> {
  const quotas = new Map<number, number[]>();
  const samples = Math.min(4 * appearance.length, SAMPLED_LEAVES / appearance.length);
  for (let sample = 0; sample < samples; sample++) {
    // The oldest and the newest first give the flattest and the deepest tree. The rest are mixed.
    const rank = ({ order }: HuffmanNode) =>
      [order, -order][sample] ?? scramble(512 * sample + order);
    const paths = codesOf(buildHuffmanTree(counts, { winsTie: (a, b) => rank(a) < rank(b) }));
    for (const [count, bytes] of Map.groupBy(appearance, (byte) => counts[byte])) {
      const quota = quotas.get(count) ?? [];
      for (const [length, { length: size }] of Map.groupBy(bytes, (byte) => paths[byte]!.length)) {
        quota[length] = Math.max(quota[length] ?? 0, size);
      }
      quotas.set(count, quota);
    }
  }
  return quotas;
}

/** Quotas that allow every length, and are highest near the optimal one, which is so tried first. */
function anyLengths(
  counts: readonly number[],
  appearance: readonly number[],
): Map<number, number[]> {
  const paths = pathsFor(counts);
  const longest = Math.min(appearance.length - 1, LONGEST_UNKNOWN);
  return new Map(appearance.map((byte) => {
    const quotaOf = (length: number) =>
      length && 256 * (256 - Math.abs(length - paths[byte]!.length));
    return [
      counts[byte],
      Array.from({ length: longest + 1 }, (_, length) => quotaOf(length)),
    ];
  }));
}

/**
 * Gives the fewest bits in which any prefix code can hold the symbols from `rank` on, if their
 * leaves have only the share `free` of the tree. A leaf at depth n takes the share 2^-n.
 */
function entropyBound(counts: readonly number[]): (rank: number, free: number) => number {
  const rests = counts.map((_, rank) => {
    const rest = counts.slice(rank);
    const total = rest.reduce((sum, count) => sum + count);
    return { total, bits: rest.reduce((sum, count) => sum + count * Math.log2(total / count), 0) };
  });
  return (rank, free) =>
    rank < rests.length ? rests[rank].bits - rests[rank].total * Math.log2(free) : 0;
}

function* completions(known: string, length: number): Generator<string, void> {
  if (known.length === length) return yield known;
  yield* completions(`${known}0`, length);
  yield* completions(`${known}1`, length);
}

/** Where the path goes among sorted ones; -1 if it begins one of them, or one of them begins it. */
function freePlace(sorted: readonly string[], path: string): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = low + high >> 1;
    if (sorted[middle] < path) low = middle + 1;
    else high = middle;
  }
  return sorted[low]?.startsWith(path) || (low > 0 && path.startsWith(sorted[low - 1])) ? -1 : low;
}

interface Search {
  quotas: Map<number, number[]>;
  /** The codes make from `leastBits` to `bits` bits of the input, and `trusted` of those are checked. */
  bits: number;
  leastBits: number;
  trusted: number;
  /** Whether the payload has each code leaf first. */
  reversed: boolean;
  guesses: number;
}

/** Prefix codes that agree with samples of the payload, and leave no branch of the tree unused. */
function* searchCodes(
  bytes: Uint8Array,
  payload: Uint8Array,
  { quotas, bits, leastBits, trusted, reversed, guesses }: Search,
): Generator<Codes, void> {
  const [appearance, counts] = [appearanceOf(bytes), countsOf(bytes)];
  const firstOffsets = appearance.map((byte) => bytes.indexOf(byte));
  const leastBitsFrom = entropyBound(appearance.map((byte) => counts[byte]));
  /** The counts from each first appearance up to the next, where that is too far to walk. */
  const stretchCounts: number[][] = [];
  const written = new Array<string>(256).fill("");
  const paths: string[] = [];
  const sorted: string[] = [];

  /** Where the next new byte's code starts; -1 if the codes on the way do not agree. */
  const advance = (rank: number, start: number): number => {
    const [from, to] = [firstOffsets[rank], firstOffsets[rank + 1] ?? bytes.length];
    let position = start;
    for (let i = from; i < Math.min(to, from + CHECKED); i++) {
      const code = written[bytes[i]];
      for (let j = 0; j < code.length; j++, position++) {
        if (position < trusted && (code.charCodeAt(j) & 1) !== bitAt(payload, position)) {
          return -1;
        }
      }
    }
    if (to - from <= CHECKED) return position;
    const stretch = stretchCounts[rank] ??= countBytes(bytes.subarray(from, to));
    return stretch.reduce((sum, count, byte) => sum + count * written[byte].length, start);
  };

  /** `spent` is the bits that the bytes guessed so far take; `free` is the share of the tree left. */
  function* guess(
    rank: number,
    position: number,
    spent: number,
    free: number,
  ): Generator<Codes, void> {
    if (spent + leastBitsFrom(rank, free) > bits + ROUNDING) return;
    const byte = appearance[rank];
    if (byte === undefined) {
      if (position >= leastBits && free === 0) {
        yield written.map((_, byte) => paths[appearance.indexOf(byte)]);
      }
      return;
    }
    const quota = quotas.get(counts[byte])!;
    const lengths: number[] = [];
    quota.forEach((left, length) => left > 0 && lengths.push(length));
    for (const length of lengths.sort((a, b) => quota[b] - quota[a])) {
      if (position + length > bits) continue;
      const known = bitText(payload, position, Math.min(length, trusted - position));
      for (const code of completions(known, length)) {
        if (guesses-- <= 0) return;
        const path = reversed ? backwards(code) : code;
        written[byte] = code;
        const place = freePlace(sorted, path);
        const next = place < 0 ? -1 : advance(rank, position);
        if (next < 0) continue;
        paths.push(path);
        sorted.splice(place, 0, path);
        quota[length]--;
        yield* guess(rank + 1, next, spent + length * counts[byte], free - 2 ** -length);
        quota[length]++;
        sorted.splice(place, 1);
        paths.pop();
      }
    }
  }
  yield* guess(0, 0, 0, 1);
}

/** The codes that may have made this payload of the input, each as its path from the root. */
export function* recoverCodes(
  input: Uint8Array,
  found: Uint8Array,
  { msbFirst, reversedCodes: reversed = false }: CodeMistakes,
  isOptimal: boolean,
): Generator<Codes, void> {
  const [appearance, counts] = [appearanceOf(input), countsOf(input)];
  const optimalBits = codedBits(counts, pathsFor(counts));
  const bits = isOptimal ? optimalBits : 8 * found.length;
  const wholeBytes = Math.ceil(optimalBits / 8) - 1;
  if (optimalBits === 0 || bits < optimalBits || found.length < wholeBytes) return;
  const payload = msbFirst ? mirror(found) : found;
  const search = (quotas: Search["quotas"], trusted: number, guesses: number) =>
    searchCodes(input, payload, {
      quotas,
      bits,
      leastBits: isOptimal ? bits : bits - 8,
      trusted,
      reversed,
      guesses,
    });
  const trusted = Math.min(bits, 8 * payload.length);
  if (isOptimal) {
    const quotas = lengthQuotas(counts, appearance);
    yield* search(quotas, trusted, FIRST_GUESSES);
    // The last byte may be wrong.
    if (8 * wholeBytes < trusted) yield* search(quotas, 8 * wholeBytes, LATER_GUESSES);
  }
  // The quotas of optimal lengths are sampled, so this search also finds what they miss.
  yield* search(anyLengths(counts, appearance), trusted, isOptimal ? LATER_GUESSES : FIRST_GUESSES);
}
