import { commonPrefixLength, equalBytes, startsWith } from "../../bits/bytes.ts";
import { lz78 } from "../../formats/table.ts";
import { HEADER_SIZE, MAGICS } from "../../formats/lz78/layout.ts";
import { runSteps } from "../../formats/run.ts";
import {
  type Account,
  type Judge,
  lowestCost,
  mistake,
  RIGHT,
  together,
  UNEXPLAINED,
  unexplained,
} from "../account.ts";
import { differByOneBit } from "../raw_bits.ts";
import type { FirstDifference } from "../types.ts";
import { unrecognised } from "../unrecognised.ts";
import { hex } from "../wording.ts";
import { findHeaderDifference, findPairDifference } from "./difference.ts";
import { Pairs } from "./pairs.ts";
import { explainPayload } from "./payload.ts";

/** No header, the magic alone, a packed struct, and structs with wider fields. */
const OTHER_HEADER_SIZES = [0, 4, 6, 10, 12, 16];

/** Undefined if the output starts with no form of the magic number. */
function explainMagic(output: Uint8Array, magics: readonly Uint8Array[]): Account | undefined {
  if (magics.some((magic) => startsWith(output, magic))) return RIGHT;
  if (!magics.some((magic) => startsWith(output, magic.toReversed()))) return undefined;
  return mistake("big-endian", 3, "The magic number is written high byte first.");
}

function wrongHeader(cost: number, message: string): Account {
  return mistake("wrong-cookie", cost, message, {
    hint: "The header is 8 bytes: the 32-bit magic number, a 16-bit mode, and two zeros.",
  });
}

export class Lz78Judge implements Judge {
  readonly headerSize = HEADER_SIZE;
  readonly markers: readonly Uint8Array[];
  readonly startAsText = /^[\x80-\uffff?]{2}[^]{0,5}\0\0/;
  readonly expected: Uint8Array;
  readonly #input: Uint8Array;
  readonly #magics: readonly Uint8Array[];
  #knownPairs?: Pairs;

  /** The header's free bytes are taken from `output`, where it has them. */
  constructor(input: Uint8Array, output: Uint8Array, magic?: Uint8Array) {
    this.#input = input;
    this.#magics = magic ? [magic] : MAGICS;
    this.markers = this.#magics.flatMap((each) => [each, each.toReversed()]);
    this.expected = runSteps((source) => lz78.encode(source, {}), input).output;
    this.expected.set(this.#magics[0]);
    if (!findHeaderDifference(output, this.#magics)) {
      this.expected.set(output.subarray(0, HEADER_SIZE));
    }
  }

  get #pairs(): Pairs {
    return this.#knownPairs ??= new Pairs(this.#input);
  }

  firstDifference(output: Uint8Array): FirstDifference | undefined {
    if (equalBytes(output, this.expected)) return undefined;
    return findHeaderDifference(output, this.#magics) ??
      findPairDifference(this.#input, this.#pairs, this.expected, output);
  }

  explain(output: Uint8Array): Account[] {
    const magic = explainMagic(output, this.#magics);
    if (output.length < HEADER_SIZE) {
      const isCut = output.length > 1 &&
        (magic || this.#magics.some((whole) => startsWith(whole, output)));
      if (!isCut) return [unrecognised(this.#input, output, "lz78")];
      return [
        together(magic ?? RIGHT, mistake("missing-tail", 12, "The output stops in the header.")),
      ];
    }

    const wrongMagic = wrongHeader(
      6,
      `The magic number's bytes are ${hex(output.subarray(0, 4))}; they must be ${
        hex(this.#magics[0])
      }.`,
    );
    const found = this.#explainFrom(output, HEADER_SIZE)
      .map((rest) => together(magic ?? wrongMagic, rest));
    for (const size of OTHER_HEADER_SIZES) {
      if (lowestCost(found) <= 8) break;
      const header = wrongHeader(8, `The header takes ${size} bytes, not ${HEADER_SIZE}.`);
      found.push(
        ...this.#explainFrom(output, size).map((rest) => together(magic ?? RIGHT, header, rest)),
      );
    }
    return found.length > 0 ? found : [unrecognised(this.#input, output, "lz78")];
  }

  /** Accounts for the pairs from `start`. If the header is wrong too, more of them must agree. */
  #explainFrom(output: Uint8Array, start: number): Account[] {
    const [due, payload] = [this.expected.subarray(HEADER_SIZE), output.subarray(start)];
    if (equalBytes(due, payload)) return [RIGHT];
    // The last phrase's pair and STOP lie within 7 bytes of the end.
    const same = commonPrefixLength(due, payload);
    if (differByOneBit(due, payload) && same < due.length - 7) {
      return [unexplained("One bit of the pairs differs, and the rest is right.")];
    }
    const hasMode = start === HEADER_SIZE && output[5] > 0 && output[6] + output[7] === 0;
    const followsMagic = start > 0 && explainMagic(output, this.#magics) !== undefined;
    if (!followsMagic && !hasMode && same < 2) return [];
    const found = explainPayload(this.#input, this.#pairs, payload);
    if ((followsMagic && start === HEADER_SIZE) || same >= 8) return found;

    const evidence = Math.min(4 * due.length, 4 * payload.length, hasMode ? UNEXPLAINED : 6);
    return found.filter(({ cost, mistakes }) =>
      cost < evidence && mistakes.every(({ id }) => id !== "missing-tail")
    );
  }
}
