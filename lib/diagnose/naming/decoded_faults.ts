// Faults that show in a decoder's output beside the original, whatever the compressed bytes were.

import { commonPrefixLength, concatBytes, hexByte, startsWith } from "../../bits/bytes.ts";
import type { Format } from "../../formats/format.ts";
import { MISREADINGS } from "../misreadings.ts";
import type { Subject } from "../subject.ts";
import type { Fault, Rewrite } from "./fault.ts";
import {
  additions,
  earlyEnd,
  LEADING_TEXT,
  NO_OUTPUT,
  onlyMessage,
  TEXT_CONVERSIONS,
  unflushedBuffers,
} from "./output_faults.ts";
import { isSlow } from "./probes.ts";

/** One byte of codes holds at most this many symbols. */
const SYMBOLS_IN_BYTE = 8;
const NOTHING = new Uint8Array(0);

function isLone(input: Uint8Array): boolean {
  return input.length > 0 && input.every((byte) => byte === input[0]);
}

/** Changes the output only where the input is one distinct byte. */
function ifLone(rewrite: (bytes: Uint8Array) => Uint8Array): Rewrite {
  return (bytes, { input }) => isLone(input) ? rewrite(input) : bytes;
}

const LONE = "a lone symbol: an input of one distinct byte";
const LONE_HINT =
  "The tree is a single leaf, so there is no edge to follow. Write that byte as often as its count says, and then stop.";

const LONE_SYMBOL_FAULTS: readonly Fault[] = [
  {
    id: "lone-symbol-lost",
    message: `Nothing is written for ${LONE}.`,
    rewrite: ifLone(() => NOTHING),
  },
  {
    id: "lone-symbol-lost",
    message: `Only one byte is written for ${LONE}.`,
    rewrite: ifLone((input) => input.subarray(0, 1)),
  },
  {
    id: "extra-output",
    message: `The output is written twice for ${LONE}.`,
    hint: LONE_HINT,
    rewrite: ifLone((input) => concatBytes([input, input])),
  },
  {
    id: "extra-output",
    message: `One byte too many is written for ${LONE}.`,
    hint: LONE_HINT,
    rewrite: ifLone(MISREADINGS["last-byte-twice"]),
  },
];

const LOSSES: readonly Fault[] = [
  NO_OUTPUT,
  // A lone symbol often has a loop of its own, which may be right.
  ...[false, true].map((sparesLone): Fault => ({
    id: "last-symbol-dropped",
    message: "The last symbol is dropped.",
    rewrite: (bytes, { input }) => sparesLone && isLone(input) ? bytes : bytes.subarray(0, -1),
  })),
  ...([[0x00, "stop-at-nul"], [0x1a, "stop-at-0x1a"], [0xff, "stop-at-0xff"]] as const).map((
    [byte, name],
  ): Fault => ({
    id: "stopped-at-byte",
    message: `The output stops at the original's first byte ${hexByte(byte)}.`,
    rewrite: MISREADINGS[name],
  })),
  { id: "nul-dropped", message: "The bytes 0x00 are left out.", rewrite: MISREADINGS["skip-nul"] },
];

/** In a round trip, the output also shows how the encoder read the input. */
const ROUND_TRIP_LOSSES: readonly Fault[] = [
  {
    id: "whitespace-skipped",
    message: "The round trip loses all white space.",
    rewrite: MISREADINGS["skip-white-space"],
  },
  {
    id: "whitespace-skipped",
    message: "The round trip loses every newline.",
    hint: "Read raw bytes with fread, getchar or get: a line reader drops the newline.",
    rewrite: MISREADINGS["skip-newlines"],
  },
];

/** The padding and the last byte of a prefix code, where the program chooses the code. */
const LOOSE_ENDS: readonly Fault[] = [
  {
    id: "padding-decoded",
    message:
      "The original is followed by a few more of its own symbols, as when the padding of the last byte is decoded.",
    looseness: 1,
    rewrite(bytes, { output = bytes }) {
      const extra = output.subarray(bytes.length);
      const isPadding = extra.length < SYMBOLS_IN_BYTE &&
        extra.every((byte) => bytes.includes(byte));
      return isPadding && startsWith(output, bytes) ? output : bytes;
    },
  },
  {
    id: "cut-short",
    message: "The last few bytes of the original are lost, and the rest is right.",
    hint:
      "Check that the encoder writes its last, partly filled byte before the file is closed, and that the decoder reads it.",
    looseness: 1,
    rewrite: (bytes, { output = bytes }) =>
      bytes.length - output.length <= SYMBOLS_IN_BYTE &&
        commonPrefixLength(bytes, output) === output.length
        ? output
        : bytes,
  },
];

/**
 * What was fed comes out again, from byte `start`. A loop that tests for the end too late adds a
 * byte, and one that reads with >> loses the white space.
 */
export function notDecoded(start: number): Fault {
  return {
    id: "not-decoded",
    message: "The compressed bytes are copied to the output, and not decoded.",
    rewrite(_, { fed, output }) {
      const skipping = MISREADINGS["skip-white-space"];
      const copy = fed.subarray(start);
      const isCopy = output && [copy, skipping(copy), skipping(fed).subarray(start)]
        .some((seen) => output.length <= seen.length + 1 && startsWith(output, seen));
      return isCopy ? output : copy;
    },
  };
}

/** Whether one distinct byte in the input gives a Huffman tree of one leaf. */
function hasLoneSymbols({ huffmanStage, dictionaryStage }: Format): boolean {
  return !!huffmanStage && !dictionaryStage && huffmanStage.codeFrom !== "earlier-symbols";
}

/** `isModelled` says that a mistaken decoder gives the faults of the codes' end exactly. */
export function decodedFaults(
  { format, trials, isOurLayout, hasReference }: Subject,
  isModelled = false,
): Fault[] {
  const isHuffman = !hasReference && !!format.huffmanStage;
  return [
    notDecoded(0),
    ...(isHuffman && hasLoneSymbols(format) ? LONE_SYMBOL_FAULTS : []),
    ...LOSSES,
    ...(isOurLayout || hasReference ? [] : ROUND_TRIP_LOSSES),
    ...(isHuffman && !isModelled && !format.dictionaryStage ? LOOSE_ENDS : []),
    ...(isSlow(format) ? [] : unflushedBuffers("cut-short")),
    earlyEnd("cut-short", SYMBOLS_IN_BYTE),
    ...TEXT_CONVERSIONS,
    LEADING_TEXT,
    ...additions("extra-output"),
    ...onlyMessage(trials),
  ];
}
