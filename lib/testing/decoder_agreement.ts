// What the tuned and the slow decoder make of any bytes, in a form that can be compared.

import { type ErrorCode, HuffmaError } from "../errors.ts";
import { equalBytes } from "../bits/bytes.ts";
import { chooseFormat, decodeAny } from "../formats/detect.ts";
import type { Format } from "../formats/format.ts";
import { REFERENCES } from "../formats/reference/table.ts";
import { runSteps } from "../formats/run.ts";

/** Caps the output, since a valid huffma5 file of 1032 bytes can decode to 4 GiB. */
const MAX_OUTPUT = 4 << 20;

export type Decoding = Uint8Array | ErrorCode;

/** The decoded bytes, or the code of the `HuffmaError`. Any other error is a bug, and is thrown. */
function outcomeOf(decode: () => Uint8Array): Decoding {
  try {
    return decode();
  } catch (error) {
    if (error instanceof HuffmaError) return error.code;
    throw error;
  }
}

export function tunedOutcome(format: Format, bytes: Uint8Array, chunkSize?: number): Decoding {
  const expected = { format, maxOutput: MAX_OUTPUT };
  return outcomeOf(() => runSteps((input) => decodeAny(input, expected), bytes, chunkSize).output);
}

function describe(outcome: Decoding): string {
  return typeof outcome === "string" ? outcome : `${outcome.length} bytes`;
}

/** Throws unless the two decoders give the same bytes, or the same kind of error. */
export function checkDecodersAgree(
  format: Format,
  bytes: Uint8Array,
  chunkSize?: number,
): Decoding {
  const tuned = tunedOutcome(format, bytes, chunkSize);
  // The slow decoders have no output limit, and do not guess what other kind of file this is.
  if (tuned === "limit" || tuned === "wrong-format" && format.magics.length === 0) return tuned;
  const slow = outcomeOf(() => REFERENCES[chooseFormat(bytes, { format }).name].decode(bytes));
  if (
    typeof tuned === "string" || typeof slow === "string" ? tuned === slow : equalBytes(tuned, slow)
  ) {
    return tuned;
  }
  throw new Error(`the decoders differ: tuned ${describe(tuned)}, slow ${describe(slow)}`);
}
