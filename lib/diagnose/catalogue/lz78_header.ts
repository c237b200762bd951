// Mistakes that show in an LZ78 encoder's header.

import { commonPrefixLength } from "../../bits/bytes.ts";
import { FIRST_FREE, HEADER_SIZE, MODE_OFFSET, widthFor } from "../../formats/lz78/layout.ts";
import type { Lz78Mistakes } from "../lz78/mistaken_encoder.ts";
import { numberAt } from "../raw_bits.ts";
import { hex } from "../wording.ts";
import type { KnownMistake } from "./known_mistake.ts";

type CatalogueEntry = KnownMistake<Lz78Mistakes>;

const WRONG_HEADER = {
  id: "wrong-cookie",
  hint: "The header is 8 bytes: the 32-bit magic number, a 16-bit mode, and two zeros.",
  isOutsideCodes: true,
  rarity: 5,
};
const NO_HEADER = {
  ...WRONG_HEADER,
  message: "It writes no header: the output starts with the first pair.",
  hint:
    "Before the first pair, write 8 bytes: the 32-bit magic number, a 16-bit mode, and two zeros.",
  leastCodes: 3,
};

export const HEADER_SIZES: readonly CatalogueEntry[] = [
  { ...NO_HEADER, options: { headerSize: 0 } },
  ...[4, 6, 10, 12, 16].map((headerSize) => ({
    ...WRONG_HEADER,
    message: `The header takes ${headerSize} bytes, not ${HEADER_SIZE}.`,
    needsWholeOutput: headerSize > HEADER_SIZE,
    options: { headerSize },
  })),
];

export const HEADERS: readonly CatalogueEntry[] = [
  {
    id: "big-endian",
    message: "The magic number is written high byte first.",
    hint:
      "Write the low byte first: swap the bytes only on a machine that holds the high one first.",
    isOutsideCodes: true,
    options: { bigEndian: true },
  },
  ...HEADER_SIZES,
  {
    ...WRONG_HEADER,
    message: "The magic number is wrong.",
    looseness: 1,
    rarity: 2,
    describe: ({ options }) => ({
      message: `The magic number is wrong: its bytes are ${hex(options.magic!)}.`,
    }),
    infer({ bytes }, output) {
      const hasMode = output[5] > 0 && output[6] === 0 && output[7] === 0;
      const hasPairs =
        commonPrefixLength(bytes.subarray(HEADER_SIZE), output.subarray(HEADER_SIZE)) >= 3;
      return hasMode || hasPairs ? [{ magic: output.subarray(0, 4) }] : [];
    },
  },
  {
    ...NO_HEADER,
    message: "It writes no header.",
    looseness: 8,
    leastCodes: Infinity,
    // The pairs may be wrong too. Then there is no room for a magic number, or the first pair's
    // symbol, which is the input's first byte, stands in its place.
    rewrite(bytes, { input, output }) {
      if (!output?.length || output[0] === bytes[0]) return bytes.subarray(HEADER_SIZE);
      const isPair = numberAt(output, widthFor(FIRST_FREE), 8) === (input[0] ?? 0);
      return isPair || output.length < MODE_OFFSET ? output : bytes.subarray(HEADER_SIZE);
    },
  },
];
