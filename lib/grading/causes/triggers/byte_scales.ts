// The scales of which bytes an input holds, and how often.

import { concatBytes } from "../../../bits/bytes.ts";
import { remembered } from "../../../collections.ts";
import type { Format } from "../../../formats/format.ts";
import { compress } from "../../../mod.ts";
import { LETTERS, runsOf, shuffle, someLetters } from "../../../samples/makers.ts";
import { Random } from "../../../samples/random.ts";
import type { Property } from "./evidence.ts";
import { countsOf, distinctBytes, FAMILIES, headerSizeOf } from "./inputs.ts";
import { type Range, spellByte, spellRanges } from "./ranges.ts";
import type { Scale } from "./scale.ts";

const MAX_DRAWS = 100;
const WHITESPACE = [0x09, 0x0a, 0x0b, 0x0c, 0x0d, 0x20];
const SPECIAL_BYTES = [0x00, 0xff, 0x80, 0x1a, ...WHITESPACE];

/** Small counts with no ties, which differ from one variant to the next. */
function backgroundCounts(variant: number): number[] {
  return [[8, 17], [3, 5, 14], [2, 7, 15, 6]][variant % FAMILIES].map((count) =>
    count * (1 + Math.floor(variant / FAMILIES) * 6)
  );
}

function byteHint(ranges: readonly Range[]): string {
  const bytes = ranges.flatMap(({ from, to }) =>
    Array.from({ length: to - from + 1 }, (_, index) => from + index)
  );
  const areAll = (is: (byte: number) => boolean) => bytes.every(is);
  if (areAll((byte) => byte === 0xff)) {
    return "In a char, 0xFF equals EOF (-1). Check too that loops include 255.";
  }
  if (bytes.includes(0x80) && areAll((byte) => byte >= 0x80)) {
    return "These bytes are negative in a C char or a Java byte, and are no ASCII text. Check " +
      "each place where a byte is read, compared or used as an index.";
  }
  if (areAll((byte) => byte === 0)) {
    return 'Data is no C string, and 0 cannot stand for "no symbol".';
  }
  return areAll((byte) => WHITESPACE.includes(byte) || byte === 0x1a)
    ? "Read and write raw bytes: >>, scanf, line readers and text mode skip or change these."
    : "";
}

/** `file` puts the words for the bytes, such as "the byte 0xFF", into those for a file. */
export function describeBytes(
  ranges: readonly Range[],
  file: (bytes: string) => string,
): Omit<Property, "holds"> {
  const [{ from, to }, other] = ranges;
  const bytes = `${from === to && !other ? "the" : "a"} byte ${spellRanges(ranges, spellByte)}`;
  return { id: "byte-value", file: file(bytes), hint: byteHint(ranges) };
}

/** Plain letters, with a run of `byte` among them, well before the end. */
function around(byte: number, times: number, variant: number): Uint8Array {
  const random = new Random(variant + 1);
  const letters = someLetters(random).filter((letter) => letter !== byte);
  const others = shuffle(runsOf(letters, backgroundCounts(variant)), random);
  const middle = others.length >> 2;
  return concatBytes([
    others.subarray(0, middle),
    runsOf([byte], [times]),
    others.subarray(middle),
  ]);
}

export const BYTE_VALUE: Scale = {
  least: 0,
  last: 255,
  suspects: SPECIAL_BYTES,
  valuesOf: ({ input }) => distinctBytes(input),
  make: (byte, variant) => around(byte, 1, variant),
  makeAll: (bytes) =>
    concatBytes([Uint8Array.from(bytes), runsOf(LETTERS, [2 * bytes.length + 1])]),
  describe: (ranges) => describeBytes(ranges, (bytes) => `a file that holds ${bytes}`),
};

/** A program may store a byte well, and fail to find it when it comes again. */
export const REPEATED_BYTE: Scale = {
  ...BYTE_VALUE,
  valuesOf: ({ input }) => distinctBytes(input).filter((byte) => countsOf(input)[byte] > 1),
  make: (byte, variant) => around(byte, [17, 6, 3][variant % FAMILIES], variant),
  makeAll: (bytes) => runsOf([...bytes, ...LETTERS], [...bytes.map(() => 3), 6 * bytes.length + 1]),
  describe: (ranges) =>
    describeBytes(ranges, (bytes) => `a file that holds ${bytes} more than once`),
};

