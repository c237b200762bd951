// The inputs of experiments. They are the same in every run, so a program's names are too.

import { concatBytes, latin1 } from "../../bits/bytes.ts";
import type { Format } from "../../formats/format.ts";
import { LETTERS, runsOf, shuffle } from "../../samples/makers.ts";
import { Random } from "../../samples/random.ts";

/** On an input shorter than this, a wrong theory can give the right output by chance. */
export const TELLING_LENGTH = 12;
/** From this size, a prediction takes too long to be made for every mistake. */
const LONG_INPUT = 2500;
/** No small count times one of these is a white-space byte, which is a mistake's trigger of its own. */
const SCALES = [7, 17, 19, 23];

const LOWER_CASE = LETTERS.subarray(0, 26);
/** Bytes that some way of reading or writing treats unlike the others. */
const SPECIAL = ["\0", " ", "\t", "\n", "\r", "\r\n", "\x1a", "\x80", "\xe9", "\xff"].map(latin1);

export function isShort({ input }: { input: Uint8Array }): boolean {
  return input.length < LONG_INPUT;
}

/** Symbols from the alphabet with these counts, in random order. */
function withCounts(
  counts: readonly number[],
  random: Random,
  alphabet: Uint8Array = LOWER_CASE,
): Uint8Array {
  return shuffle(runsOf(shuffle(alphabet.slice(), random), counts), random);
}

/** Random letters, of which the first in the alphabet are the commonest. */
function letters(length: number, random: Random, kinds = 7): Uint8Array {
  return Uint8Array.from({ length }, () => LOWER_CASE[random.below(1 + random.below(kinds))]);
}

/**
 * Inputs with nothing special: a few letters, whose Huffman tree has no tie and no long code.
 * They are shorter where the usual ones would together take more than one time limit.
 */
export function plainInputs({ course }: Format): Uint8Array[] {
  const [usual, short] = [
    [[1, 2, 4, 8, 16], [14, 15, 17, 19, 21, 24], [3, 4, 5, 6, 8, 14, 17, 23]],
    [[1, 2, 4, 8], [2, 4, 7], [1, 3, 8]],
  ].map((countsOfEach) => countsOfEach.map((counts, seed) => withCounts(counts, new Random(seed))));
  const inputs = concatBytes(usual).length <= course.bytesPerTimeout ? usual : short;
  return inputs.sort((a, b) => a.length - b.length);
}

function fibonacci(length: number): number[] {
  const numbers = [1, 2];
  while (numbers.length < length) numbers.push(numbers.at(-1)! + numbers.at(-2)!);
  return numbers;
}

/** Inputs among which each mistake shows, and any two mistakes differ. Shortest first. */
export function variedInputs(): Uint8Array[] {
  const random = new Random(100);
  const times = (count: number, make: (i: number) => Uint8Array) =>
    Array.from({ length: count }, (_, i) => make(i));
  const mixed = concatBytes([LOWER_CASE.subarray(0, 12), latin1("\x90\xa1\xb2\xc3\xd4\xe5")]);
  const tiedCounts = (size: number) => Array.from({ length: size }, () => 1 + random.below(6));
  return [
    ...times(12, (i) => letters(20 + i, random)),
    ...times(3, (i) => new Uint8Array(17 + 4 * i).fill(LOWER_CASE[random.below(26)])),
    ...SPECIAL.map((bytes) =>
      concatBytes([letters(15, random), bytes, letters(9, random), bytes, letters(9, random)])
    ),
    ...times(24, (i) => withCounts(tiedCounts(7 + i % 10), random, i % 4 ? LOWER_CASE : mixed)),
    ...[10, 26, 32, 200, 255, 300].map((count) => withCounts([3, 7, count, 18, 21], random)),
    ...[11, 12, 18].map((size) => withCounts(fibonacci(size), random)),
    ...[600, 1500, 3000, 6000, 12_000, 24_000].map((length) => letters(length, random, 26)),
    ...[300, 1000, 9000].map((length) => random.bytes(length)),
  ].sort((a, b) => a.length - b.length);
}

/** New inputs that keep one thing or another of this one, so that its mistake may show again. */
export function variationsOf(input: Uint8Array): Uint8Array[] {
  const isLong = input.length >= LONG_INPUT;
  return SCALES.slice(0, isLong ? 2 : undefined).flatMap((scale, round) => {
    const random = new Random(input.length + round);
    const renamed = shuffle(LOWER_CASE.slice(), random);
    const copies = new Array(input.length < 100 ? scale - 1 : 1 + round).fill(input);
    return [
      // The counts keep their ratios, so the Huffman tree keeps its shape and its ties.
      ...isLong ? [] : [concatBytes([input, shuffle(concatBytes(copies), random)])],
      // The size and the pattern of repeats stay, so the dictionary's phrases do.
      input.map((byte) => renamed[byte - LOWER_CASE[0]] ?? byte),
      // The counts stay just as they are.
      shuffle(input.slice(), random),
      concatBytes([input, letters(TELLING_LENGTH + round, random).map((byte) => byte ^ 0x20)]),
    ];
  });
}
