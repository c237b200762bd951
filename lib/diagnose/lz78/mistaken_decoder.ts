// A slow LZ78 decoder. With no options it reads the format; each option is one mistake.

import {
  EMPTY,
  FIRST_FREE,
  HEADER_SIZE,
  LIMIT,
  STOP,
  widthFor,
} from "../../formats/lz78/layout.ts";
import { mirror, numberAt } from "../raw_bits.ts";
import { asSent, type Lz78Mistakes } from "./mistaken_encoder.ts";

export interface Lz78DecoderMistakes extends
  Pick<
    Lz78Mistakes,
    "width" | "limit" | "whenFull" | "restartAt" | "msbFirst" | "reversed" | "headerSize"
  > {
  /** Takes a pair whose symbol is 0 for the STOP pair. */
  stopsAtZeroSymbol?: boolean;
  /** Gives the bytes that the program sees of the pairs. */
  readPayload?: (payload: Uint8Array) => Uint8Array;
}

/** Stops at a code that is not defined, at the end of the file, or after `most` bytes. */
export function decode(
  file: Uint8Array,
  most: number,
  mistakes: Lz78DecoderMistakes = {},
): Uint8Array {
  const { width = widthFor, limit = LIMIT, whenFull, restartAt = FIRST_FREE } = mistakes;
  const { msbFirst, reversed, headerSize = HEADER_SIZE, readPayload = (bytes) => bytes } = mistakes;
  const seen = readPayload(file.subarray(headerSize));
  const payload = msbFirst ? mirror(seen) : seen;
  const output = new Uint8Array(most);
  /** Where each phrase was first written, and its length. */
  const [starts, lengths]: number[][] = [[], []];
  [starts[EMPTY], lengths[EMPTY]] = [0, 0];
  let size = 0;
  for (let position = 0, nextCode = FIRST_FREE, index = 0;; index++) {
    const bits = width(nextCode, index);
    if (position + bits + 8 > 8 * payload.length) break;
    const code = asSent(numberAt(payload, position, bits), bits, "codes", reversed);
    const byte = asSent(numberAt(payload, position + bits, 8), 8, "symbols", reversed);
    const length = lengths[code];
    if (code === STOP || length === undefined || size + length >= most) break;
    if (byte === 0 && mistakes.stopsAtZeroSymbol) break;
    output.copyWithin(size, starts[code], starts[code] + length);
    output[size + length] = byte;
    if (nextCode !== limit) {
      [starts[nextCode], lengths[nextCode]] = [size, length + 1];
      if (++nextCode === limit && whenFull !== "freeze") nextCode = restartAt;
    }
    size += length + 1;
    position += bits + 8;
  }
  return output.subarray(0, size);
}
