// The mistakes of an LZ78 decoder.

import { commonPrefixLength, startsWith } from "../../bits/bytes.ts";
import { HEADER_SIZE } from "../../formats/lz78/layout.ts";
import { decode, type Lz78DecoderMistakes } from "../lz78/mistaken_decoder.ts";
import { encode } from "../lz78/mistaken_encoder.ts";
import type { CodingRun, Role } from "../subject.ts";
import { decodedMistakes, notDecoded } from "./any_decoder.ts";
import type { Catalogue, KnownMistake } from "./known_mistake.ts";
import { bitOrders, BLOCK, WRONG_RESETS, WRONG_WIDTHS } from "./lz78_pairs.ts";

const MISTAKES: readonly KnownMistake<Lz78DecoderMistakes>[] = [
  ...bitOrders("read"),
  ...WRONG_WIDTHS,
  ...WRONG_RESETS,
  {
    id: "stopped-at-byte",
    message: "Decoding stops at the first pair whose symbol is 0x00.",
    hint: "Only the code 0 marks the STOP pair. A symbol may be any byte.",
    options: { stopsAtZeroSymbol: true },
  },
  {
    id: "cut-short",
    message: `Only the first ${BLOCK} bytes of pairs are decoded.`,
    hint: "Fill the input buffer again each time that it is used up, even in the middle of a pair.",
    options: { readPayload: (payload) => payload.subarray(0, BLOCK) },
  },
  {
    id: "block-boundary",
    summary: "goes wrong where a buffer ends",
    message: `The last byte of each block of ${BLOCK} bytes of pairs is skipped.`,
    hint: `Read the next block only when all ${8 * BLOCK} bits of this one are used.`,
    options: { readPayload: (payload) => payload.filter((_, at) => at % BLOCK < BLOCK - 1) },
  },
];

/** So many wrong bytes are not predicted by chance. */
const TELLING_BYTES = 4;

/** Once a decoder has misread a pair it soon meets a code that is not defined, and may do anything. */
function decodeLike(options: Lz78DecoderMistakes, { input, fed, output }: CodingRun): Uint8Array {
  const bytes = decode(fed, 2 * input.length + BLOCK, options);
  const hasMisread = bytes.length >= commonPrefixLength(bytes, input) + TELLING_BYTES;
  return hasMisread && output && startsWith(output, bytes) ? output : bytes;
}

export function lz78Decoder(role: Role): Catalogue<Lz78DecoderMistakes> {
  return {
    mistakes: [...MISTAKES, notDecoded(HEADER_SIZE), ...decodedMistakes(role, true)],
    write: decodeLike,
    feed: (input) => encode(input),
  };
}
