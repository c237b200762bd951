// What can be wrong with a HUFFMA5 encoder.

import { commonPrefixLength, latin1 } from "../../bits/bytes.ts";
import { COOKIE_SIZE, HEADER_SIZE } from "../../formats/huffma5/layout.ts";
import { counted } from "../../text.ts";
import { CAUSES, effectOf, type Misreading, MISREADINGS } from "../misreadings.ts";
import type { Fault, Model } from "../naming/fault.ts";
import {
  additions,
  earlyEnd,
  LEADING_TEXT,
  NO_OUTPUT,
  ONLY_TEXT,
  onlyMessage,
  SCATTERED_TEXT,
  TEXT_CONVERSIONS,
  unflushedBuffers,
} from "../naming/output_faults.ts";
import type { Trial } from "../subject.ts";
import { sentence } from "../wording.ts";
import { codeFaults, TIES_BROKEN } from "./code_faults.ts";
import { MISCOUNTS } from "./counts.ts";
import { type Overflow, OVERFLOWS } from "./mistaken_code.ts";
import { encode, type Huffma5Mistakes } from "./mistaken_encoder.ts";
import { OwnTrees, type TreeFreedom } from "./own_tree.ts";

type Huffma5Options = Huffma5Mistakes & { ownTree?: TreeFreedom };
type Huffma5Fault = Fault<Huffma5Options>;

const WRONG_COUNTS = {
  id: "wrong-counts",
  message: "The header's counts are not the input's.",
} as const;
const WRONG_TABLE = {
  id: "wrong-counts",
  message: "The header does not hold 256 counts of 4 bytes.",
} as const;
const MISREAD = Object.keys(MISREADINGS) as Misreading[];

const HEADER_FAULTS: readonly Huffma5Fault[] = [
  ...Object.entries({
    "HUFFMA5": "The cookie has no NUL.",
    "HUFFMA5\n": "The cookie ends in a newline, not a NUL.",
    "": "The counts have no cookie before them.",
  })
    .map(([cookie, message]): Huffma5Fault => ({
      id: "wrong-cookie",
      message,
      options: { cookie: latin1(cookie) },
    })),
  {
    id: "big-endian",
    message: "The counts are written high byte first.",
    options: { bigEndian: true },
  },
  ...[8, 2, 1].map((countSize) => ({
    ...WRONG_TABLE,
    cause: `Each count takes ${counted(countSize, "byte")}.`,
    hint: "Write each count from a 32-bit type: long and size_t are often 8 bytes.",
    options: { countSize },
  })),
  ...[127, 128, 255, 257].map((tableLength) => ({
    ...WRONG_TABLE,
    cause: `It holds ${tableLength}.`,
    hint: "Write one count for each byte value from 0 to 255, and none for the end of file.",
    options: { tableLength },
  })),
  ...MISREAD.map((misreading) => {
    const [what, hint] = CAUSES[misreading];
    return { ...WRONG_COUNTS, cause: sentence(what), hint, options: { misreading } };
  }),
  ...MISCOUNTS.flatMap(([what, miscount]) =>
    [false, true].map((isTreeMiscounted) => ({
      ...WRONG_COUNTS,
      cause: sentence(what),
      options: { miscount, isTreeMiscounted },
    }))
  ),
];

/** The counts of the bytes from 0x80 up, which are negative in a signed char, start here. */
const HIGH_COUNTS = COOKIE_SIZE + 4 * 0x80;

/** A program that mishandles these bytes may build any tree, so its codes are left open. */
const HIGH_COUNTS_WRONG: Huffma5Fault = {
  id: "wrong-counts",
  message: "The header's counts are right for the bytes up to 0x7f, and wrong for some above.",
  hint: "In a signed char, the bytes above 0x7f are negative. Hold each byte in an unsigned char " +
    "wherever it is compared or used as an index.",
  looseness: 2,
  rewrite(bytes, { input, output = bytes }) {
    const agreed = commonPrefixLength(bytes, output);
    const isInHighCounts = agreed >= HIGH_COUNTS && agreed < Math.min(HEADER_SIZE, output.length);
    return isInHighCounts && input.some((byte) => byte > 0x7f) ? output : bytes;
  },
};

const PART_CODED = "The counts are right, but some of the input is not coded.";
const SECOND_PASS_EFFECTS = {
  adds: { id: "extra-symbol", message: "The counts are right, but a byte too many is coded." },
  skips: { id: "symbols-skipped", message: PART_CODED },
  stops: { id: "missing-tail", message: PART_CODED },
} as const;

const SECOND_PASS_FAULTS: readonly Huffma5Fault[] = [
  {
    id: "no-payload",
    message: "The header is followed by none of the codes.",
    options: { secondPass: () => new Uint8Array(0) },
  },
  ...MISREAD.map((name): Huffma5Fault => {
    const [what, hint] = CAUSES[name];
    return {
      ...SECOND_PASS_EFFECTS[effectOf(name)],
      cause: `When the codes were written, ${what}.`,
      hint,
      options: { secondPass: MISREADINGS[name] },
    };
  }),
];

