// Inputs made from a seed, which no program can have stored the answers to.

import { xorshift32 } from "../../suite/random.ts";
import { latin1 } from "../../bits/bytes.ts";
import type { Format } from "../../formats/format.ts";
import { type Assignment, type Case, caseOf } from "./case.ts";

/** Gives a whole number below its argument. */
type Dice = (sides: number) => number;

const LETTERS = "eeeetttaaooiinnsshrdlcumwfgypbvk";

/** How many bytes a slow program is given one more time limit for. */
export function slowSize({ name }: Format): number {
  // The usual adaptive program builds a new tree for every byte.
  return name === "adaptive" ? 2500 : 1_000_000;
}

function diceOf(seed: number, stream: number): Dice {
  const next = xorshift32(Math.imul(seed, 0x9e3779b1) ^ Math.imul(stream + 1, 0x85ebca6b) || 1);
  for (let i = 0; i < 8; i++) next();
  return (sides) => (next() >>> 8) % sides;
}

function shuffled(bytes: Uint8Array, dice: Dice): Uint8Array {
  for (let i = bytes.length - 1; i > 0; i--) {
    const other = dice(i + 1);
    [bytes[i], bytes[other]] = [bytes[other], bytes[i]];
  }
  return bytes;
}

function text(dice: Dice, length: number): Uint8Array {
  const word = () => Array.from({ length: 1 + dice(8) }, () => LETTERS[dice(LETTERS.length)]);
  const words = Array.from({ length: 300 }, () => word().join(""));
  let made = "";
  while (made.length < length) made += words[dice(1 + dice(300))] + (dice(10) ? " " : ".\n");
  return latin1(made);
}

function ties(dice: Dice): Uint8Array {
  const letters = shuffled(latin1("abcdefghijklmnopqrstuvwxyz"), dice).subarray(0, 8 + dice(8));
  const runs = [...letters].flatMap((letter) => Array(1 << dice(3)).fill(letter));
  return shuffled(Uint8Array.from(runs), dice);
}

function skewed(dice: Dice, length: number): Uint8Array {
  const values = shuffled(latin1("ABCDEFGHIJKLMNOP"), dice);
  return Uint8Array.from({ length }, () => values[Math.clz32(1 + dice(1 << 15)) - 16]);
}

/** An input that every one of the methods shrinks, even behind a large header. */
export function repetitiveCase(seed: number, assignment: Assignment): Case {
  const facts = { name: "repetitive", rules: [], tags: [], why: "A few letters, mostly one." };
  return caseOf(facts, () => skewed(diceOf(seed, 99), 7000), assignment);
}

export function freshCases(seed: number, assignment: Assignment): Case[] {
  const long = Math.min(40_000, 5 * slowSize(assignment.format));
  const kinds: [string, string, (dice: Dice) => Uint8Array][] = [
    ["ties", "A few letters with equal counts", ties],
    ["text", "Lines of made-up words", (dice) => text(dice, 500 + dice(500))],
    ["binary", "Any bytes", (dice) => Uint8Array.from({ length: 600 + dice(99) }, () => dice(256))],
    ["skewed", "A long input with very unequal counts", (dice) => skewed(dice, long + dice(999))],
  ];
  const fresh = kinds.map(([name, what, make], stream) => {
    const why = `${what}, new for each seed.`;
    const facts = { name: `fresh-${name}`, rules: ["fresh"], tags: ["fresh"], why };
    return caseOf(facts, () => make(diceOf(seed, stream)), assignment);
  });
  const piped = Object.entries({ short: 300, long: 2 * long }).map(([name, length], index) => {
    const why = "The input comes through a pipe, which cannot be rewound or measured.";
    const facts = { name: `pipe-${name}`, rules: ["pipe"], tags: ["pipe"], why, piped: true };
    return caseOf(facts, () => text(diceOf(seed, kinds.length + index), length), assignment);
  });
  return [...fresh, ...piped];
}
