// The properties of an input that are numbers. Each says how to measure an input, how to make one
// with a given value, and how to put a range of values into words.

import { concatBytes } from "../../../bits/bytes.ts";
import type { DictionaryStage, Format } from "../../../formats/format.ts";
import { compress } from "../../../mod.ts";
import { Random } from "../../../suite/random.ts";
import { shuffle } from "../../cases/fresh.ts";
import type { Lab } from "../lab.ts";
import {
  countsOf,
  distinctBytes,
  FAMILIES,
  LETTERS,
  nodesOf,
  parsePhrases,
  remembered,
  runsOf,
  someLetters,
  streamOf,
} from "./inputs.ts";
import type { Condition, Sample } from "./inquiry.ts";
import { type Range, spellByte, spellRanges } from "./ranges.ts";

type Made = Uint8Array | undefined;

export interface Scale {
  least: number;
  /** Set where the values are names rather than amounts, so that a range ends here at the latest. */
  last?: number;
  /** Whether only a threshold makes sense, and no range with an upper end. */
  isThreshold?: boolean;
  /** Values that often fail together, and are tried once one value does. */
  suspects?: readonly number[];
  /** An input has many bytes and many counts, but one size. */
  valuesOf(sample: Sample): readonly number[];
  /** An input with this value, or the nearest above it. It should be at most `maxSize` long. */
  make(value: number, variant: number, maxSize: number): Made | Promise<Made>;
  /** An input with all of these values, to rule out many in one run. */
  makeAll?(values: readonly number[]): Uint8Array;
  /** Undefined if these values mean nothing on this scale. */
  describe(ranges: readonly Range[]): Omit<Condition, "holds"> | undefined;
}

const MAX_DRAWS = 100;
const WHITESPACE = [0x09, 0x0a, 0x0b, 0x0c, 0x0d, 0x20];
const SPECIAL_BYTES = [0x00, 0xff, 0x80, 0x1a, ...WHITESPACE];

/** Small counts with no ties, which differ from one variant to the next. */
function backgroundCounts(variant: number): number[] {
  return [[2, 4], [3, 5, 14], [2, 7, 15, 6]][variant % FAMILIES].map((count) =>
    count * (1 + Math.floor(variant / FAMILIES) * 6)
  );
}

function byteHint(ranges: readonly Range[]): string {
  const has = (byte: number) => ranges.some(({ from, to }) => from <= byte && byte <= to);
  if (has(0x80)) {
    return "A plain char is negative from 0x80 up, and Java's byte too. Use unsigned char, or " +
      "& 0xFF, wherever a byte is an index or is compared. Read bytes, not text.";
  }
  if (has(0xff)) return "In a char, 0xFF equals EOF (-1). Check too that loops include 255.";
  if (has(0x00)) return 'Data is no C string, and 0 cannot stand for "no symbol".';
  return "Read and write raw bytes: >>, scanf, line readers and text mode skip or change some. " +
    "No byte value is free to serve as a marker.";
}

function describeBytes(where: string, ranges: readonly Range[]): Omit<Condition, "holds"> {
  const [{ from, to }, other] = ranges;
  const bytes = `${from === to && !other ? "the byte" : "a byte"} ${
    spellRanges(ranges, spellByte)
  }`;
  const brief = `on ${bytes} in the ${where}`;
  return { id: "byte-value", clause: `the ${where} holds ${bytes}`, brief, hint: byteHint(ranges) };
}

export const BYTE_VALUE: Scale = {
  least: 0,
  last: 255,
  suspects: SPECIAL_BYTES,
  valuesOf: ({ input }) => distinctBytes(input),
  make(byte, variant) {
    const random = new Random(variant + 1);
    const letters = someLetters(random).filter((letter) => letter !== byte);
    const others = shuffle(runsOf(letters, backgroundCounts(variant)), random);
    const middle = others.length >> 1;
    return concatBytes([others.subarray(0, middle), Uint8Array.of(byte), others.subarray(middle)]);
  },
  makeAll: (bytes) =>
    concatBytes([Uint8Array.from(bytes), runsOf(LETTERS, [2 * bytes.length + 1])]),
  describe: (ranges) => describeBytes("input", ranges),
};

