// The mistakes of an LZ78 encoder.

import { blocksOf, commonPrefixLength, concatBytes, startsWith } from "../../bits/bytes.ts";
import { EMPTY, HEADER_SIZE, LIMIT, MAGICS, widthFor } from "../../formats/lz78/layout.ts";
import { counted } from "../../text.ts";
import { findDifference } from "../lz78/difference.ts";
import { ownInput, ownLimits, ownWidths } from "../lz78/inference.ts";
import { endsAlike, type Lz78Mistakes, pairsOf, write } from "../lz78/mistaken_encoder.ts";
import { firstDifferentBit } from "../raw_bits.ts";
import { nameByte } from "../wording.ts";
import type { Example, KnownMistake, LayoutCatalogue, Rewrite } from "./known_mistake.ts";
import { HEADER_SIZES, HEADERS } from "./lz78_header.ts";
import {
  bitOrders,
  BLOCK,
  CODE_WIDTH,
  NO_RESET,
  WRONG_RESETS,
  WRONG_WIDTHS,
} from "./lz78_pairs.ts";
import {
  additions,
  describeExtra,
  earlyEnd,
  NO_OUTPUT,
  PARTICULAR,
  unflushedBuffers,
} from "./output.ts";
import { WRONG_READINGS } from "./reading.ts";
import { textMistakes } from "./text.ts";

/** Two loose mistakes: anything may follow a full dictionary, or stand for the STOP pair. */
type Lz78Options = Lz78Mistakes & { wrongOnceFull?: boolean; anyStop?: boolean };
type CatalogueEntry = KnownMistake<Lz78Options>;

/** The first wrong byte after a wrong reset is within this many bytes of it. */
const NEAR_RESET = 64;

function describeWidths({ fed, options, fits }: Example<Lz78Options>): { message: string } {
  const widths = pairsOf(fed, options)
    .map(({ nextCode }, index) => ({ index, nextCode, bits: options.width!(nextCode, index) }));
  const { index, nextCode, bits } = widths.find(({ nextCode, bits }) =>
    bits !== widthFor(nextCode)
  )!;
  return {
    message:
      `Codes have the wrong width, first in pair ${index + 1}, where the next free code is ` +
      `${nextCode}: ${counted(bits, "bit")}, not ${widthFor(nextCode)}.${fits}`,
  };
}

const WIDTHS = [
  ...WRONG_WIDTHS,
  { ...CODE_WIDTH, looseness: 3, options: { width: undefined }, infer: ownWidths },
].map((entry): CatalogueEntry => ({ ...entry, describe: describeWidths }));

const DICTIONARIES: readonly CatalogueEntry[] = [
  ...WRONG_RESETS,
  {
    ...NO_RESET,
    how: "after a reset, the empty phrase has code 2, not 1",
    howHint: "A reset must keep the root of the trie and its code, and remove only its children.",
    options: { limit: LIMIT, emptyAfterReset: 2 },
  },
  {
    ...NO_RESET,
    message: `The dictionary is taken to be full before the next free code reaches ${LIMIT}.`,
    looseness: 1,
    rarity: 4,
    options: { limit: undefined },
    infer: ownLimits,
    describe: ({ options: { limit, whenFull } }) => ({
      message: `The dictionary ${
        whenFull ? "stops growing" : "is reset"
      } at code ${limit}, not ${LIMIT}.`,
    }),
  },
  {
    ...NO_RESET,
    message:
      `The pairs are right until the next free code reaches ${LIMIT}, where the dictionary must be reset, and wrong from there.`,
    looseness: 2,
    rarity: 20,
    options: { limit: LIMIT, wrongOnceFull: true },
  },
  {
    id: "short-phrases",
    summary: "never extends a phrase by a zero byte",
    message:
      "The byte 0x00 never extends a phrase: it always ends one, even where a longer one is known.",
    hint: "0 is a symbol like any other. Check that the trie does not take it for the end of a " +
      "string, or for a missing child.",
    rarity: 2,
    options: { neverExtends: 0 },
  },
];

const MISREAD = {
  message: "The output is the encoding of only part of the input.",
  hint:
    "Look at the loop that reads the input: every byte that a read returns must be coded, once.",
  rarity: PARTICULAR,
  describe({ input, fed, options, fits }: Example<Lz78Options>) {
    const coded = options.read?.(fed) ?? fed;
    const at = commonPrefixLength(input, coded);
    const first = coded.length > input.length
      ? `added is ${nameByte(coded[at])}`
      : `left out is ${nameByte(input[at])}`;
    return {
      message: coded.length === 0
        ? `The output is the encoding of an empty input.${fits}`
        : `The output decodes to ${
          counted(coded.length, "byte")
        }, not ${input.length}. The first that is ${first}, at offset ${at}.${fits}`,
    };
  },
};
const READING_EFFECTS = {
  skips: { ...MISREAD, id: "input-misread", summary: "leaves some bytes of the input uncoded" },
  stops: { ...MISREAD, id: "missing-tail" },
  adds: {
    ...MISREAD,
    id: "extra-symbol",
    message: "The output decodes to more than the input.",
    rarity: 1,
  },
};

