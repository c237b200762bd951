// What can be wrong with a HUFFMA5 decoder.

import { HEADER_SIZE } from "../../formats/huffma5/layout.ts";
import { encode } from "../../formats/huffma5/reference_encoder.ts";
import { CAUSES } from "../misreadings.ts";
import { decodedFaults, notDecoded } from "../naming/decoded_faults.ts";
import type { Fault, Model } from "../naming/fault.ts";
import type { Subject } from "../subject.ts";
import { codeFaults, TIES_BROKEN } from "./code_faults.ts";
import { decode, type Huffma5DecoderMistakes } from "./mistaken_decoder.ts";

type DecoderFault = Fault<Huffma5DecoderMistakes>;

const CODE = codeFaults({
  message: "The bits of each byte are read from bit 7 downward, not from bit 0 upward.",
  hint: "Take bit n of a byte with byte >> n & 1, for n from 0 up to 7.",
}, {
  message: "Each code is matched backwards, from the leaf to the root.",
  hint: "Start at the root, and follow one edge for each bit that is read.",
});

const READING_FAULTS: readonly DecoderFault[] = [
  ...[
    { payloadMisreading: "skip-white-space" } as const,
    { misreading: "skip-white-space" } as const,
  ].map((options): DecoderFault => ({
    id: "whitespace-skipped",
    message: "Bytes of the compressed file that look like white space are skipped.",
    options: { payloadMisreading: undefined, ...options },
  })),
  ...([
    "stop-at-nul",
    "stop-at-0xff",
    "stop-at-0x1a",
    "stop-at-newline",
    "stop-at-high-byte",
  ] as const).map((name): DecoderFault => ({
    id: "stopped-at-byte",
    message: "The codes are read only up to a certain byte.",
    cause: `In the codes, ${CAUSES[name][0]}.`,
    hint: CAUSES[name][1],
    options: { payloadMisreading: name },
  })),
  {
    id: "cut-short",
    message: "The last byte of the compressed file is not decoded.",
    hint: "Check the bound of the loop that reads the codes.",
    options: { payloadMisreading: "last-byte-lost" },
  },
  {
    id: "header-misread",
    message: "The first byte after the header is skipped.",
    hint: `The header is ${HEADER_SIZE} bytes, and the first code starts straight after it.`,
    options: { payloadMisreading: "first-byte-lost" },
  },
  ...[0, 1].map((headerEndsAtNewline): DecoderFault => ({
    id: "header-misread",
    message: "The counts are read only up to the first byte 0x0a, as in a count of 10.",
    hint:
      "Read the header with read or fread: get(buffer, n), getline and fgets stop at a newline.",
    options: { headerEndsAtNewline },
  })),
  ...([8, 16] as const).map((countBits): DecoderFault => ({
    id: "header-misread",
    message: `Only the low ${countBits} bits of each count are kept.`,
    hint: "Put each count together from all 4 of its bytes, lowest first, in a 32-bit type.",
    options: { countBits },
  })),
  {
    id: "last-symbol-dropped",
    message:
      "A symbol is written only if another bit follows its code, so the end is lost where the file has no padding.",
    hint: "Test for a leaf, and write its symbol, before testing for the end of the input.",
    options: { needsNextBit: true },
  },
  {
    id: "padding-decoded",
    message: "The padding of the last byte is decoded, as symbols after the real end.",
    options: { decodesPadding: true },
  },
];

export function huffma5Decoder(subject: Subject): Model<Huffma5DecoderMistakes> {
  return {
    faults: [
      ...CODE.faults,
      {
        id: "tie-break",
        message: TIES_BROKEN,
        looseness: 2,
        options: { tieRule: undefined, ownTies: true },
      },
      ...READING_FAULTS,
      notDecoded(HEADER_SIZE),
      ...decodedFaults(subject, true),
    ],
    combinations: CODE.combinations,
    run: (options, { input, fed, output }) => decode(fed, input.length, options, output),
    feed: encode,
  };
}
