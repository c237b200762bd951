// Says why a program's output is not the right encoding of its input.

import { type Account, conclude, type Judge, RIGHT, together, UNEXPLAINED } from "./account.ts";
import { Huffma5Judge } from "./huffma5/judge.ts";
import { peel, type Peeled, undoScatteredText } from "./layers.ts";
import { Lz78Judge } from "./lz78/judge.ts";
import { bytesOfText, decodeText, explainLossyText, reEncoded } from "./re_encoding.ts";
import type { Diagnosis, FirstDifference } from "./types.ts";
import type { Format, FormatName } from "../formats/format.ts";
import { formatNamed } from "../formats/table.ts";
import { parseCookie } from "./cookie.ts";

export { parseCookie };
export { nameMistakes } from "./naming/name_mistakes.ts";
export type { NamedCause, Subject, Trial } from "./subject.ts";

export { formatDiagnosis } from "./report.ts";
export type { MistakeId } from "./hints.ts";
export type { CodeEntry, Diagnosis, FirstDifference, Mistake } from "./types.ts";

export const DIAGNOSED_FORMATS = ["huffma5", "lz78"] as const;
export type DiagnosedFormat = typeof DIAGNOSED_FORMATS[number];

export interface DiagnoseOptions {
  /** The `huffma5` cookie that is due, without its NUL. The default is `HUFFMA5`. */
  cookie?: string;
}

/** A payload this long does not fit two accounts by chance, so the first good one will do. */
const LONG = 64;

/**
 * Two findings are never the last word. A final CR LF is a newline, not text mode; and a wrong
 * header may be a right one that follows some text.
 */
function isGood({ cost, mistakes }: Account): boolean {
  return cost < 16 && mistakes.every(({ id }) => id !== "extra-tail" && id !== "wrong-cookie");
}

function* accounts(output: Uint8Array, judge: Judge): Generator<Account[], void> {
  const decoded = decodeText(output);
  const starts: Peeled[] = [{ bytes: output, undone: RIGHT }];
  if (decoded) {
    yield explainLossyText(output, decoded, judge);
    const bytes = bytesOfText(decoded);
    if (bytes && bytes.length < output.length) {
      starts.push({ bytes, undone: reEncoded(decoded, 4) });
    }
  }
  const explainInside = ({ bytes, undone }: Peeled) =>
    judge.explain(bytes).map((inside) => together(undone, inside));
  for (const peeled of starts.flatMap((start) => peel(start, judge)).reverse()) {
    yield explainInside(peeled);
  }
  yield undoScatteredText(output, judge).flatMap(explainInside).filter(({ cost }) =>
    cost < UNEXPLAINED
  );
}

function explain(output: Uint8Array, judge: Judge): Account[] {
  const found: Account[] = [];
  for (const more of accounts(output, judge)) {
    // At equal cost, the account with less undone stays ahead.
    found.unshift(...more);
    if (judge.expected.length > judge.headerSize + LONG && more.some(isGood)) break;
  }
  return found;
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
  const judge = JUDGES[format]!(input, output, magic);
  const firstDifference = judge.firstDifference(output);
  if (!firstDifference) return { conforms: true, mistakes: [], notes: [] };
  return { conforms: false, ...conclude(explain(output, judge)), firstDifference };
}

const JUDGES: Partial<
  Record<FormatName, (input: Uint8Array, output: Uint8Array, magic?: Uint8Array) => Judge>
> = {
  huffma5: (input, _, magic) => new Huffma5Judge(input, magic),
  lz78: (input, output, magic) => new Lz78Judge(input, output, magic),
};

/**
 * Where `output` first breaks the format, with no search for why. Undefined if it conforms.
 * `magic` is the whole cookie or magic number that is due.
 */
export function firstDifference(
  input: Uint8Array,
  output: Uint8Array,
  format: Format,
  { magic }: { magic?: Uint8Array } = {},
): FirstDifference | undefined {
  return JUDGES[format.name]!(input, output, magic).firstDifference(output);
}
