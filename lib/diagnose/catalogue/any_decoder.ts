// Mistakes that show in a decoder's output beside the original, whatever the compressed bytes were.

import { commonPrefixLength, concatBytes, hexByte, startsWith } from "../../bits/bytes.ts";
import { MISREADINGS } from "../misreadings.ts";
import { hasOneTree, type Role } from "../subject.ts";
import type { Catalogue, KnownMistake } from "./known_mistake.ts";
import { additions, earlyEnd, NO_OUTPUT, unflushedBuffers } from "./output.ts";
import { decoderInTextMode, leadingText, RE_ENCODINGS, WRITES_CR_LF } from "./text.ts";

/** One byte of codes holds at most this many symbols. */
const SYMBOLS_IN_BYTE = 8;
const NOTHING = new Uint8Array(0);

function isLone(input: Uint8Array): boolean {
  return input.length > 0 && input.every((byte) => byte === input[0]);
}

/** Changes the output only where the input is one distinct byte. */
function forLoneSymbol(
  id: string,
  what: string,
  write: (input: Uint8Array) => Uint8Array,
): KnownMistake {
  return {
    id,
    message: `${what} for a lone symbol: an input of one distinct byte.`,
    hint:
      "The tree is a single leaf, so there is no edge to follow. Write that byte as often as the original has it, and then stop.",
    rewrite: (bytes, { input }) => isLone(input) ? write(input) : bytes,
  };
}

const LONE_SYMBOL: readonly KnownMistake[] = [
  {
    ...forLoneSymbol("lone-symbol-lost", "Nothing is written", () => NOTHING),
    summary: "loses an input of one distinct byte",
  },
  forLoneSymbol("lone-symbol-lost", "Only one byte is written", (input) => input.subarray(0, 1)),
  forLoneSymbol(
    "extra-output",
    "The output is written twice",
    (input) => concatBytes([input, input]),
  ),
  {
    ...forLoneSymbol(
      "extra-output",
      "One byte too many is written",
      MISREADINGS["last-byte-twice"],
    ),
    summary: "writes more than the original",
  },
];

const LOSSES: readonly KnownMistake[] = [
  NO_OUTPUT,
  // A lone symbol often has a loop of its own, which may be right.
  ...[false, true].map((sparesLone): KnownMistake => ({
    id: "last-symbol-dropped",
    message: "The last symbol is dropped.",
    hint: "Write a symbol as soon as its code is complete, and check the loop's bound.",
    rewrite: (bytes, { input }) => sparesLone && isLone(input) ? bytes : bytes.subarray(0, -1),
  })),
  ...([[0x00, "stop-at-nul"], [0x1a, "stop-at-0x1a"], [0xff, "stop-at-0xff"]] as const)
    .map(([byte, name]): KnownMistake => ({
      id: "stopped-at-byte",
      message: `The output stops at the original's first byte ${hexByte(byte)}.`,
      hint: "The data may hold any byte, so no byte value can mean the end of a string or a file.",
      rewrite: MISREADINGS[name],
    })),
  {
    id: "nul-dropped",
    summary: "leaves out zero bytes",
    message: "The bytes 0x00 are left out.",
    hint: 'Keep a length beside the bytes, and do not let 0 stand for "no symbol".',
    rewrite: MISREADINGS["skip-nul"],
  },
];

/** In a round trip, the output also shows how the encoder read the input. */
const ROUND_TRIP_LOSSES: readonly KnownMistake[] = [
  {
    id: "whitespace-skipped",
    message: "The round trip loses all white space.",
    hint: "Read raw bytes with fread, getchar or get: >> and scanf skip white space.",
    rewrite: MISREADINGS["skip-white-space"],
  },
  {
    id: "whitespace-skipped",
    message: "The round trip loses every newline.",
    hint: "Read raw bytes with fread, getchar or get: a line reader drops the newline.",
    rewrite: MISREADINGS["skip-newlines"],
  },
];

export const PADDING_HINT =
  "Stop at the end of the data: the bits that pad the last byte are no codes.";

