// Explains what is in "Input" or "Input file", and makes the file that the page offers for it.

import { concatBytes, equalBytes } from "../bits/bytes.ts";
import { parseCookie } from "../diagnose/mod.ts";
import { HuffmaError, LimitError } from "../errors.ts";
import { explainStream } from "../explain/explain.ts";
import { explainFile, formatOfFile } from "../explain/explain_file.ts";
import type { Explanation } from "../explain/explanation.ts";
import { type ExplanationView, renderView } from "../explain/page/view.ts";
import { isAdaptive } from "../explain/traits.ts";
import { describeForeignFile, HEAD_SIZE } from "../formats/foreign_files.ts";
import type { FormatName } from "../formats/format.ts";
import { formatNamed, FORMATS } from "../formats/table.ts";
import { compress, decompress } from "../mod.ts";
import { escapeMarkup, printable } from "../text.ts";
import { inMebibytes, MAX_ORIGINAL } from "./limits.ts";

/** How many steps the page lists at a time. */
const STEPS = 256;
const MOVER = '"From byte"';

export interface InputRequest {
  bytes: Uint8Array<ArrayBuffer>;
  /** Absent for typed text. */
  fileName?: string;
  /** If not, the file's first bytes and its name decide whether it is compressed. */
  isPlain: boolean;
  /** The format to encode in. A compressed file is read in its own. */
  format: FormatName;
  /** As `--cookie` takes it; absent for the usual one. */
  cookie?: string;
  /** The position at which the window starts. */
  from: number;
}

export interface ExplainedInput {
  format: FormatName;
  source: Explanation["source"];
  view: ExplanationView;
  window: Explanation["window"];
  /** What a program must write for this input: its encoding, or a compressed file's original. */
  due?: { bytes: Uint8Array<ArrayBuffer>; fileName: string };
}

function viewOf(explanation: Explanation, fileName?: string): Omit<ExplainedInput, "due"> {
  const { format, source, window } = explanation;
  const name = fileName === undefined ? "Your input" : printable(fileName);
  const heading = `<h2 class="name">${escapeMarkup(name)}</h2>`;
  return { format, source, window, view: renderView(explanation, heading, MOVER) };
}

function explainPlain({ bytes, fileName, format, cookie, from }: InputRequest): ExplainedInput {
  const row = formatNamed(format);
  const usual = compress(bytes, format);
  const magic = cookie === undefined ? undefined : parseCookie(cookie, row);
  const encoding = magic ? concatBytes([magic, usual.subarray(row.magics[0].length)]) : usual;
  const isReadable = !magic || row.magics.some((known) => equalBytes(known, magic));
  const explanation = explainStream(
    row,
    [isReadable ? encoding : usual],
    { from, count: STEPS },
    "plain",
  );
  if (!isReadable) {
    explanation.warnings.push("the download has your cookie, and the tables the usual one");
  }
  const foreign = fileName !== undefined && describeForeignFile(bytes.subarray(0, HEAD_SIZE));
  if (foreign) explanation.warnings.push(`this file looks like ${foreign}`);
  const due = { bytes: encoding, fileName: (fileName ?? "input") + row.suffix };
  return { ...viewOf(explanation, fileName), due };
}

function withOriginal(
  explanation: Explanation,
  { bytes, fileName = "" }: InputRequest,
): ExplainedInput {
  const { suffix } = formatNamed(explanation.format);
  const stem = fileName.toLowerCase().endsWith(suffix) && fileName.slice(0, -suffix.length);
  let due: ExplainedInput["due"];
  try {
    const original = decompress(bytes, explanation.format, { maxOutput: MAX_ORIGINAL });
    due = { bytes: original, fileName: stem || `${fileName}.original` };
  } catch (error) {
    if (!(error instanceof HuffmaError)) throw error;
    if (!explanation.error) {
      const limit = `it is over ${inMebibytes(MAX_ORIGINAL)}; use huffma decompress`;
      explanation.warnings.push(
        `the original is not offered: ${error instanceof LimitError ? limit : error.message}`,
      );
    }
  }
  return { ...viewOf(explanation, fileName), due };
}

export function explainInput(request: InputRequest): ExplainedInput {
  const { bytes, fileName = "", isPlain, from } = request;
  if (isPlain) return explainPlain(request);
  const own = formatOfFile(bytes.subarray(0, HEAD_SIZE), fileName);
  const format = own ?? formatNamed(request.format);
  if (!own && format.magics.length > 0) return explainPlain(request);
  const file = { open: () => [bytes], size: bytes.length, fileName, format };
  const explanation = explainFile(file, { from, count: STEPS });
  return explanation.source === "plain"
    ? explainPlain(request)
    : withOriginal(explanation, request);
}

/** The size of the bytes' encoding, in the adaptive formats or in the others, which are far faster. */
export function sizesOf(
  { bytes, adaptive }: { bytes: Uint8Array; adaptive: boolean },
): Record<string, number> {
  const formats = FORMATS.filter((format) => isAdaptive(format) === adaptive);
  return Object.fromEntries(formats.map(({ name }) => [name, compress(bytes, name).length]));
}
