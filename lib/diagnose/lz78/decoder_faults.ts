// What can be wrong with an LZ78 decoder.

import { commonPrefixLength, startsWith } from "../../bits/bytes.ts";
import { HEADER_SIZE } from "../../formats/lz78/layout.ts";
import { encode } from "../../formats/lz78/reference_encoder.ts";
import { decodedFaults, notDecoded } from "../naming/decoded_faults.ts";
import type { Fault, Model } from "../naming/fault.ts";
import type { Subject, Trial } from "../subject.ts";
import { decode, type Lz78DecoderMistakes } from "./mistaken_decoder.ts";
import { bitOrders, BLOCK, PAIR_FAULTS } from "./pair_faults.ts";

const DECODER_FAULTS: readonly Fault<Lz78DecoderMistakes>[] = [
  ...bitOrders("read"),
  ...PAIR_FAULTS,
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
    options: { read: (payload) => payload.subarray(0, BLOCK) },
  },
  {
    id: "block-boundary",
    message: `The last byte of each block of ${BLOCK} bytes of pairs is skipped.`,
    hint: `Read the next block only when all ${8 * BLOCK} bits of this one are used.`,
    options: { read: (payload) => payload.filter((_, at) => at % BLOCK < BLOCK - 1) },
  },
];

/** So many wrong bytes are not foretold by chance. */
const TELLING_BYTES = 4;

/** Once a decoder is out of step it soon meets a code that is not defined, and may do anything. */
function decodeLike(options: Lz78DecoderMistakes, { input, fed, output }: Trial): Uint8Array {
  const bytes = decode(fed, 2 * input.length + BLOCK, options);
  const isOutOfStep = bytes.length >= commonPrefixLength(bytes, input) + TELLING_BYTES;
  return isOutOfStep && output && startsWith(output, bytes) ? output : bytes;
}

export function lz78Decoder(subject: Subject): Model<Lz78DecoderMistakes> {
  return {
    faults: [...DECODER_FAULTS, notDecoded(HEADER_SIZE), ...decodedFaults(subject, true)],
    run: decodeLike,
    feed: (input) => encode(input),
  };
}