/** The padding and the last byte of a prefix code, where no mistaken decoder gives them exactly. */
function looseEnds(isRoundTrip: boolean): KnownMistake[] {
  const hint = isRoundTrip
    ? "Check that the encoder writes its last, partly filled byte before the file is closed, and that the decoder reads it."
    : "Check that the last byte of the file is read and decoded, and that decoding then stops.";
  const isNearEnd = (bytes: Uint8Array, agreed: number) => bytes.length - agreed <= SYMBOLS_IN_BYTE;
  const lost: KnownMistake = {
    id: "cut-short",
    message: "The last few bytes of the original are lost, and the rest is right.",
    hint,
    looseness: 1,
    rewrite: (bytes, { output = bytes }) =>
      isNearEnd(bytes, output.length) && startsWith(bytes, output) ? output : bytes,
  };
  return [lost, {
    id: "padding-decoded",
    message:
      "The original is followed by a few more of its own symbols, as when the padding of the last byte is decoded.",
    hint: PADDING_HINT,
    looseness: 1,
    rewrite(bytes, { output = bytes }) {
      const extra = output.subarray(bytes.length);
      const isPadding = extra.length < SYMBOLS_IN_BYTE &&
        extra.every((byte) => bytes.includes(byte));
      return isPadding && startsWith(output, bytes) ? output : bytes;
    },
  }, {
    id: "wrong-end",
    summary: "gets the last few bytes of the original wrong",
    message: "The output is right but for its last few bytes.",
    hint,
    looseness: 6,
    isProvenBy: ({ input }) => input.length > SYMBOLS_IN_BYTE,
    rewrite(bytes, { output = bytes }, right) {
      const agreed = commonPrefixLength(right, output);
      return agreed > 0 && isNearEnd(right, agreed) && isNearEnd(output, agreed) ? output : bytes;
    },
  }];
}

/**
 * What was fed comes out again, from byte `start`. A loop that tests for the end too late adds a
 * byte, and one that reads with >> loses the white space.
 */
export function notDecoded(start: number): KnownMistake {
  return {
    id: "not-decoded",
    summary: "copies the compressed bytes without decoding them",
    message: "The compressed bytes are copied to the output, and not decoded.",
    hint: "Turn the codes back into the original's bytes, and write those.",
    rewrite(_, { fed, output }) {
      const skipping = MISREADINGS["skip-white-space"];
      const copy = fed.subarray(start);
      const isCopy = output && [copy, skipping(copy), skipping(fed).subarray(start)]
        .some((seen) => output.length <= seen.length + 1 && startsWith(output, seen));
      return isCopy ? output : copy;
    },
  };
}

/** `isModelled` says that these follow a mistaken decoder of the format. */
export function decodedMistakes(
  { format, isOurLayout, hasReference }: Role,
  isModelled: boolean,
): KnownMistake[] {
  const isHuffman = !hasReference && !!format.huffmanStage;
  const isRoundTrip = !isOurLayout && !hasReference;
  return [
    notDecoded(0),
    ...(isHuffman && hasOneTree(format) ? LONE_SYMBOL : []),
    ...LOSSES,
    ...(isRoundTrip ? ROUND_TRIP_LOSSES : []),
    ...(isHuffman && !isModelled && !format.dictionaryStage ? looseEnds(isRoundTrip) : []),
    // An experiment must be able to fill a buffer within its time limit.
    ...unflushedBuffers("cut-short", 0, format.course.bytesPerTimeout),
    earlyEnd("cut-short", SYMBOLS_IN_BYTE),
    WRITES_CR_LF,
    decoderInTextMode(isModelled, isRoundTrip),
    ...RE_ENCODINGS,
    leadingText(),
    ...additions("extra-output"),
  ];
}

export function anyDecoder(role: Role): Catalogue<unknown> {
  return {
    mistakes: decodedMistakes(role, false),
    write: (_, { input }) => input,
    feed: () => NOTHING,
  };
}
