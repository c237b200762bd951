// The mistakes of a HUFFMA5 decoder.

import { HEADER_SIZE } from "../../formats/huffma5/layout.ts";
import { decode, type Huffma5DecoderMistakes } from "../huffma5/mistaken_decoder.ts";
import { encode } from "../huffma5/mistaken_encoder.ts";
import { MISREADINGS } from "../misreadings.ts";
import type { Role } from "../subject.ts";
import { decodedMistakes, notDecoded, PADDING_HINT } from "./any_decoder.ts";
import { subsets, TIE_BREAK, WRONG_TIES, wrongOrders } from "./huffma5_code.ts";
import type { Catalogue, KnownMistake } from "./known_mistake.ts";
import { WRONG_READINGS } from "./reading.ts";

type CatalogueEntry = KnownMistake<Huffma5DecoderMistakes>;

const ORDERS = wrongOrders("decompress");

const WHITE_SPACE_SKIPPED = {
  id: "whitespace-skipped",
  summary: "skips bytes that look like white space",
  message: "Bytes of the compressed file that look like white space are skipped.",
  hint:
    "Read raw bytes with fread, getchar or get: >> and scanf skip the bytes 0x09 to 0x0d and 0x20.",
};

const MISREAD_FILES: readonly CatalogueEntry[] = [
  { ...WHITE_SPACE_SKIPPED, options: { readPayload: MISREADINGS["skip-white-space"] } },
  {
    ...WHITE_SPACE_SKIPPED,
    misread: MISREADINGS["skip-white-space"],
    options: { readPayload: undefined },
  },
  ...WRONG_READINGS.filter(({ effect }) => effect === "stops").map((
    { misread, how, howHint },
  ): CatalogueEntry => ({
    id: "stopped-at-byte",
    summary: "stops at a certain byte value",
    message: "The codes are read only up to a certain byte.",
    hint: "The codes may hold any byte, so no byte value can mean the end of the file.",
    how: `in the codes, ${how}`,
    howHint,
    options: { readPayload: misread },
  })),
  {
    id: "cut-short",
    summary: "stops decoding too soon",
    message: "The last byte of the compressed file is not decoded.",
    hint: "Check the bound of the loop that reads the codes.",
    options: { readPayload: MISREADINGS["last-byte-lost"] },
  },
  {
    id: "header-misread",
    summary: "misreads the header",
    message: "The first byte after the header is skipped.",
    hint: `The header is ${HEADER_SIZE} bytes, and the first code starts straight after it.`,
    options: { readPayload: MISREADINGS["first-byte-lost"] },
  },
  ...[0, 1].map((headerEndsAtNewline): CatalogueEntry => ({
    id: "header-misread",
    message: "The counts are read only up to the first byte 0x0a, as in a count of 10.",
    hint:
      "Read the header with read or fread: get(buffer, n), getline and fgets stop at a newline.",
    options: { headerEndsAtNewline },
  })),
  ...([8, 16] as const).map((countBits): CatalogueEntry => ({
    id: "header-misread",
    message: `Only the low ${countBits} bits of each count are kept.`,
    hint: "Put each count together from all 4 of its bytes, lowest first, in a 32-bit type.",
    options: { countBits },
  })),
  {
    id: "last-symbol-dropped",
    summary: "drops the last symbol",
    message:
      "A symbol is written only if another bit follows its code, so the end is lost where the file has no padding.",
    hint: "Test for a leaf, and write its symbol, before testing for the end of the input.",
    options: { needsNextBit: true },
  },
  {
    id: "padding-decoded",
    summary: "decodes the padding of the last byte",
    message: "The padding of the last byte is decoded, as symbols after the real end.",
    hint: PADDING_HINT,
    options: { decodesPadding: true },
  },
];

export function huffma5Decoder(role: Role): Catalogue<Huffma5DecoderMistakes> {
  return {
    mistakes: [
      ...ORDERS,
      ...WRONG_TIES,
      { ...TIE_BREAK, looseness: 2, options: { tieRule: undefined, ownTies: true } },
      ...MISREAD_FILES,
      notDecoded(HEADER_SIZE),
      ...decodedMistakes(role, true),
    ],
    combinations: subsets(ORDERS, 2),
    write: (options, { input, fed, output }) => decode(fed, input.length, options, output),
    feed: (input) => encode(input),
  };
}