/** The bytes after the header, in a format whose header has one size. */
function codedData(encoded: Uint8Array, format: Format): Uint8Array {
  return encoded.subarray(headerSizeOf(format));
}

/** The bytes that a decoder reads after the header. */
export function encodedByteValue(format: Format): Scale {
  const bytesIn = remembered((encoded) => distinctBytes(codedData(encoded, format)));
  return {
    ...BYTE_VALUE,
    valuesOf: ({ encoded }) => bytesIn(encoded),
    // With two symbols, each is one bit, so the input can spell out any coded data.
    make(byte, variant) {
      const random = new Random(256 * variant + byte + 1);
      for (let tries = 0; tries < MAX_DRAWS; tries++) {
        const coded = [byte, ...someLetters(random).subarray(0, 5), 1];
        const input = Uint8Array.from(
          { length: 51 },
          (_, bit) => LETTERS[variant + (coded[bit >> 3] >> bit % 8 & 1)],
        );
        const isPlain = !countsOf(input).some((count) =>
          count > 0 && SPECIAL_BYTES.includes(count)
        );
        if (isPlain && codedData(compress(input, format.name), format)[0] === byte) return input;
      }
    },
    makeAll: undefined,
    describe: (ranges) => ({
      ...describeBytes(ranges, (bytes) => `a compressed file whose coded data holds ${bytes}`),
      isOfEncoding: true,
    }),
  };
}

/** An order of these bytes whose coded data has no white space, which a decoder may skip. */
function plainlyCoded(input: Uint8Array, random: Random, format: Format): Uint8Array {
  const isWorthTrying = format.course.fixesBytes && input.length < 400;
  for (let tries = 0; isWorthTrying && tries < MAX_DRAWS; tries++) {
    const coded = codedData(compress(shuffle(input, random), format.name), format);
    if (!coded.some((byte) => WHITESPACE.includes(byte))) return input;
  }
  return shuffle(input, random);
}

export const countValue = (format: Format): Scale => ({
  least: 1,
  suspects: [...WHITESPACE, 0x1a],
  valuesOf: ({ input }) => [...new Set(countsOf(input))].filter((count) => count > 0),
  make(count, variant) {
    const random = new Random(variant + 1);
    const runs = runsOf(someLetters(random), [count, ...backgroundCounts(variant)]);
    return plainlyCoded(runs, random, format);
  },
  describe: (ranges) => ({
    id: "count-value",
    file: `a file in which the count of some byte is ${spellRanges(ranges)}`,
    hint: ranges[0].to === Infinity
      ? "Check the type and the limit of each variable that holds a count or a weight."
      : format.huffmanStage?.codeFrom === "counts"
      ? "A count is stored as raw bytes, which may look like a line end, a space or a negative " +
        "char. Read and write them with read and write, as unsigned bytes."
      : "",
  }),
});

export const manySymbols = ({ huffmanStage, dictionaryStage }: Format): Scale => ({
  least: 2,
  isThreshold: true,
  valuesOf: ({ input }) => [distinctBytes(input).length],
  make(symbols, variant) {
    const random = new Random(variant + 1);
    const all = shuffle(Uint8Array.from({ length: 256 }, (_, byte) => byte), random);
    // The bytes that may have a fault of their own come last. One variant takes them as they come,
    // so that the number at which they start is not taken for a limit.
    const risk = (byte: number) => SPECIAL_BYTES.includes(byte) ? 2 : byte >> 7;
    const ordered = variant === FAMILIES ? [...all] : [...all].sort((a, b) => risk(a) - risk(b));
    const bytes = ordered.slice(0, symbols);
    const countAt = [() => 1, () => 2 + random.below(3), (index: number) => 20 + index];
    const counts = bytes.map((_, index) => countAt[variant % FAMILIES](index));
    return symbols > 256 ? undefined : shuffle(runsOf(bytes, counts), random);
  },
  describe: ([{ from }]) => ({
    id: "many-symbols",
    file: `a file with ${from} or more distinct bytes`,
    hint: from > 16 && huffmanStage && !dictionaryStage
      ? "A tree can have 256 leaves or more, and about twice as many nodes. Check the size of " +
        "each array, and the type of each variable that counts them."
      : "",
  }),
});
