// The scales of what coding an input takes: its longest code or phrase, and how many codes.

import { concatBytes } from "../../../bits/bytes.ts";
import type { DictionaryStage } from "../../../formats/format.ts";
import { LETTERS, runsOf, shuffle, someLetters } from "../../../samples/makers.ts";
import { Random } from "../../../samples/random.ts";
import { countsOf, FAMILIES, nodesOf, parsePhrases, remembered, streamOf } from "./inputs.ts";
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
        hint: "Check the type of each variable and parameter that holds a code, how the " +
          "width is worked out from it, and at which code the dictionary counts as full.",
      };
    },
  };
  return [longPhrase, codesUsed];
}