const READINGS: readonly CatalogueEntry[] = [
  ...WRONG_READINGS.map(({ effect, ...reading }) => ({ ...READING_EFFECTS[effect], ...reading })),
  {
    ...READING_EFFECTS.skips,
    how: `the last byte of each read of up to ${BLOCK} bytes is lost`,
    howHint:
      "Check the test for the end of the input buffer: it is used up when the index equals the number of bytes read.",
    misread: (input) => concatBytes(blocksOf(input, BLOCK).map((block) => block.subarray(0, -1))),
  },
  {
    ...READING_EFFECTS.stops,
    how: `only the first ${BLOCK} bytes are read`,
    howHint:
      "Fill the input buffer again each time that it is used up, until a read gives no bytes.",
    misread: (input) => input.subarray(0, BLOCK),
  },
  {
    ...READING_EFFECTS.adds,
    how: `when the last read gives ${
      BLOCK - 1
    } bytes, the stale byte after them in the buffer is coded too`,
    howHint:
      "Test for the end of the input before taking a byte from the buffer, and before the index wraps round to 0.",
    misread: (input) =>
      input.length % BLOCK === BLOCK - 1
        ? concatBytes([input, Uint8Array.of(input.at(-BLOCK) ?? 0)])
        : input,
  },
  ...(["adds", "stops", "skips"] as const).map((effect): CatalogueEntry => ({
    ...READING_EFFECTS[effect],
    looseness: 3,
    needsWholeOutput: true,
    options: { read: undefined },
    infer: (coded, output) => ownInput(coded, output, effect),
  })),
];

const PARTIAL_PHRASE = {
  id: "partial-phrase",
  summary: "mishandles a phrase that the input stops inside",
  hint: "After the loop, if the walk is not at the root, write the parent's code and the last " +
    "byte, then advance the next free code, before the STOP pair.",
  rarity: 1,
};
const STOP_HINT = "After the last phrase, write the pair (0, 0), then flush the bit buffer.";

const ENDINGS: readonly CatalogueEntry[] = [
  {
    ...PARTIAL_PHRASE,
    message: "If the input stops inside a phrase, that phrase is dropped.",
    options: { partialPhrase: "dropped" },
  },
  {
    ...PARTIAL_PHRASE,
    message:
      "If the input stops inside a phrase, that phrase is written with its own code, not its parent's.",
    rarity: PARTICULAR,
    options: { partialPhrase: "own-code" },
  },
  {
    ...READING_EFFECTS.adds,
    how: "if the input stops inside a phrase, that phrase is written with its own code and a 0",
    howHint: "Write the last phrase as its parent's code and its last byte.",
    rarity: 2,
    describe: undefined,
    options: { partialPhrase: "own-code-and-zero" },
  },
  {
    ...PARTIAL_PHRASE,
    message: "After a phrase that the input stops inside, the next free code is not advanced.",
    rarity: PARTICULAR,
    options: { partialPhrase: "not-counted" },
  },
  {
    id: "last-byte",
    message: "The STOP pair has the code 1, not 0.",
    hint: STOP_HINT,
    rarity: PARTICULAR,
    options: { stopCode: EMPTY, noStop: false },
  },
  {
    id: "missing-tail",
    message: "The STOP pair is not written.",
    hint: STOP_HINT,
    rarity: 1,
    options: { noStop: true },
  },
  {
    id: "missing-tail",
    message: "The last byte is not written if it is only partly filled.",
    hint: STOP_HINT,
    rarity: 1,
    options: { tail: "dropped" },
  },
  {
    id: "extra-tail",
    message: "Where the pairs end on a byte boundary, a spare zero byte follows them.",
    hint: "Round the number of bits up to whole bytes with (bits + 7) / 8, not bits / 8 + 1.",
    describe: describeExtra,
    options: { tail: "spare-byte" },
  },
  {
    id: "last-byte",
    message: "Every phrase is right, but the STOP pair is not (0, 0).",
    hint: STOP_HINT,
    looseness: 3,
    rarity: 3,
    options: { stopCode: undefined, noStop: false, anyStop: true },
  },
];

/** Changes the blocks in which the pairs are written. */
function inBlocks(size: number, change: (blocks: Uint8Array[]) => Uint8Array[]): Rewrite {
  return (bytes) =>
    concatBytes([
      bytes.subarray(0, HEADER_SIZE),
      ...change(blocksOf(bytes.subarray(HEADER_SIZE), size)),
    ]);
}

