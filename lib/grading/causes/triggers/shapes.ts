// The triggers that have no number to search for: nothing at all, the two edge inputs, and ties.

import { concatBytes, equalBytes, latin1 } from "../../../bits/bytes.ts";
import { remembered } from "../../../collections.ts";
import { hasOneTree } from "../../../diagnose/subject.ts";
import { runsOf } from "../../../samples/makers.ts";
import { Random } from "../../../samples/random.ts";
import { isEdgeInput } from "../../assignment/cases/case.ts";
import { bearsOut, type Property, type Sample, type TriggerEvidence } from "./evidence.ts";
import { countsOf, distinctBytes, nodesOf, streamOf } from "./inputs.ts";
import { spellByte } from "./ranges.ts";

const MAX_TIED_BYTES = 8192;
const MAX_TIED_SYMBOLS = 40;
const STREAM_LENGTHS = [40, 90, 300];
const MAX_NUDGES = 200;
const EVERY_BYTE = Array.from({ length: 256 }, (_, byte) => byte);

const LEAF_HINT = "One distinct byte gives a tree that is a single leaf, with no edge to follow. " +
  "Check what both directions do then, and any special case that you wrote for it.";

/** Plain inputs with no ties, from two bytes up. */
const PLAIN = ["xxy", "moooo", "tsssrrrrrs", "kikkiikkkjkkki", "pq"].map(latin1);

function always(file: string, holds: (input: Uint8Array) => boolean): Property {
  return { id: "always", file, hint: "", holds: ({ input }) => holds(input) };
}

/** From the widest claim to the narrowest. */
const ALWAYS = [
  always("", () => true),
  always(" that are not empty", (input) => input.length > 0),
  always(" that have two or more distinct bytes", (input) => !isEdgeInput(input)),
];

/** The program fails so on at least `share` of inputs that have nothing in common. */
export async function findAlways(
  evidence: TriggerEvidence,
  share: number,
): Promise<Property | undefined> {
  const { experimenter, failure } = evidence;
  const { holds } = ALWAYS.at(-1)!;
  const isTried = experimenter.runs.some(holds);
  if (isTried && evidence.failureRate(holds) < share) return undefined;
  const isSlow = experimenter.settings.format.course.bytesPerTimeout < STREAM_LENGTHS.at(-1)!;
  const streams = STREAM_LENGTHS.map((length, variant) =>
    streamOf(variant, isSlow ? STREAM_LENGTHS[0] : length)
  );
  // Even a broken bit writer is right by chance on some inputs of a byte or two. A hang takes a
  // whole time limit to show, so it gets fewer inputs.
  const inputs = failure.run!.breach
    ? [PLAIN[0], PLAIN[1], streams[1]]
    : [...share < 1 ? PLAIN : PLAIN.slice(0, 3), ...streams];
  const { failing, passing } = await evidence.tally({ holds }, [inputs]);
  const least = Math.max(3, inputs.length / 2, share * (failing.length + passing));
  const edges = experimenter.runs.filter((run) => !holds(run) && evidence.read(run) !== "fails");
  const widest = ALWAYS.find((property) => !edges.some(property.holds))!;
  return failing.length >= least && widest.holds(failure) ? widest : undefined;
}

const EMPTY: Property = {
  id: "empty-input",
  file: "an empty file",
  hint: "Look for code that takes the first or the last of something without checking that " +
    "there is one.",
  holds: ({ input }) => input.length === 0,
};

const EMPTY_OR_LONE: Property = {
  ...EMPTY,
  id: "lone-symbol",
  file: "a file with fewer than two distinct bytes",
  holds: ({ input }) => isEdgeInput(input),
};

