// The mistakes of a HUFFMA5 encoder.

import { commonPrefixLength } from "../../bits/bytes.ts";
import { codedBits, type Codes } from "../../coding/huffman_tree.ts";
import { COOKIES } from "../../formats/huffma5/layout.ts";
import { counted } from "../../text.ts";
import { findDifference } from "../huffma5/difference.ts";
import { type Overflow, OVERFLOWS, pathsFor, spellAll } from "../huffma5/mistaken_code.ts";
import {
  countsOf,
  encode,
  headerSizeOf,
  type Huffma5Mistakes,
  treeCounts,
  treePaths,
} from "../huffma5/mistaken_encoder.ts";
import { ownTrees } from "../huffma5/own_tree.ts";
import { firstTie } from "../huffma5/ties.ts";
import type { CodeEntry } from "../types.ts";
import { subsets, TIE_BREAK, WRONG_TIES, wrongOrders } from "./huffma5_code.ts";
import { headerMistakes, NO_HEADER } from "./huffma5_header.ts";
import type { Coded, Example, KnownMistake, LayoutCatalogue } from "./known_mistake.ts";
import {
  additions,
  describeExtra,
  earlyEnd,
  END_MISSING,
  NO_OUTPUT,
  PARTICULAR,
  unflushedBuffers,
} from "./output.ts";
import { WRONG_READINGS } from "./reading.ts";
import { textMistakes } from "./text.ts";

type CatalogueEntry = KnownMistake<Huffma5Mistakes>;

/** The format's code and the one with these paths, for each byte that is counted. */
function compareCodes(counts: readonly number[], paths: Codes): CodeEntry[] {
  const due = pathsFor(counts);
  return counts.flatMap((count, byte) =>
    count > 0 ? [{ byte, expected: due[byte]!, actual: paths[byte]! }] : []
  );
}

function ownCodes({ fed, options }: Coded<Huffma5Mistakes>): CodeEntry[] | undefined {
  const { swappedChildren, loneCode } = options;
  const paths = spellAll(treePaths(fed, options), { swappedChildren, loneCode });
  const codes = compareCodes(treeCounts(fed, options), paths);
  return codes.some(({ expected, actual }) => expected !== actual) ? codes : undefined;
}

function describeTies(
  { fed, options, fits }: Example<Huffma5Mistakes>,
): { message: string; codes?: CodeEntry[] } {
  if (options.absentSymbols) return { message: TIE_BREAK.message + fits };
  const [counts, paths] = [treeCounts(fed, options), treePaths(fed, options)];
  return {
    message: `The code is optimal, but not the format's.${fits} ${firstTie(counts, paths)}`,
    codes: compareCodes(counts, paths),
  };
}

const ORDERS = wrongOrders("compress");
const TIES = WRONG_TIES.map((rule): CatalogueEntry => ({ ...rule, describe: describeTies }));
const OWN_TIES: CatalogueEntry = {
  ...TIE_BREAK,
  describe: describeTies,
  looseness: 2,
  options: { tieRule: undefined },
  infer: (coded, output) => ownTrees(coded, output, "ties"),
};
const OWN_BITS: CatalogueEntry = {
  ...OWN_TIES,
  message:
    "The code is optimal, but its bits are not the format's, and ties alone do not explain that.",
  hint:
    "Take each code from its path in the tree. At each merge, the first tree taken out gets bit 1 and the second bit 0.",
  looseness: 12,
  narrower: OWN_TIES,
  options: { tieRule: undefined, swappedChildren: false },
  infer: (coded, output) => ownTrees(coded, output, "optimal"),
};
const OWN_TREE: CatalogueEntry = {
  id: "not-optimal",
  summary: "builds a tree that is not a Huffman tree",
  message:
    "The tree is not a Huffman tree: for some inputs, its codes take more bits than they need.",
  hint:
    "Each merge must take the two lightest trees. Check that a merged tree is put back in its " +
    "place by weight, and that the heap or list stays in order.",
  looseness: 16,
  narrower: OWN_BITS,
  needsWholeOutput: true,
  leastCodes: 32,
  // One zero byte more than is due could also be a spare one after an optimal code.
  isProvenBy: ({ input, output = input }) =>
    output.length - encode(input).length > (output.at(-1) === 0 ? 1 : 0),
  options: OWN_BITS.options,
  infer: (coded, output) => ownTrees(coded, output, "any"),
};