const BUFFERS: readonly KnownMistake[] = [
  {
    id: "no-payload",
    message: "The header is followed by no pairs at all.",
    hint: "Check that the pairs are flushed to the output file before the program exits.",
    rewrite: (bytes) => bytes.subarray(0, HEADER_SIZE),
  },
  ...unflushedBuffers("missing-tail", HEADER_SIZE),
  {
    id: "missing-tail",
    message: "The last bytes, which hold the STOP pair, are missing.",
    hint: STOP_HINT,
    looseness: 1,
    rewrite: (bytes, { output = bytes }) =>
      output.length > HEADER_SIZE && bytes.length - output.length <= 3 && startsWith(bytes, output)
        ? output
        : bytes,
  },
  earlyEnd("missing-tail", 2),
  {
    id: "block-boundary",
    message:
      `The output buffer is not cleared after a block of ${BLOCK} bytes, so the old bits mix with the new.`,
    hint: "Fill the buffer with zeros after each write, or clear each bit that is to be 0.",
    rarity: PARTICULAR,
    rewrite: inBlocks(BLOCK, (blocks) => {
      const buffer = new Uint8Array(BLOCK);
      return blocks.map((block) => block.map((byte, at) => buffer[at] |= byte));
    }),
  },
  {
    id: "block-boundary",
    message: `A zero byte is written after every ${BLOCK - 1} bytes of pairs.`,
    hint:
      "When the output buffer is full, write just the bytes that it holds, and go on from its first bit.",
    rarity: PARTICULAR,
    rewrite: inBlocks(
      BLOCK - 1,
      (blocks) => blocks.flatMap((block) => [Uint8Array.of(0), block]).slice(1),
    ),
  },
  {
    id: "extra-tail",
    message: "For each buffer of pairs, as many bytes are written as it holds bits.",
    hint: "The size of a write is in bytes: round the number of bits up with (bits + 7) / 8.",
    looseness: 1,
    leastCodes: Infinity,
    rewrite(bytes, { output = bytes }) {
      const due = HEADER_SIZE + 8 * (bytes.length - HEADER_SIZE);
      // A write that runs past the buffer copies other memory, and stops where that ends.
      const least = due > HEADER_SIZE + BLOCK ? bytes.length + BLOCK / 2 : due - 7;
      const firstBuffer = bytes.subarray(0, Math.min(bytes.length - 1, HEADER_SIZE + BLOCK));
      const fits = startsWith(output, firstBuffer) && output.length >= least &&
        output.length <= due;
      return fits
        ? output
        : concatBytes([bytes, new Uint8Array(Math.max(Math.min(due - bytes.length, BLOCK), 0))]);
    },
  },
];

/** What the encoder writes, with the bytes that the format leaves free taken from `output`. */
function encodeLike(
  input: Uint8Array,
  options: Lz78Options,
  magics: readonly Uint8Array[],
  output?: Uint8Array,
): Uint8Array {
  const written = write(input, { magic: magics[0], ...options });
  const { bytes, fullAt = -Infinity, stopStart = Infinity } = written;
  if (!output) return bytes;
  const { headerSize = HEADER_SIZE, magic, bigEndian, msbFirst, wrongOnceFull, anyStop } = options;
  if (
    (magic ? [magic] : magics).some((each) =>
      startsWith(output, bigEndian ? each.toReversed() : each)
    )
  ) {
    // A longer header is taken as it stands only if the first pair follows it.
    const isWhole = headerSize <= HEADER_SIZE || output[headerSize] === bytes[headerSize];
    bytes.set(output.subarray(0, isWhole ? headerSize : HEADER_SIZE));
  }
  if (wrongOnceFull && Math.abs(commonPrefixLength(bytes, output) - fullAt / 8) < NEAR_RESET) {
    return output;
  }
  if (anyStop && output.length === bytes.length && firstDifferentBit(bytes, output) >= stopStart) {
    return output;
  }
  return !msbFirst && endsAlike(written, output) ? output.subarray(0, bytes.length) : bytes;
}

export function lz78Encoder(magic?: Uint8Array): LayoutCatalogue<Lz78Options> {
  const magics = magic ? [magic] : MAGICS;
  const orders = bitOrders("written");
  const [, topFirst, , ...oneReversed] = orders;
  return {
    mistakes: [
      ...HEADERS,
      ...orders,
      ...WIDTHS,
      ...DICTIONARIES,
      ...READINGS,
      ...ENDINGS,
      ...BUFFERS,
      ...additions("extra-tail", HEADER_SIZE),
      NO_OUTPUT,
      ...textMistakes(magics.flatMap((each) => [each, each.toReversed()]), HEADER_SIZE),
    ],
    combinations: oneReversed.map((reversed) => [topFirst, reversed]),
    rareCombinations: [
      ...orders.flatMap((order) => [...HEADER_SIZES, ...WIDTHS].map((other) => [order, other])),
      ...HEADER_SIZES.flatMap((size) => WIDTHS.map((width) => [size, width])),
    ],
    headerSize: HEADER_SIZE,
    codesOpenings: true,
    write: (options, { fed, output }, most) =>
      encodeLike(fed.subarray(0, most), options, magics, output),
    feed: (input) => input,
    firstDifference: (input, output) => findDifference(input, output, magics),
  };
}