const CODE = codeFaults(
  { message: "Each byte is filled from bit 7 downward, not from bit 0 upward." },
  { message: "Each code is written backwards, from the leaf to the root." },
);

const OWN_TIES: Huffma5Fault = {
  id: "tie-break",
  message: TIES_BROKEN,
  looseness: 2,
  options: { tieRule: undefined, ownTree: "ties" },
};
const OWN_BITS: Huffma5Fault = {
  id: "tie-break",
  message:
    "The code is optimal, but its bits are not the format's, and ties alone do not explain that.",
  hint:
    "Take each code from its path in the tree. At each merge, the first tree taken out gets bit 1 and the second bit 0.",
  looseness: 12,
  narrower: OWN_TIES,
  options: { tieRule: undefined, swappedChildren: false, ownTree: "optimal" },
};
const OWN_TREE: Huffma5Fault = {
  id: "not-optimal",
  message:
    "The tree is not a Huffman tree: for some inputs, its codes take more bits than they need.",
  looseness: 16,
  narrower: OWN_BITS,
  // One zero byte more than is due could also be a spare one after an optimal code.
  isProvenBy: ({ input, output = input }) =>
    output.length - encode(input).length > (output.at(-1) === 0 ? 1 : 0),
  options: { tieRule: undefined, swappedChildren: false, ownTree: "any" },
};

const LENGTH_FAULTS: readonly Huffma5Fault[] = [
  ...(["0", "1"] as const).map((loneCode): Huffma5Fault => ({
    id: "lone-symbol-bit",
    message:
      "Where the input has one distinct byte, its code has no bits, but the output spends one bit on each byte.",
    options: { loneCode },
  })),
  ...[8, 16].flatMap((limit): Huffma5Fault[] => {
    const fault = {
      id: "long-code",
      message: `Codes lose what does not fit in ${limit} bits.`,
    } as const;
    return [
      ...(Object.keys(OVERFLOWS) as Overflow[]).map((overflow) => ({
        ...fault,
        options: { codeLimit: limit, overflow },
      })),
      {
        ...fault,
        cause: "The bits that wait to be written take part of that room.",
        options: { codeLimit: undefined, accumulatorBits: limit },
      },
    ];
  }),
];

const DIGITS: Huffma5Fault = {
  id: "only-text",
  message: "The codes are written as the characters 0 and 1, not packed into bytes.",
  hint: "Gather the bits in a byte, from bit 0 upward, and write it each time that it has 8.",
  options: { asDigits: true },
};

const TAIL_FAULTS: readonly Huffma5Fault[] = [
  {
    id: "missing-tail",
    message: "The last byte is not written if it is only partly filled.",
    options: { tail: "dropped" },
  },
  ...(["padded-early", "padded-after"] as const).map((oneBytePerSymbol): Huffma5Fault => ({
    id: "missing-tail",
    message:
      "At most one byte is written for each symbol, so whole bytes are left unwritten at the end.",
    hint:
      "A code can fill more than one byte. After each symbol and at the end, write bytes in a loop (while, not if) until fewer than 8 bits wait.",
    options: { oneBytePerSymbol },
  })),
  {
    id: "extra-tail",
    message: "Where the codes end on a byte boundary, a spare zero byte follows them.",
    hint: "Write the last byte only if it holds bits.",
    options: { tail: "spare-byte" },
  },
  {
    id: "last-byte",
    message: "The last byte is padded with ones, not zeros.",
    options: { tail: "ones" },
  },
  {
    id: "last-byte",
    message: "The last byte has its bits at the wrong end.",
    options: { tail: "wrong-end" },
  },
  {
    id: "last-byte",
    message: "The last byte is wrong, and all before it is right.",
    looseness: 3,
    rewrite: (bytes, { output }) =>
      bytes.length > HEADER_SIZE && output?.length === bytes.length
        ? bytes.with(-1, output.at(-1)!)
        : bytes,
  },
  ...unflushedBuffers("missing-tail", HEADER_SIZE),
  ...unflushedBuffers("missing-tail"),
  earlyEnd("missing-tail", HEADER_SIZE + 4),
];

export function huffma5Encoder(trials: readonly Trial[]): Model<Huffma5Options> {
  const ownTrees = new OwnTrees();
  return {
    faults: [
      ...HEADER_FAULTS,
      HIGH_COUNTS_WRONG,
      ...CODE.faults,
      OWN_TIES,
      OWN_BITS,
      OWN_TREE,
      ...LENGTH_FAULTS,
      DIGITS,
      ...TAIL_FAULTS,
      ...SECOND_PASS_FAULTS,
      ...TEXT_CONVERSIONS,
      LEADING_TEXT,
      SCATTERED_TEXT,
      ...additions("extra-tail", HEADER_SIZE),
      NO_OUTPUT,
      ...onlyMessage(trials),
      ONLY_TEXT,
    ],
    combinations: CODE.combinations,
    run: (options, { input, output }) =>
      options.ownTree && output
        ? ownTrees.encode(input, output, options, options.ownTree)
        : encode(input, options),
    feed: (input) => input,
  };
}
