// Mistakes of an encoder that may choose its own layout. They show only if it has chosen ours.

import { equalBytes } from "../../bits/bytes.ts";
import { runSteps } from "../../formats/run.ts";
import type { Role } from "../subject.ts";
import type { Catalogue, KnownMistake } from "./known_mistake.ts";
import { NO_OUTPUT } from "./output.ts";
import { ENCODER_IN_TEXT_MODE, WRITES_CR_LF } from "./text.ts";

export const LAST_BYTE_LOST: KnownMistake = {
  id: "missing-tail",
  message: "The encoder does not write its last byte, which holds the final bits.",
  hint:
    "Write the partly filled byte before the file is closed. A destructor that writes it runs too late if close() is called first.",
  looseness: 1,
  rewrite: (bytes, { output }) =>
    output && equalBytes(output, bytes.subarray(0, -1)) ? output : bytes,
};

export function anyEncoder({ format, hasReference }: Role): Catalogue<unknown> {
  return {
    mistakes: [
      ...hasReference ? [] : [LAST_BYTE_LOST, WRITES_CR_LF, ENCODER_IN_TEXT_MODE],
      NO_OUTPUT,
    ],
    write: (_, { fed }) =>
      hasReference ? fed : runSteps((bytes) => format.encode(bytes, {}), fed).output,
    feed: (input) => input,
  };
}
