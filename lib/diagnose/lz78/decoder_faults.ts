// What can be wrong with an LZ78 decoder.

import { HEADER_SIZE } from "../../formats/lz78/layout.ts";
import { encode } from "../../formats/lz78/reference_encoder.ts";
import { decodedFaults, notDecoded } from "../naming/decoded_faults.ts";
import type { Fault, Model } from "../naming/fault.ts";
import type { Subject } from "../subject.ts";
import { decode, type Lz78DecoderMistakes } from "./mistaken_decoder.ts";
import { bitOrders, BLOCK, PAIR_FAULTS } from "./pair_faults.ts";

const DECODER_FAULTS: readonly Fault<Lz78DecoderMistakes>[] = [
  ...bitOrders("read"),
  ...PAIR_FAULTS,
  ...[0, 4, 6].map((headerSize): Fault<Lz78DecoderMistakes> => ({
    id: "header-misread",
    message:
      `The pairs are read from byte ${headerSize} of the file, inside the ${HEADER_SIZE}-byte header.`,
    options: { headerSize },
  })),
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
    options: { firstBlockOnly: BLOCK },
  },
];

export function lz78Decoder(subject: Subject): Model<Lz78DecoderMistakes> {
  return {
    faults: [...DECODER_FAULTS, notDecoded(HEADER_SIZE), ...decodedFaults(subject, true)],
    run: (options, { input, fed }) => decode(fed, 2 * input.length + BLOCK, options),
    feed: (input) => encode(input),
  };
}