const LONE_BITS = (["0", "1"] as const).map((loneCode): CatalogueEntry => ({
  id: "lone-symbol-bit",
  summary: "spends a bit on each byte where there is only one distinct byte",
  message:
    "Where the input has one distinct byte, its code has no bits, but the output spends one bit on each byte.",
  hint:
    "A tree that is one leaf has no edges, so its code is empty. Remove the special case that " +
    "gives it a bit.",
  rarity: -1,
  options: { loneCode },
}));

const LONG_CODES = [8, 16, 32].flatMap((limit): CatalogueEntry[] => {
  const words = {
    id: "long-code",
    summary: "loses bits of long codes",
    message: `Codes lose what does not fit in ${limit} bits.`,
    hint: "Codes can pass 32 bits. Hold them in a 64-bit integer or a list of bits, and check " +
      "that the bit writer has room for a whole code beside the bits that are waiting.",
    needsWholeOutput: true,
  };
  return [
    ...(Object.keys(OVERFLOWS) as Overflow[])
      .map((overflow) => ({ ...words, rarity: 2, options: { codeLimit: limit, overflow } })),
    {
      ...words,
      how: "the bits that wait to be written take part of that room",
      rarity: PARTICULAR,
      options: { codeLimit: undefined, accumulatorBits: limit },
    },
  ];
});

const PACKINGS: readonly CatalogueEntry[] = [
  ...[2, 4, 8].flatMap((wordSize) =>
    [false, true].map((msbFirst): CatalogueEntry => ({
      id: msbFirst ? "msb-first" : "big-endian",
      message: `The codes are packed into ${8 * wordSize}-bit words, ${
        msbFirst ? "each filled from the top" : "written high byte first"
      }.`,
      hint: "Gather the bits in a byte, from bit 0 upward, and write it each time that it has 8.",
      rarity: 7,
      options: { wordSize, msbFirst },
    }))
  ),
  {
    id: "only-text",
    message: "The codes are written as the characters 0 and 1, not packed into bytes.",
    hint: "Gather the bits in a byte, from bit 0 upward, and write it each time that it has 8.",
    rarity: PARTICULAR,
    options: { asDigits: true },
  },
];

const PART_CODED = "Some of the input is not coded.";
const SECOND_PASS_EFFECTS = {
  adds: {
    id: "extra-symbol",
    summary: "codes a byte that the input does not have",
    message: "A byte too many is coded.",
  },
  skips: {
    id: "symbols-skipped",
    summary: "counts some bytes but does not code them",
    message: PART_CODED,
  },
  stops: { id: "missing-tail", summary: "leaves out the end of its output", message: PART_CODED },
};

const SECOND_PASSES: readonly CatalogueEntry[] = [
  {
    id: "no-payload",
    summary: "writes only the header",
    message: "The header is followed by none of the codes.",
    hint: "Check that the codes are flushed, and that the second pass reads the input: a pipe " +
      "cannot be rewound, and in C++ seekg fails after the end of a file until clear() is called.",
    options: { secondPass: () => new Uint8Array(0) },
  },
  ...WRONG_READINGS.map(({ misread, effect, how, howHint }): CatalogueEntry => ({
    ...SECOND_PASS_EFFECTS[effect],
    hint: "Read the input in the second pass just as in the first, and look up each byte's code " +
      "with an unsigned index.",
    how: `when the codes are written, ${how}`,
    howHint,
    rarity: PARTICULAR,
    options: { secondPass: misread },
  })),
];

const LAST_BYTE = {
  id: "last-byte",
  summary: "gets the end of its output wrong",
  hint: "In the final flush, put the waiting bits at the low end of the byte, and zeros above.",
  rarity: 1,
};

