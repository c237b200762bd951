// The scales of what coding an input takes: its longest code or phrase, and how many codes.

import { concatBytes } from "../../../bits/bytes.ts";
import { remembered } from "../../../collections.ts";
import type { DictionaryStage } from "../../../formats/format.ts";
import { LETTERS, runsOf, shuffle, someLetters } from "../../../samples/makers.ts";
import { Random } from "../../../samples/random.ts";
import { BYTE_VALUE, describeBytes } from "./byte_scales.ts";
import type { Property, Sample, TriggerEvidence } from "./evidence.ts";
import { countsOf, distinctBytes, FAMILIES, nodesOf, parsePhrases, streamOf } from "./inputs.ts";
import type { Scale } from "./scale.ts";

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
    file: `a file in which some byte's Huffman code is over ${from - 1} bits long`,
    hint: "A code can be up to 255 bits long. Check the type that holds one, and that the bit " +
      "writer can fill several bytes from one code.",
  }),
};

const parserFor = remembered((stage: DictionaryStage) =>
  remembered((input) => parsePhrases(input, stage))
);

/** The shortest start of a stream that reaches this value. */
function cutAt(
  stream: Uint8Array,
  stage: DictionaryStage,
  measure: "codes" | "longestPhrase",
  value: number,
): Uint8Array | undefined {
  const parse = parsePhrases(stream, stage, (soFar) => soFar[measure] >= value);
  return parse[measure] >= value ? stream.subarray(0, parse.length) : undefined;
}

/** Inputs that fill a dictionary are long, so this tests both sides of the limit without a search. */
export function findReset(
  stage: DictionaryStage,
  evidence: TriggerEvidence,
): Promise<Property | undefined> {
  const { capacity } = stage;
  const codesOf = ({ input }: Sample) => parserFor(stage)(input).codes;
  // Programs count the dictionary as full a code or two apart.
  const from = Math.max(capacity - 4, Math.min(capacity, codesOf(evidence.failure)));
  async function* batches() {
    let telling = 0;
    for (let variant = 0; variant < 3 * FAMILIES && telling < FAMILIES; variant++) {
      const pair = [capacity - 8, Math.ceil(1.01 * capacity)]
        .map((codes) => cutAt(streamOf(variant, 10 * codes), stage, "codes", codes));
      yield pair;
      // A pair that fails in another way is no evidence, so a further one takes its place.
      const readings = await Promise.all(pair.map((input) => evidence.test(input)));
      if (readings.every((reading) => reading === "fails" || reading === "clean")) telling++;
    }
  }
  return evidence.confirm({
    id: "reset",
    file: `a file that fills the dictionary, at about ${capacity} codes`,
    hint: "Check when the dictionary counts as full, and what then becomes of its phrases, the " +
      "next code and the width.",
    holds: (sample) => codesOf(sample) >= from,
  }, batches());
}

/** A byte may matter only in company: where it ends a known phrase of at least `place` bytes. */
function byteInPhrase(stage: DictionaryStage, place: number): Scale {
  const make = (bytes: readonly number[], variant: number) => {
    const letters = [...someLetters(new Random(variant + 1))].filter((it) => !bytes.includes(it));
    const words = bytes.flatMap((byte) => [...letters.slice(0, 1 + variant % FAMILIES), byte]);
    return Uint8Array.from([...Array(8 + variant).fill(words).flat(), ...letters.slice(0, 16)]);
  };
  return {
    ...BYTE_VALUE,
    valuesOf: ({ input }) =>
      distinctBytes(input).filter((byte) => parserFor(stage)(input).matchedAt[byte] >= place),
    make: (byte, variant) => make([byte], variant),
    makeAll: (bytes) => concatBytes(bytes.map((byte) => make([byte], 0))),
    describe: (ranges) =>
      describeBytes(
        ranges,
        (bytes) =>
          `a file that repeats a phrase with ${bytes} ${
            place > 1 ? "after its first byte" : "in it"
          }`,
      ),
  };
}

export function dictionaryScales(stage: DictionaryStage): { bytes: Scale[]; amounts: Scale[] } {
  const parsed = parserFor(stage);
  const longPhrase: Scale = {
    least: 2,
    isThreshold: true,
    valuesOf: ({ input }) => [parsed(input).longestPhrase],
    make(length, variant, maxSize) {
      const period = variant % FAMILIES === 1 ? 2 : 1;
      const size = Math.min(maxSize, period * (length + 2) ** 2);
      const repeats = new Uint8Array(size).map((_, at) => LETTERS[26 + variant + at % period]);
      const start = streamOf(variant, variant % FAMILIES === 2 ? 600 : 3 + variant);
      return cutAt(concatBytes([start, repeats]), stage, "longestPhrase", length);
    },
    describe: ([{ from }]) => ({
      id: "long-phrase",
      file: `a file with a phrase of over ${from - 1} bytes`,
      hint: "A phrase can be thousands of bytes long. Check the type of its length, of each loop " +
        "counter over it, and the size of any buffer that holds it.",
    }),
  };
  const codesUsed: Scale = {
    least: 3,
    isThreshold: true,
    valuesOf: ({ input }) => [parsed(input).codes],
    make: (codes, variant, maxSize) =>
      cutAt(streamOf(variant, Math.min(maxSize, 10 * codes)), stage, "codes", codes),
    // Only a limit at a power of two belongs to the format. The compressed size tells any other.
    describe([{ from }]) {
      const bits = Math.round(Math.log2(from));
      return Math.abs(from - 2 ** bits) > 3 || bits < 5 ? undefined : {
        id: "long-code",
        file: `a file that needs ${from} codes, about where they outgrow ${bits} bits`,
        hint: "Check the type of each variable and parameter that holds a code, how the " +
          "width is worked out from it, and at which code the dictionary counts as full.",
      };
    },
  };
  const bytes = [1, 2].map((place) => byteInPhrase(stage, place));
  return { bytes, amounts: [longPhrase, codesUsed] };
}
