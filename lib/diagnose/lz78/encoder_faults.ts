// What can be wrong with an LZ78 encoder.

import { blocksOf, commonPrefixLength, concatBytes, startsWith } from "../../bits/bytes.ts";
import { EMPTY, HEADER_SIZE, LIMIT, MAGICS } from "../../formats/lz78/layout.ts";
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
import { firstDifferentBit } from "../raw_bits.ts";
import type { Trial } from "../subject.ts";
import { sentence } from "../wording.ts";
import { type Lz78Mistakes, write } from "./mistaken_encoder.ts";
import { bitOrders, BLOCK, PAIR_FAULTS } from "./pair_faults.ts";

/** `wrongOnceFull` is the loose fault of going wrong in any way where the dictionary fills. */
type Lz78Options = Lz78Mistakes & { wrongOnceFull?: boolean };
type Lz78Fault = Fault<Lz78Options>;

/** The first wrong byte after a faulty reset is within this many bytes of it. */
const NEAR_RESET = 64;

const MISREAD = {
  id: "input-misread",
  message: "The output is the encoding of only part of the input.",
} as const;
const STOPPED = { ...MISREAD, id: "missing-tail" } as const;
const EXTRA = {
  id: "extra-symbol",
  message: "The output decodes to the input and one byte more.",
} as const;

const READING_FAULTS: readonly Lz78Fault[] = [
  ...(Object.keys(MISREADINGS) as Misreading[]).map((name) => {
    const [what, hint] = CAUSES[name];
    return {
      ...{ adds: EXTRA, skips: MISREAD, stops: STOPPED }[effectOf(name)],
      cause: sentence(what),
      hint,
      options: { read: MISREADINGS[name] },
    };
  }),
  {
    ...MISREAD,
    cause: `The last byte of each read of up to ${BLOCK} bytes is lost.`,
    hint:
      "Check the test for the end of the input buffer: it is used up when the index equals the number of bytes read.",
    options: {
      read: (input) => concatBytes(blocksOf(input, BLOCK).map((block) => block.subarray(0, -1))),
    },
  },
  {
    ...STOPPED,
    cause: `Only the first ${BLOCK} bytes are read.`,
    hint: "Fill the input buffer again each time that it is used up, until a read gives no bytes.",
    options: { read: (input) => input.subarray(0, BLOCK) },
  },
  {
    ...EXTRA,
    cause: `When the last read gives ${
      BLOCK - 1
    } bytes, the stale byte after them in the buffer is coded too.`,
    hint:
      "Test for the end of the input before taking a byte from the buffer, and before the index wraps round to 0.",
    options: {
      read: (input) =>
        input.length % BLOCK === BLOCK - 1
          ? concatBytes([input, Uint8Array.of(input.at(-BLOCK) ?? 0)])
          : input,
    },
  },
];

const STOP_HINT = "After the last phrase, write the pair (0, 0), then flush the bit buffer.";

const ENDING_FAULTS: readonly Lz78Fault[] = [
  {
    id: "partial-phrase",
    message: "If the input stops inside a phrase, that phrase is dropped.",
    options: { dropPartialPhrase: true, partialPhrase: undefined },
  },
  {
    id: "partial-phrase",
    message:
      "If the input stops inside a phrase, that phrase is written with its own code, not its parent's.",
    options: { partialPhrase: "own-code" },
  },
  {
    ...EXTRA,
    cause: "If the input stops inside a phrase, that phrase is written with its own code and a 0.",
    hint: "Write the last phrase as its parent's code and its last byte.",
    options: { partialPhrase: "own-code-and-zero" },
  },
  {
    id: "partial-phrase",
    message: "After a phrase that the input stops inside, the next free code is not advanced.",
    options: { partialPhrase: "not-counted" },
  },
  {
    id: "last-byte",
    message: "The STOP pair has the code 1, not 0.",
    hint: STOP_HINT,
    options: { stopCode: EMPTY, noStop: false },
  },
  {
    id: "missing-tail",
    message: "The STOP pair is not written.",
    hint: STOP_HINT,
    options: { noStop: true },
  },
  {
    id: "missing-tail",
    message: "The last byte is not written if it is only partly filled.",
    hint: STOP_HINT,
    options: { tail: "dropped" },
  },
  {
    id: "extra-tail",
    message: "Where the pairs end on a byte boundary, a spare zero byte follows them.",
    hint: "Round the number of bits up to whole bytes with (bits + 7) / 8, not bits / 8 + 1.",
    options: { tail: "spare-byte" },
  },
];

/** Changes the blocks in which the pairs are written. */
function inBlocks(
  size: number,
  change: (blocks: Uint8Array[]) => Uint8Array[],
): (bytes: Uint8Array) => Uint8Array {
  return (bytes) =>
    concatBytes([
      bytes.subarray(0, HEADER_SIZE),
      ...change(blocksOf(bytes.subarray(HEADER_SIZE), size)),
    ]);
}