const headerSizeOf = remembered(({ name }: Format) => compress(new Uint8Array(), name).length);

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
    describe: (ranges) => describeBytes("coded data", ranges),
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
    clause: `the count of some byte is ${spellRanges(ranges)}`,
    brief: `on a count that is ${spellRanges(ranges)}`,
    hint: ranges[0].to === Infinity
      ? "Check the type and the limit of each variable that holds a count or a weight."
      : "A count is stored as raw bytes, which may look like a line end, a space or a negative " +
        "char. Read and write them with read and write, as unsigned bytes.",
  }),
});

export const MANY_SYMBOLS: Scale = {
  least: 2,
  isThreshold: true,
  valuesOf: ({ input }) => [distinctBytes(input).length],
  make(symbols, variant) {
    const random = new Random(variant + 1);
    const all = shuffle(Uint8Array.from({ length: 256 }, (_, byte) => byte), random);
    // The bytes that may have a fault of their own come last.
    const risk = (byte: number) => SPECIAL_BYTES.includes(byte) ? 2 : byte >> 7;
    const bytes = [...all].sort((a, b) => risk(a) - risk(b)).slice(0, symbols);
    const countAt = [() => 1, () => 2 + random.below(3), (index: number) => 20 + index];
    const counts = bytes.map((_, index) => countAt[variant % FAMILIES](index));
    return symbols > 256 ? undefined : shuffle(runsOf(bytes, counts), random);
  },
  describe: ([{ from }]) => ({
    id: "many-symbols",
    clause: `the input has ${from} or more distinct bytes`,
    brief: `on ${from} or more distinct bytes`,
    hint: from > 16
      ? "There can be 256 symbols, and 511 nodes in their tree. Check the size of each array, " +
        "and the type of each variable that counts them."
      : "More symbols take more steps. Follow the smallest input by hand, and check the order of " +
        "the heap or the list after each step.",
  }),
};

const BLOCK_HINT = "Look at what happens where a buffer is full: when it is refilled or flushed, " +
  "how many bytes a read really gave, and a code that lies across two blocks.";

export const INPUT_SIZE: Scale = {
  least: 1,
  valuesOf: ({ input }) => [input.length],
  make: (size, variant, maxSize) => size > maxSize ? undefined : streamOf(variant, size),
  describe: (ranges) => ({
    id: "input-size",
    clause: `the input's size in bytes is ${spellRanges(ranges)}`,
    brief: `on a size that is ${spellRanges(ranges)}`,
    hint: ranges[0].from < 100
      ? "Check the bounds of each loop over the input, and what is done with its last bytes."
      : BLOCK_HINT,
  }),
};

export function compressedSize(lab: Lab): Scale {
  const measured = new Map<number, Map<number, number>>();
  return {
    least: 1,
    valuesOf: ({ encoded }) => [encoded.length],
    // Finds the shortest start of a stream that is large enough, in few steps: each may be a run.
    async make(size, variant, maxSize) {
      const sizes = measured.get(variant) ?? new Map<number, number>();
      measured.set(variant, sizes);
      for (let step = 0;; step++) {
        const lengths = [...sizes.keys()];
        const long = Math.min(...lengths.filter((length) => sizes.get(length)! >= size));
        const short = Math.max(1, ...lengths.filter((length) => length < long));
        if (long <= short + 1) return streamOf(variant, long);
        if (short >= maxSize) return undefined;
        const [low, high] = [sizes.get(short) ?? 0, sizes.get(long)!];
        const part = step % 3 === 2 ? 0.5 : (size - 0.5 - low) / (high - low);
        const length = long === Infinity
          ? Math.min(maxSize, Math.max(size, 2 * short))
          : short + 1 + Math.floor(part * (long - short - 1));
        const encoded = await lab.encodingOf(streamOf(variant, length));
        if (!encoded) return undefined;
        sizes.set(length, encoded.length);
      }
    },
    describe: (ranges) => ({
      id: "compressed-size",
      clause: `the compressed file's size in bytes is ${spellRanges(ranges)}`,
      brief: `on a compressed size that is ${spellRanges(ranges)}`,
      hint: BLOCK_HINT,
    }),
  };
}