/** There is only one empty input, so all rests on its nearest neighbours. */
export async function findEmpty(evidence: TriggerEvidence): Promise<Property | undefined> {
  if (!EMPTY.holds(evidence.failure)) return undefined;
  const hint = evidence.failure.finding.verdict === "crash" ? EMPTY.hint : "";
  const neighbours = [["x", "yyy", "zzzzzz"].map(latin1), PLAIN];
  const { failingTwin, cleanTwins } = await evidence.tally(EMPTY, neighbours);
  if (failingTwin) {
    return await evidence.confirm({ ...EMPTY_OR_LONE, hint }, [[new Uint8Array()], ...neighbours]);
  }
  return cleanTwins >= 3 ? { ...EMPTY, hint, twins: cleanTwins } : undefined;
}

function lone(file: string, has: (input: Uint8Array) => boolean, hint = ""): Property {
  const holds = ({ input }: Sample) => input.length > 0 && isEdgeInput(input) && has(input);
  return { id: "lone-symbol", file, hint, holds };
}

export async function findLoneSymbol(evidence: TriggerEvidence): Promise<Property | undefined> {
  const { input } = evidence.failure;
  if (input.length === 0 || !isEdgeInput(input)) return undefined;
  const run = (byte: number, length: number) => new Uint8Array(length).fill(byte);
  async function* withTwins(runs: Uint8Array[]) {
    for (const each of runs) {
      const twin = (length: number) => concatBytes([run(each[0], length - 1), latin1("m")]);
      // A fault in the padding strikes only one of these two lengths.
      const [odd, whole] = [twin(each.length + 2 | 1), twin((each.length | 7) + 1)];
      yield [each, await evidence.test(odd) === "fails" ? whole : odd];
    }
  }
  const lengths = [1, 3, 6, 17, 40];
  const isOneLeaf = hasOneTree(evidence.experimenter.settings.format);
  const any = lone("a file with only one distinct byte", () => true, isOneLeaf ? LEAF_HINT : "");
  const letters = withTwins(lengths.map((length, index) => run(0x70 + index, length)));
  const ofLetters = await evidence.tally(any, letters);
  if (bearsOut({ ...ofLetters, passing: 0 }) && ofLetters.passing <= 1) {
    return { ...any, twins: ofLetters.cleanTwins };
  }

  const [byte] = input;
  const own = lone(`a file of only ${spellByte(byte)} bytes`, ([first]) => first === byte);
  const ofOwn = await evidence.tally(own, withTwins(lengths.map((length) => run(byte, length))));
  const twins = ofOwn.cleanTwins;
  if (bearsOut(ofOwn)) return { ...own, twins };
  if (input.length > 1 || ofLetters.failing.length > 0 || ofOwn.failingTwin) return undefined;
  const single = lone(`the one byte ${spellByte(byte)}`, (each) => equalBytes(each, input));
  return ofOwn.failing.length === 1 && twins >= 3 ? { ...single, twins } : undefined;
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

const TIE: Property = {
  id: "tie",
  file: "a file for which two weights in the Huffman tree are equal",
  hint:
    "Check every comparison of two trees, the last ones too: at equal weight, both directions " +
    "must follow the assignment's rule for ties.",
  holds: ({ input }) => hasTie(input),
  twinsOf: (input) => ({
    keeping: times(input, 3),
    lacking: withoutTies(input, new Random(1)),
  }),
};

export async function findTie(evidence: TriggerEvidence): Promise<Property | undefined> {
  const { input } = evidence.failure;
  const isSmall = input.length <= MAX_TIED_BYTES && distinctBytes(input).length <= MAX_TIED_SYMBOLS;
  if (!isSmall || !hasTie(input)) return undefined;
  const random = new Random(1);
  const twin = withoutTies(input, random);
  if (!twin) return undefined;
  function* inputs() {
    // Eight copies end on a whole byte, so a fault in the padding is not taken for one of ties.
    yield [twin, times(twin!, 8)];
    for (const factor of [1, 2, 3, 4, 6, 7]) {
      const tied = times(input, factor);
      yield [tied, withoutTies(tied, random)];
    }
  }
  const tally = await evidence.tally(TIE, inputs());
  return bearsOut(tally, 0.75) ? { ...TIE, twins: tally.cleanTwins } : undefined;
}
