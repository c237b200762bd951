// Mistakes of the pairs' widths, bit order and reset, which an encoder and a decoder can both make.

import { LIMIT, widthFor } from "../../formats/lz78/layout.ts";
import type { Lz78DecoderMistakes } from "../lz78/mistaken_decoder.ts";
import type { KnownMistake } from "./known_mistake.ts";

type CatalogueEntry = KnownMistake<Lz78DecoderMistakes>;

/** The course's programs read and write in blocks of this size. */
export const BLOCK = 4096;

export const CODE_WIDTH = {
  id: "code-width",
  summary: "gives codes the wrong number of bits",
  message: "Codes have the wrong width.",
  hint: "A code's width is the bit length of the next free code, taken before that code is given " +
    "out. Check the bit-length function at powers of two and above 255.",
  rarity: 2,
};

export const WRONG_WIDTHS: readonly CatalogueEntry[] = Object.entries<(next: number) => number>({
  "the width grows one pair late": (next) => widthFor(next - 1),
  "the width grows one pair early": (next) => widthFor(next + 1),
  "every code is one bit too wide": (next) => widthFor(next) + 1,
  "every code is one bit too narrow": (next) => widthFor(next) - 1,
  "the width is taken from only the low 8 bits of the next free code": (next) =>
    widthFor(next & 0xff),
  "the width stops growing at 8 bits": (next) => Math.min(widthFor(next), 8),
  "the width stops growing at 15 bits": (next) => Math.min(widthFor(next), 15),
  "every code takes 8 bits": () => 8,
  "every code takes 12 bits": () => 12,
  "every code takes 16 bits": () => 16,
}).map(([how, width]) => ({ ...CODE_WIDTH, how, options: { width } }));

export const NO_RESET = {
  id: "no-reset",
  summary: "does not reset the full dictionary as it must",
  message: "The full dictionary is not reset as it must be.",
  hint: `As soon as the next free code reaches ${LIMIT}, empty the whole dictionary and set the ` +
    "next free code to 2.",
};

const at16 = (nextCode: number) => Math.min(widthFor(nextCode), 16);
const FULL = `when the next free code reaches ${LIMIT}`;

const RESETS: readonly [how: string, options: Lz78DecoderMistakes][] = [
  [`${FULL}, the dictionary goes on growing`, { limit: Infinity }],
  [`${FULL}, the dictionary is kept as it is`, { whenFull: "freeze" }],
  [`the dictionary is reset at code ${LIMIT + 1}, not ${LIMIT}`, { limit: LIMIT + 1 }],
  [`the dictionary is reset at code ${LIMIT + 2}, not ${LIMIT}`, { limit: LIMIT + 2 }],
  [`${FULL}, the dictionary goes on growing`, { limit: Infinity, width: at16 }],
  [`${FULL}, the dictionary is kept`, { limit: LIMIT + 1, whenFull: "freeze", width: at16 }],
  [`${FULL}, it starts again but the phrases are kept`, { whenFull: "keep-phrases" }],
  [`${FULL}, the phrases are dropped but it goes on rising`, { whenFull: "keep-counting" }],
  [`${FULL}, it starts again at 0, not 2`, { restartAt: 0 }],
  [`${FULL}, it starts again at 1, not 2`, { restartAt: 1 }],
  [`${FULL}, it starts again at 3, not 2`, { restartAt: 3 }],
];

export const WRONG_RESETS: readonly CatalogueEntry[] = RESETS
  .map(([how, options]) => ({ ...NO_RESET, how, options: { limit: LIMIT, ...options } }));

/** `verb` says what the program does with the bits. */
export function bitOrders(verb: "read" | "written"): CatalogueEntry[] {
  return [
    // A program that starts at the top of each byte may take its numbers from either end.
    ...[{ reversed: "codes and symbols" } as const, {}].map((numbers): CatalogueEntry => ({
      id: "msb-first",
      message: `The bits of each byte are ${verb} from bit 7 downward.`,
      hint: "Bit n of the stream is bit n % 8 of byte n / 8, and bit 0 is the lowest.",
      options: { msbFirst: true, ...numbers },
    })),
    ...(["codes and symbols", "codes", "symbols"] as const).map((reversed): CatalogueEntry => ({
      id: "reversed-codes",
      message: `The pairs' ${reversed} are ${verb} high bit first.`,
      hint: "Both the code and the symbol of a pair go from bit 0 upward.",
      rarity: 1,
      options: { reversed },
    })),
  ];
}