const BUFFER_FAULTS: readonly Fault[] = [
  {
    id: "no-payload",
    message: "The header is followed by no pairs at all.",
    hint: "Check that the pairs reach the output file, and that the input is read only once.",
    rewrite: (bytes) => bytes.subarray(0, HEADER_SIZE),
  },
  ...unflushedBuffers("missing-tail", HEADER_SIZE),
  earlyEnd("missing-tail", HEADER_SIZE + 4),
  {
    id: "block-boundary",
    message:
      `The output buffer is not cleared after a block of ${BLOCK} bytes, so the old bits mix with the new.`,
    hint: "Fill the buffer with zeros after each write, or clear each bit that is to be 0.",
    rewrite: inBlocks(BLOCK, (blocks) => {
      const buffer = new Uint8Array(BLOCK);
      return blocks.map((block) => block.map((byte, at) => buffer[at] |= byte));
    }),
  },
  {
    id: "block-boundary",
    message: `A zero byte is written after every ${BLOCK - 1} bytes of pairs.`,
    rewrite: inBlocks(
      BLOCK - 1,
      (blocks) => blocks.flatMap((block) => [Uint8Array.of(0), block]).slice(1),
    ),
  },
];

const BITS_AS_BYTES: Fault = {
  id: "extra-tail",
  message: "For each buffer of pairs, as many bytes are written as it holds bits.",
  hint: "The size of a write is in bytes: round the number of bits up with (bits + 7) / 8.",
  looseness: 1,
  rewrite(bytes, { output = bytes }) {
    const due = HEADER_SIZE + 8 * (bytes.length - HEADER_SIZE);
    // A write that runs past the buffer copies other memory, and stops where that ends.
    const least = due > HEADER_SIZE + BLOCK ? bytes.length + BLOCK / 2 : due - 7;
    const firstBuffer = bytes.subarray(0, Math.min(bytes.length - 1, HEADER_SIZE + BLOCK));
    const fits = startsWith(output, firstBuffer) && output.length >= least && output.length <= due;
    return fits ? output : concatBytes([bytes, new Uint8Array(due - bytes.length)]);
  },
};

const ENCODER_FAULTS: readonly Lz78Fault[] = [
  {
    id: "big-endian",
    message: "The magic number is written high byte first.",
    options: { bigEndian: true },
  },
  ...[0, 4, 6, 10, 12, 16].map((headerSize): Lz78Fault => ({
    id: "wrong-cookie",
    message: `The header takes ${headerSize} bytes, not ${HEADER_SIZE}.`,
    hint: "The header is 8 bytes: the 32-bit magic number, a 16-bit mode, and two zeros.",
    options: { headerSize },
  })),
  ...bitOrders("written"),
  ...PAIR_FAULTS,
  {
    id: "no-reset",
    message: "The full dictionary is not reset as it must be.",
    cause: "After a reset, the empty phrase has code 2, not 1.",
    hint: "A reset must keep the root of the trie and its code, and remove only its children.",
    options: { limit: LIMIT, emptyAfterReset: 2 },
  },
  {
    id: "no-reset",
    message:
      `The pairs are right until the next free code reaches ${LIMIT}, where the dictionary must be reset, and wrong from there.`,
    looseness: 2,
    options: { limit: LIMIT, wrongOnceFull: true },
  },
  ...READING_FAULTS,
  ...ENDING_FAULTS,
  ...BUFFER_FAULTS,
  BITS_AS_BYTES,
  ...TEXT_CONVERSIONS,
  LEADING_TEXT,
  SCATTERED_TEXT,
  ...additions("extra-tail", HEADER_SIZE),
  NO_OUTPUT,
];

/** What the encoder writes, with the bytes that the format leaves free taken from `output`. */
function encodeLike(input: Uint8Array, options: Lz78Options, output?: Uint8Array): Uint8Array {
  const { bytes, fullAt, stopEnd = Infinity } = write(input, options);
  if (!output) return bytes;
  const { headerSize = HEADER_SIZE, bigEndian, msbFirst } = options;
  const hasMagic = MAGICS.some((magic) =>
    startsWith(output, bigEndian ? magic.toReversed() : magic)
  );
  if (hasMagic) bytes.set(output.subarray(0, headerSize));
  if (
    options.wrongOnceFull && fullAt &&
    Math.abs(commonPrefixLength(bytes, output) - fullAt / 8) < NEAR_RESET
  ) return output;
  // The STOP pair's symbol may be cut short, and the rest of the last byte may hold anything.
  const agreed = msbFirst ? 0 : firstDifferentBit(bytes, output);
  if (agreed < stopEnd || agreed < 8 * (Math.min(bytes.length, output.length) - 1)) return bytes;
  return output.subarray(0, bytes.length);
}

export function lz78Encoder(trials: readonly Trial[]): Model<Lz78Options> {
  const [msbFirst, reversed] = ENCODER_FAULTS.filter(({ options }) =>
    options?.msbFirst || options?.reversed
  );
  return {
    faults: [...ENCODER_FAULTS, ...onlyMessage(trials), ONLY_TEXT],
    combinations: [[msbFirst, reversed]],
    run: (options, { input, output }) => encodeLike(input, options, output),
    feed: (input) => input,
  };
}
