// Faults of the pairs' widths, bit order and reset, which an encoder and a decoder can both have.

import { LIMIT, widthFor } from "../../formats/lz78/layout.ts";
import type { Fault } from "../naming/fault.ts";
import { sentence } from "../wording.ts";
import type { Lz78DecoderMistakes } from "./mistaken_decoder.ts";
import { WRONG_RESETS } from "./resets.ts";

type PairFault = Fault<Lz78DecoderMistakes>;

/** The course's programs read and write in blocks of this size. */
export const BLOCK = 4096;

export const WIDTH_RULES: Record<string, (nextCode: number) => number> = {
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
};

export const PAIR_FAULTS: readonly PairFault[] = [
  ...Object.entries(WIDTH_RULES).map(([rule, width]): PairFault => ({
    id: "code-width",
    message: "Codes have the wrong width.",
    cause: sentence(rule),
    options: { width },
  })),
  ...WRONG_RESETS.map(([what, options]): PairFault => ({
    id: "no-reset",
    message: "The full dictionary is not reset as it must be.",
    cause: `${what}.`,
    options: { limit: LIMIT, ...options },
  })),
];

/** `verb` says what the program does with the bits. */
export function bitOrders(verb: "read" | "written"): PairFault[] {
  return [
    {
      id: "msb-first",
      message: `The bits of each byte are ${verb} from bit 7 downward.`,
      hint: "Bit n of the stream is bit n % 8 of byte n / 8, and bit 0 is the lowest.",
      options: { msbFirst: true },
    },
    ...(["codes and symbols", "codes", "symbols"] as const).map((reversed): PairFault => ({
      id: "reversed-codes",
      message: `The pairs' ${reversed} are ${verb} high bit first.`,
      hint: "Both the code and the symbol of a pair go from bit 0 upward.",
      options: { reversed },
    })),
  ];
}