function tails(headerSize: number): CatalogueEntry[] {
  return [
    {
      id: "missing-tail",
      message: "The last byte is not written if it is only partly filled.",
      hint: "After the last code, write the partly filled byte, then flush the output buffer.",
      options: { tail: "dropped" },
      describe({ fed, options }) {
        const bits = counted(codedBits(countsOf(fed), treePaths(fed, options)) % 8, "bit");
        return { message: `The last byte, with the final ${bits}, was never written.` };
      },
    },
    ...(["padded-early", "padded-after"] as const).map((oneBytePerSymbol): CatalogueEntry => ({
      id: "missing-tail",
      message:
        "At most one byte is written for each symbol, so whole bytes are left unwritten at the end.",
      hint:
        "A code can fill more than one byte. After each symbol and at the end, write bytes in a loop (while, not if) until fewer than 8 bits wait.",
      rarity: PARTICULAR,
      options: { oneBytePerSymbol },
    })),
    {
      id: "extra-tail",
      summary: "writes more after the end of the data",
      message: "Where the codes end on a byte boundary, a spare zero byte follows them.",
      hint: "Write the last byte only if it holds bits.",
      describe: describeExtra,
      options: { tail: "spare-byte" },
    },
    {
      ...LAST_BYTE,
      message: "The last byte is padded with ones, not zeros.",
      options: { tail: "ones" },
    },
    {
      ...LAST_BYTE,
      message: "The last byte has its bits at the wrong end.",
      options: { tail: "wrong-end" },
    },
    {
      ...LAST_BYTE,
      message: "The last byte has its bits in reverse order.",
      rarity: 3,
      options: { tail: "reversed" },
    },
    {
      ...LAST_BYTE,
      message: "The last byte is wrong, and the codes before it are right.",
      looseness: 3,
      rarity: 3,
      needsWholeOutput: true,
      rewrite: (bytes, { output = bytes }) =>
        bytes.length > headerSize && output.length >= bytes.length
          ? bytes.with(-1, output[bytes.length - 1])
          : bytes,
    },
    ...unflushedBuffers("missing-tail", headerSize),
    ...unflushedBuffers("missing-tail"),
    earlyEnd("missing-tail", 2),
    {
      ...END_MISSING,
      id: "missing-tail",
      how: "the byte in which it stops is padded",
      looseness: 8,
      rarity: 5,
      rewrite: (bytes, { output = bytes }) =>
        output.length > headerSize + 3 && output.length < bytes.length &&
          commonPrefixLength(bytes, output) === output.length - 1
          ? output
          : bytes,
    },
  ];
}

export function huffma5Encoder(cookie: Uint8Array = COOKIES[0]): LayoutCatalogue<Huffma5Mistakes> {
  const headerSize = headerSizeOf({ cookie });
  const spellings = subsets(ORDERS.filter(({ options }) => !options?.absentSymbols), 1);
  return {
    mistakes: [
      ...headerMistakes(cookie),
      ...ORDERS,
      ...TIES,
      OWN_TIES,
      OWN_BITS,
      OWN_TREE,
      ...LONE_BITS,
      ...LONG_CODES,
      ...PACKINGS,
      ...SECOND_PASSES,
      ...tails(headerSize),
      ...additions("extra-tail", headerSize),
      NO_OUTPUT,
      ...textMistakes([cookie], headerSize),
    ],
    combinations: subsets(ORDERS, 2),
    rareCombinations: [
      ...subsets(ORDERS, 1).flatMap((set) => TIES.map((tie) => [...set, tie])),
      ...spellings.flatMap((set) =>
        [OWN_TIES, ...LONG_CODES, NO_HEADER].map((other) => [...set, other])
      ),
    ],
    headerSize,
    codesOpenings: true,
    speed: 10,
    defaults: { cookie },
    write: (options, { fed }, most) => encode(fed, options, most),
    feed: (input) => input,
    firstDifference: (input, output) => findDifference(input, output, cookie),
    ownCodes,
  };
}