const longestCode = remembered((input) =>
  Math.max(0, ...nodesOf(countsOf(input)).map(({ depth }) => depth))
);

export const LONG_CODE: Scale = {
  least: 1,
  isThreshold: true,
  valuesOf: ({ input }) => [longestCode(input)],
  make(bits, variant, maxSize) {
    // Each leaf outweighs all but the last before it, so each merge makes the tree deeper.
    const counts = [1, 2, 4];
    let sum = 3;
    while (counts.length <= bits) {
      counts.push(sum + (counts.length === 3 ? 2 : 1));
      sum += counts.at(-2)!;
    }
    const scaled = counts.slice(0, bits + 1).map((count) => count * (1 + variant % 4));
    if (scaled.reduce((size, count) => size + count) > maxSize) return undefined;
    const random = new Random(variant + 1);
    const rareFirst = runsOf(someLetters(random), scaled);
    const family = variant % FAMILIES;
    return family === 0
      ? rareFirst.reverse()
      : family === 1
      ? shuffle(rareFirst, random)
      : rareFirst;
  },
  describe: ([{ from }]) => ({
    id: "long-code",
    clause: `some byte's Huffman code is over ${from - 1} bits long`,
    brief: `on a code over ${from - 1} bits`,
    hint: "A code can be up to 255 bits long. Check the type that holds one, and that the bit " +
      "writer can fill several bytes from one code.",
  }),
};

export function dictionaryScales(stage: DictionaryStage): Scale[] {
  const parsed = remembered((input) => parsePhrases(input, stage));
  const cutAt = (stream: Uint8Array, measure: "codes" | "longestPhrase", value: number) => {
    const parse = parsePhrases(stream, stage, (soFar) => soFar[measure] >= value);
    return parse[measure] >= value ? stream.subarray(0, parse.length) : undefined;
  };
  const longPhrase: Scale = {
    least: 2,
    isThreshold: true,
    valuesOf: ({ input }) => [parsed(input).longestPhrase],
    make(length, variant, maxSize) {
      const period = variant % FAMILIES === 1 ? 2 : 1;
      const size = Math.min(maxSize, period * (length + 2) ** 2);
      const repeats = new Uint8Array(size).map((_, at) => LETTERS[26 + variant + at % period]);
      const start = streamOf(variant, variant % FAMILIES === 2 ? 600 : 3 + variant);
      return cutAt(concatBytes([start, repeats]), "longestPhrase", length);
    },
    describe: ([{ from }]) => ({
      id: "long-phrase",
      clause: `some phrase is over ${from - 1} bytes long`,
      brief: `on a phrase over ${from - 1} bytes`,
      hint: "A phrase can be thousands of bytes long. Check the type of its length, of each loop " +
        "counter over it, and the size of any buffer that holds it.",
    }),
  };
  const codesUsed: Scale = {
    least: 3,
    isThreshold: true,
    valuesOf: ({ input }) => [parsed(input).codes],
    make: (codes, variant, maxSize) =>
      cutAt(streamOf(variant, Math.min(maxSize, 10 * codes)), "codes", codes),
    // Elsewhere than at these numbers, the compressed size tells the same in plainer words.
    describe([{ from }]) {
      const bits = Math.round(Math.log2(from));
      if (from > stage.capacity - 4 && from < 1.02 * stage.capacity) {
        return {
          id: "reset",
          clause: `the dictionary fills up, at about ${stage.capacity} codes`,
          brief: "on a full dictionary",
          hint: "Check when the dictionary counts as full, and that both directions then leave " +
            "its phrases, the next code and the width just as the assignment says.",
        };
      }
      return Math.abs(from - 2 ** bits) > 3 || bits < 5 ? undefined : {
        id: "long-code",
        clause: `the dictionary reaches ${from} codes, about where they outgrow ${bits} bits`,
        brief: `on codes over ${bits} bits`,
        hint: "Check the type of each variable and parameter that holds a code, and how the " +
          "width is worked out from it.",
      };
    },
  };
  return [longPhrase, codesUsed];
}
