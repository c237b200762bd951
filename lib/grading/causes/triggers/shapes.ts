// The triggers that have no number to search for: nothing at all, the two edge inputs, and ties.

import { concatBytes, latin1 } from "../../../bits/bytes.ts";
import { runsOf } from "../../../samples/makers.ts";
import { Random } from "../../../samples/random.ts";
import { isEdgeInput } from "../../assignment/cases/case.ts";
import { countsOf, distinctBytes, nodesOf, remembered, streamOf } from "./inputs.ts";
import { bearsOut, type Condition, type Inquiry } from "./inquiry.ts";
import { spellByte } from "./ranges.ts";

const MAX_TIED_BYTES = 8192;
const MAX_TIED_SYMBOLS = 40;
const MAX_NUDGES = 200;
const EVERY_BYTE = Array.from({ length: 256 }, (_, byte) => byte);

/** Plain inputs with no ties, from two bytes up. */
const PLAIN = ["xxy", "moooo", "tsssrrrrrs", "kikkiikkkjkkki", "pq"].map(latin1);

function always(exception: "none" | "empty" | "edges"): Condition {
  const but = { none: "", empty: " that are not empty", edges: " with two or more distinct bytes" };
  return {
    id: "always",
    clause: but[exception],
    brief: "on any input",
    hint: "No special input is needed, so follow the smallest one by hand. Check the arguments, " +
      "the header and the order of the bits first.",
    holds: ({ input }) =>
      exception === "none" || (exception === "empty" ? input.length > 0 : !isEdgeInput(input)),
  };
}

/** The program fails on at least `share` of inputs that have nothing in common. */
export async function findAlways(inquiry: Inquiry, share: number): Promise<Condition | undefined> {
  const { holds } = always("edges");
  if (inquiry.failureRate(holds) < share) return undefined;
  // Even a broken bit writer is right by chance on some inputs of a byte or two.
  const tiny = share < 1 ? PLAIN : PLAIN.slice(0, 3);
  const inputs = [...tiny, ...[40, 90, 300].map((length, variant) => streamOf(variant, length))];
  const { failing, passing } = await inquiry.tally({ holds }, inputs);
  const alike = failing.filter(({ symptom }) => symptom === inquiry.failure.symptom);
  if (failing.length < Math.max(3, share * (failing.length + passing))) return undefined;
  if (alike.length < failing.length / 2) return undefined;
  const passed = inquiry.lab.observations.filter(({ symptom }) => !symptom);
  const passesOn = (has: (input: Uint8Array) => boolean) => passed.some(({ input }) => has(input));
  if (passesOn((input) => input.length > 0 && isEdgeInput(input))) return always("edges");
  return always(passesOn((input) => input.length === 0) ? "empty" : "none");
}

const EMPTY: Condition = {
  id: "empty-input",
  clause: "the input is empty",
  brief: "on empty input",
  hint: "With no symbols there is no tree and no phrase. Look for code that takes the first of " +
    "something without checking that there is one.",
  holds: ({ input }) => input.length === 0,
};

export async function findEmpty(inquiry: Inquiry): Promise<Condition | undefined> {
  if (!EMPTY.holds(inquiry.failure)) return undefined;
  // There is only one empty input, and a lone symbol often has a fault of its own.
  for (const twin of [latin1("x"), ...PLAIN]) {
    if (await inquiry.test(twin) === "clean") return EMPTY;
  }
}

function lone(clause: string, brief: string, has: (input: Uint8Array) => boolean): Condition {
  return {
    id: "lone-symbol",
    clause,
    brief,
    hint: "One distinct byte gives a tree that is a single leaf, with no edge to follow. That " +
      "needs handling of its own, in the same way in both directions.",
    holds: ({ input }) => input.length > 0 && isEdgeInput(input) && has(input),
  };
}

