// Says why an output is wrong. `diagnose` has one input and its output; `nameMistakes` has the
// program itself, and can experiment.

import { concatBytes, startsWith } from "../bits/bytes.ts";
import type { Format } from "../formats/format.ts";
import { formatNamed } from "../formats/table.ts";
import { conclude, lowestCost } from "./account.ts";
import { parseCookie } from "./cookie.ts";
import { withDoubts } from "./doubt.ts";
import { findAccounts } from "./find_accounts.ts";
import { reproductions } from "./reproductions.ts";
import { DIAGNOSED_FORMATS, type DiagnosedFormat, KNOWN_MISTAKES } from "./table.ts";
import type { Diagnosis, FirstDifference } from "./types.ts";

export { DIAGNOSED_FORMATS, type DiagnosedFormat, parseCookie };
export type { MistakeId } from "./hints.ts";
export { nameMistakes } from "./naming/name_mistakes.ts";
export { formatDiagnosis } from "./report.ts";
export type { NamedCause, Subject, Trial } from "./subject.ts";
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
  const row = formatNamed(format);
  const magic = cookie === undefined ? undefined : parseCookie(cookie, row);
  const known = KNOWN_MISTAKES[format];
  const judge = known.judge(input, output, magic);
  const firstDifference = judge.firstDifference(output);
  if (!firstDifference) return { conforms: true, mistakes: [], notes: [] };

  const { headerSize, expected } = judge;
  const accounts = findAccounts(output, judge);
  if (!magic || startsWith(output, magic)) {
    // The mistaken encoders write the usual cookie.
    const usual = magic ? concatBytes([row.magics[0], output.subarray(magic.length)]) : output;
    const toBeat = lowestCost(accounts);
    accounts.push(...reproductions(known.encoder([]), input, usual, { headerSize, toBeat }));
  }
  const payloadSize = Math.max(expected.length, output.length) - headerSize;
  const { mistakes, notes } = withDoubts(conclude(accounts), input.length, payloadSize);
  return { conforms: false, mistakes, notes, firstDifference };
}

/** Where `output` first breaks the format, with no search for why. Undefined if it conforms. */
export function firstDifference(
  input: Uint8Array,
  output: Uint8Array,
  { name }: Format,
): FirstDifference | undefined {
  const known = KNOWN_MISTAKES[name];
  if (!known) throw new TypeError(`Cannot compare bytes of ${name}: its layout is not fixed`);
  return known.judge(input, output).firstDifference(output);
}
