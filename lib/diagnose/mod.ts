// Says why an output is wrong. `diagnose` has one input and its output; `nameMistakes` has the
// program itself, and can experiment.

import type { Format } from "../formats/format.ts";
import { formatNamed } from "../formats/table.ts";
import { DIAGNOSED_FORMATS, type DiagnosedFormat, LAYOUTS } from "./catalogue/mod.ts";
import { parseCookie } from "./cookie.ts";
import { diagnoseOutput } from "./naming/diagnose_output.ts";

import type { Diagnosis, FirstDifference } from "./types.ts";
import { describeUnrecognised } from "./unrecognised.ts";

export { DIAGNOSED_FORMATS, type DiagnosedFormat, parseCookie };
export { summaryOfMistake } from "./catalogue/mod.ts";
export { nameMistakes } from "./naming/name_mistakes.ts";
export { formatDiagnosis } from "./report.ts";
export type { CodingRun, NamedCause, Subject } from "./subject.ts";
export type { CodeEntry, Diagnosis, FirstDifference, Mistake } from "./types.ts";

export interface DiagnoseOptions {
  /** The cookie or magic number that is due, if not the usual one: `HUFFMA3`, or `0x8BADBEEF`. */
  cookie?: string;
}

/**
 * Judges what a program wrote for `input`, and names the mistakes that its bytes give evidence of.
 *
 * @example
 * ```ts
 * import { strictEqual } from "node:assert/strict";
 *
 * const cut = Uint8Array.of(0xac, 0xba, 0xad, 0xba, 0xa4, 0x81, 0, 0, 0x85);
 * strictEqual(diagnose(Uint8Array.of(97), cut, "lz78").mistakes[0].id, "missing-tail");
 * ```
 */
export function diagnose(
  input: Uint8Array,
  output: Uint8Array,
  format: DiagnosedFormat = "huffma5",
  { cookie }: DiagnoseOptions = {},
): Diagnosis {
  if (!DIAGNOSED_FORMATS.includes(format)) {
    throw new TypeError(
      `Cannot diagnose ${JSON.stringify(format)}: the formats are ${DIAGNOSED_FORMATS.join(", ")}`,
    );
  }
  const magic = cookie === undefined ? undefined : parseCookie(cookie, formatNamed(format));
  const catalogue = LAYOUTS[format].encoder(magic);
  const firstDifference = catalogue.firstDifference(input, output);
  if (!firstDifference) return { conforms: true, mistakes: [], notes: [] };
  const describeUnknown = () => describeUnrecognised(input, output, format);
  if (output.length === 0) {
    return { conforms: false, mistakes: [], notes: [describeUnknown()], firstDifference };
  }
  // Results are cached by array, and the caller may fill the same arrays again: these are new views.
  const found = diagnoseOutput(catalogue, input.subarray(), output.subarray(), describeUnknown);
  return { conforms: false, ...found, firstDifference };
}

/** Where `output` first breaks the format, with no search for why. Undefined if it conforms. */
export function firstDifference(
  input: Uint8Array,
  output: Uint8Array,
  { name }: Format,
): FirstDifference | undefined {
  const known = LAYOUTS[name];
  if (!known) throw new TypeError(`Cannot compare bytes of ${name}: its layout is not fixed`);
  return known.encoder().firstDifference(input, output);
}