export async function findLoneSymbol(inquiry: Inquiry): Promise<Condition | undefined> {
  const { input } = inquiry.failure;
  if (input.length === 0 || !isEdgeInput(input)) return undefined;
  const run = (byte: number, length: number) => new Uint8Array(length).fill(byte);
  async function* withTwins(runs: Uint8Array[]) {
    for (const each of runs) {
      const twin = (length: number) => concatBytes([run(each[0], length - 1), latin1("m")]);
      // A fault in the padding strikes only one of these two lengths.
      const [odd, whole] = [twin(each.length + 2 | 1), twin((each.length | 7) + 1)];
      yield* [each, await inquiry.test(odd) === "fails" ? whole : odd];
    }
  }
  const lengths = [1, 3, 6, 17, 40];
  const any = lone("the input has only one distinct byte", "on a lone symbol", () => true);
  const letters = withTwins(lengths.map((length, index) => run(0x70 + index, length)));
  const ofLetters = await inquiry.tally(any, letters);
  if (bearsOut({ ...ofLetters, passing: 0 }) && ofLetters.passing <= 1) return any;

  const [byte] = input;
  const name = spellByte(byte);
  const own = lone(`the input is only ${name} bytes`, `on a lone ${name}`, ([it]) => it === byte);
  const ofOwn = await inquiry.tally(own, withTwins(lengths.map((length) => run(byte, length))));
  if (bearsOut(ofOwn)) return own;
  if (input.length > 1 || ofLetters.failing.length > 0 || ofOwn.failingTwin) return undefined;
  const single = (each: Uint8Array) => each.length === 1 && each[0] === byte;
  const isAlone = ofOwn.failing.length === 1 && ofOwn.cleanTwins >= 3;
  return isAlone ? lone(`the input is the one byte ${name}`, own.brief, single) : undefined;
}

/** The nodes of the Huffman tree that have the same weight as another. */
function tiedNodes(counts: readonly number[]) {
  const byWeight = Map.groupBy(nodesOf(counts), ({ weight }) => weight);
  return [...byWeight.values()].filter((nodes) => nodes.length > 1);
}

/** The input with a few bytes added, so that no two weights in its tree are equal. */
function withoutTies(input: Uint8Array, random: Random): Uint8Array | undefined {
  const counts = [...countsOf(input)];
  for (let nudges = 0; nudges < MAX_NUDGES; nudges++) {
    const ties = tiedNodes(counts);
    if (ties.length === 0) {
      const added = counts.map((count, byte) => count - countsOf(input)[byte]);
      return concatBytes([input.subarray(0, -1), runsOf(EVERY_BYTE, added), input.subarray(-1)]);
    }
    for (const nodes of ties) counts[random.pick(nodes).symbol]++;
  }
}

/** Copies keep the ties, and the order in which the bytes first come, which may decide a tie. */
function times(input: Uint8Array, factor: number): Uint8Array {
  return concatBytes(Array(factor).fill(input));
}

const hasTie = remembered((input) => tiedNodes(countsOf(input)).length > 0);

const TIE: Condition = {
  id: "tie",
  clause: "two weights in the Huffman tree are equal",
  brief: "on equal weights",
  hint:
    "Check every comparison of two trees, the last ones too: at equal weight, both directions " +
    "must follow the assignment's rule for ties.",
  holds: ({ input }) => hasTie(input),
  twinsOf: (input) => ({
    keeping: times(input, 3),
    lacking: withoutTies(input, new Random(1)),
  }),
};

export async function findTie(inquiry: Inquiry): Promise<Condition | undefined> {
  const { input } = inquiry.failure;
  const isSmall = input.length <= MAX_TIED_BYTES && distinctBytes(input).length <= MAX_TIED_SYMBOLS;
  if (!isSmall || !hasTie(input)) return undefined;
  const random = new Random(1);
  const twin = withoutTies(input, random);
  if (!twin) return undefined;
  function* inputs() {
    // Eight copies end on a whole byte, so a fault in the padding is not taken for one of ties.
    yield* [twin, times(twin!, 8)];
    for (const factor of [1, 2, 3, 4, 6, 7]) {
      const tied = times(input, factor);
      yield* [tied, withoutTies(tied, random)];
    }
  }
  return bearsOut(await inquiry.tally(TIE, inputs()), 0.75) ? TIE : undefined;
}
