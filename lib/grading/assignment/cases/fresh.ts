// Inputs made from a seed, which no program can have stored the answers to.

import { latin1 } from "../../../bits/bytes.ts";
import type { Format } from "../../../formats/format.ts";
import { shuffle } from "../../../samples/makers.ts";
import { ordinaryText } from "../../../samples/ordinary_text.ts";
import { Random } from "../../../samples/random.ts";
import { type Case, caseOf } from "./case.ts";

function ties(random: Random): Uint8Array {
  const alphabet = shuffle(latin1("abcdefghijklmnopqrstuvwxyz"), random);
  const runs = [...alphabet.subarray(0, 8 + random.below(8))]
    .flatMap((letter) => Array(1 << random.below(3)).fill(letter));
  return shuffle(Uint8Array.from(runs), random);
}

/** Each letter is half as common as the one before, so every one of the methods shrinks this. */
function skewed(random: Random, length: number): Uint8Array {
  const letters = shuffle(latin1("ABCDEFGHIJKLMNOP"), random);
  return Uint8Array.from({ length }, () => letters[Math.clz32(1 + random.below(1 << 15)) - 16]);
}

function text(random: Random, length: number): Uint8Array {
  return ordinaryText(random.below(2 ** 31), length + random.below(500));
}

export function freshCases(seed: number, format: Format): Case[] {
  const long = format.course.longInputBytes;
  const seeds = new Random(seed);
  const made = (facts: Parameters<typeof caseOf>[0], make: (random: Random) => Uint8Array) => {
    const random = new Random(seeds.below(2 ** 31));
    return caseOf(facts, () => make(random), format);
  };
  const fresh = (name: string, what: string, ...tags: string[]) => ({
    name: `fresh-${name}`,
    rules: ["fresh"],
    tags: ["fresh", ...tags],
    why: `${what}, new for each seed.`,
  });
  const piped = (name: string) => ({
    name: `pipe-${name}`,
    rules: ["pipe"],
    tags: ["pipe"],
    why: "Input that comes through a pipe, which cannot be rewound or measured.",
    piped: true,
  });
  return [
    made(fresh("ties", "A few letters with equal counts"), ties),
    made(fresh("text", "A page of ordinary text", "text"), (random) => text(random, 2000)),
    made(fresh("binary", "Any bytes"), (random) => random.bytes(600 + random.below(99))),
    made(
      fresh("skewed", "A long input with very unequal counts"),
      (random) => skewed(random, long + random.below(999)),
    ),
    made(piped("short"), (random) => text(random, 300)),
    made(piped("long"), (random) => text(random, 2 * long)),
  ];
}
