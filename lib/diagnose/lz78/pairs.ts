// The pairs that are due, and how far a payload follows them.

import { FIRST_FREE, LIMIT, widthFor } from "../../formats/lz78/layout.ts";
import { type Lz78Mistakes, pairsOf, type Reversed } from "./mistaken_encoder.ts";
import { type Account, mistake, RIGHT, together } from "../account.ts";
import { mirror, numberAt, reverseBits } from "../raw_bits.ts";

/** How many pairs fill the dictionary. */
export const PAIRS_PER_RESET = LIMIT - FIRST_FREE;

export function nextCodeAt(pair: number): number {
  return FIRST_FREE + pair % PAIRS_PER_RESET;
}

/** An input's pairs. The STOP pair is at index `count`. */
export class Pairs {
  readonly codes: Uint32Array;
  readonly bytes: Uint8Array;
  readonly widths: Uint8Array;
  /** Where each pair's phrase starts in the input. */
  readonly starts: Uint32Array;
  readonly count: number;
  readonly endsInPhrase: boolean = false;

  constructor(input: Uint8Array, mistakes: Lz78Mistakes = {}) {
    const { width = widthFor } = mistakes;
    const most = input.length + 2;
    this.codes = new Uint32Array(most);
    this.bytes = new Uint8Array(most);
    this.widths = new Uint8Array(most);
    this.starts = new Uint32Array(most);
    let index = 0;
    for (const { code, byte, nextCode, end, partial } of pairsOf(input, mistakes)) {
      this.codes[index] = code;
      this.bytes[index] = byte;
      this.widths[index] = width(nextCode);
      this.starts[++index] = end;
      if (partial) this.endsInPhrase = true;
    }
    this.count = index - 1;
  }
}

/** A payload, read on some guess at the order of its bits. */
export class PairStream {
  readonly raw: Uint8Array;
  readonly bitLength: number;
  readonly fault: Account;
  readonly #bytes: Uint8Array;
  readonly #codesReversed: boolean;
  readonly #bytesReversed: boolean;

  constructor(
    raw: Uint8Array,
    bytes: Uint8Array = raw,
    reversed: Reversed = "",
    fault: Account = RIGHT,
  ) {
    this.raw = raw;
    this.bitLength = 8 * raw.length;
    this.fault = fault;
    this.#bytes = bytes;
    this.#codesReversed = reversed.includes("codes");
    this.#bytesReversed = reversed.includes("symbols");
  }

  bits(position: number, width: number): number {
    if (width <= 24) return numberAt(this.#bytes, position, width);
    return this.bits(position, 16) | this.bits(position + 16, width - 16) << 16;
  }

  code(position: number, width: number): number {
    const code = this.bits(position, width);
    return this.#codesReversed ? reverseBits(code, width) : code;
  }

  /** Whether this pair is here, with as much of its code as fits the width. */
  has(pairs: Pairs, index: number, position: number, width: number): boolean {
    return position + width + 8 <= this.bitLength &&
      this.byte(position + width) === pairs.bytes[index] &&
      this.code(position, width) === (pairs.codes[index] & (1 << Math.min(width, 30)) - 1);
  }

  byte(position: number): number {
    const byte = this.bits(position, 8);
    return this.#bytesReversed ? reverseBits(byte, 8) : byte;
  }
}

/** Every guess, the format's own first. */
export function streamsOf(payload: Uint8Array): PairStream[] {
  const mirrored = mirror(payload);
  const msbFirst = mistake("msb-first", 3, "Each byte is filled from bit 7 downward.");
  const backwards = (what: Reversed) =>
    mistake("reversed-codes", 4, `The pairs' ${what} are written high bit first.`, {
      hint: "Send both the code and the symbol of a pair from bit 0 upward.",
    });
  return [
    new PairStream(payload),
    // A writer that fills bytes from the top may send numbers from either end.
    ...(["codes and symbols", ""] as const).map((what) =>
      new PairStream(payload, mirrored, what, msbFirst)
    ),
    ...(["codes and symbols", "codes", "symbols"] as const).map((what) =>
      new PairStream(payload, payload, what, backwards(what))
    ),
    ...(["codes", "symbols"] as const).map((what) =>
      new PairStream(payload, mirrored, what, together(msbFirst, backwards(what)))
    ),
  ];
}

/** How far a payload agrees with the pairs that are due. */
export interface Agreement {
  /** How many pairs agree. STOP is not counted. */
  matched: number;
  /** The bit after them. */
  position: number;
  /** The width at which each pair was found. */
  widths: Uint8Array;
}

export function follow(pairs: Pairs, stream: PairStream): Agreement {
  const { widths, count } = pairs;
  let matched = 0;
  let position = 0;
  while (matched < count && stream.has(pairs, matched, position, widths[matched])) {
    position += widths[matched++] + 8;
  }
  return { matched, position, widths };
}
