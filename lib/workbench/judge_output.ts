// Judges what a student's program wrote. `diagnose` does that for the formats that it knows. An
// encoding in another format is decoded, and a decoder's output is compared with the original.

import { commonPrefixLength, equalBytes } from "../bits/bytes.ts";
import {
  diagnose,
  DIAGNOSED_FORMATS,
  type DiagnosedFormat,
  type Diagnosis,
  type Mistake,
} from "../diagnose/mod.ts";
import { HuffmaError, LimitError } from "../errors.ts";
import { explainStream } from "../explain/explain.ts";
import type { Explanation, PlacedBits, TableRow } from "../explain/explanation.ts";
import { phraseName, symbolName } from "../explain/names.ts";

import type { Format, FormatName } from "../formats/format.ts";
import { formatNamed } from "../formats/table.ts";
import { compress, decompress } from "../mod.ts";
import { inBytes } from "./limits.ts";

export interface Exercise {
  format: FormatName;
  cookie?: string;
  /** Whether `given` is plain, so that the program is an encoder, or compressed. */
  source: Explanation["source"];
  given: Uint8Array;
  /** Whether `given` was typed, and is not the very file that the program read. */
  isTyped: boolean;
  due: Uint8Array;
}

export interface OutputDifference {
  offset: number;
  /** The part of the file that holds the byte, as in "a count in the header". */
  field: string;
  /** Sentences on what was due there. */
  details: string[];
  /** Where the step that is being coded starts in the input. */
  inputOffset?: number;
}

export interface OutputJudgement {
  isRight: boolean;
  /** One sentence. */
  verdict: string;
  difference?: OutputDifference;
  mistakes: Mistake[];
  notes: string[];
  /** The two codes, where theirs is known. */
  codes?: { due: TableRow[]; theirs: TableRow[] };
}

const FIELDS: Record<string, string | undefined> = {
  magic: "the magic number",
  count: "a count in the header",
  code: "a code",
  pair: "a pair",
  stop: "the STOP pair",
  end: "what follows the end",
};

const RIGHT: OutputJudgement = {
  isRight: true,
  verdict: "Your output is right.",
  mistakes: [],
  notes: [],
};
const WRONG: OutputJudgement = { ...RIGHT, isRight: false, verdict: "Your output is wrong." };

function recoveredCodes(
  { codes, mistakes }: Diagnosis,
  { given, format }: Exercise,
): OutputJudgement["codes"] {
  const entries = codes ?? mistakes.find(({ codes, alternative }) => codes && !alternative)?.codes;
  if (!entries) return undefined;
  const { table } = explainStream(formatNamed(format), [compress(given, format)], { count: 1 });
  const counts = new Map(table.map(({ symbol, count }) => [symbol, count]));
  const theirs = entries.map(({ byte, actual }) => ({
    symbol: byte,
    count: counts.get(byte),
    code: actual,
  }));
  return { due: table, theirs };
}

function byDiagnosis(
  exercise: Exercise,
  output: Uint8Array,
  format: DiagnosedFormat,
): OutputJudgement {
  const { given, due, cookie } = exercise;
  const diagnosis = diagnose(given, output, format, { cookie });
  const { firstDifference, mistakes, notes } = diagnosis;
  if (!firstDifference) {
    const free = "It differs from the download only where the format leaves a choice.";
    return { ...RIGHT, notes: equalBytes(due, output) ? [] : [free] };
  }
  const { offset, field, message, rule, inputOffset } = firstDifference;
  const details = [message, `Rule: ${rule}`];
  if (commonPrefixLength(due, output) < offset) {
    details.push("Earlier bytes differ only where the format leaves a choice.");
  }
  return {
    ...WRONG,
    difference: { offset, field: FIELDS[field] ?? `the ${field}`, details, inputOffset },
    mistakes,
    notes: mistakes.length > 0 ? notes : ["No known mistake fits these bytes.", ...notes],
    codes: recoveredCodes(diagnosis, exercise),
  };
}

/** Names the part of our own encoding that holds the byte at `offset`. */
function fieldAt(offset: number, due: Uint8Array, format: Format): string {
  if (offset >= due.length) return FIELDS.end!;
  const [start, here] = [0, offset].map((fromOffset) =>
    explainStream(format, [due], { fromOffset, count: 1 })
  );
  const field = start.header.find((field) =>
    offset >= field.offset && offset < field.offset + field.size
  );
  if (field) return `the header's field "${field.name}"`;
  // `fileBytes` starts with the first byte that holds a code.
  if (offset < (start.fileBytes[0]?.offset ?? due.length)) return "the header's table";
  const isHere = ({ places }: PlacedBits): boolean =>
    places.some((place) => place.offset === offset);
  const step = format.huffmanStage ? here.symbols.find(isHere) : here.phrases.find(isHere);
  if (step) {
    return `the code of ${"length" in step ? phraseName(step) : symbolName(step.symbol, format)}`;
  }
  return offset === due.length - 1 ? "the last byte" : "the codes";
}

/** Why the output is no encoding of the input; undefined if it is one. */
function faultInDecoding({ format, given }: Exercise, output: Uint8Array): string | undefined {
  try {
    let warning: string | undefined;
    const decoded = decompress(output, format, {
      maxOutput: given.length,
      onWarning: (text) => warning = text,
    });
    if (equalBytes(decoded, given)) {
      return warning && `It decodes to the input, but huffma ${warning}.`;
    }
    const agreed = commonPrefixLength(decoded, given);
    return `It decodes to ${inBytes(decoded.length)}, which part from the input at byte ${agreed}.`;
  } catch (error) {
    if (error instanceof LimitError) return "It decodes to more bytes than the input has.";
    if (error instanceof HuffmaError) return `It cannot be decoded: ${error.message}.`;
    throw error;
  }
}

/** The two codes, in a format whose header holds the code. */
function storedCodes(
  due: Uint8Array,
  output: Uint8Array,
  format: Format,
): OutputJudgement["codes"] {
  if (!["table", "lengths"].includes(format.huffmanStage?.codeFrom ?? "")) return undefined;
  const [ours, theirs] = [due, output].map((bytes) => explainStream(format, [bytes], { count: 1 }));
  // A file that cannot be decoded may have its table in another layout, which we would misread.
  return theirs.error ? undefined : { due: ours.table, theirs: theirs.table };
}

function byDecoding(exercise: Exercise, output: Uint8Array): OutputJudgement {
  const { due } = exercise;
  const format = formatNamed(exercise.format);
  const offset = commonPrefixLength(due, output);
  const difference = { offset, field: fieldAt(offset, due, format), details: [] };
  const codes = storedCodes(due, output, format);
  const fault = faultInDecoding(exercise, output);
  if (!fault) {
    const verdict =
      "Your output is valid: its bytes are not huffma's, but they decode to the input.";
    return { ...RIGHT, verdict, difference, codes };
  }
  const scope =
    `Mistakes are named only in ${DIAGNOSED_FORMATS.join(" and ")}. If your course lets ` +
    "you choose the layout or the ties, your output may be right all the same: huffma grade checks it with your own decoder.";
  const verdict = `Your output is not this input in huffma's ${format.name} format.`;
  return { ...WRONG, verdict, difference, codes, notes: [fault, scope] };
}

function byComparing({ due }: Exercise, output: Uint8Array): OutputJudgement {
  const note =
    "The input file is compressed, so this was taken as a decoder's output, and compared with the original.";
  if (equalBytes(due, output)) return { ...RIGHT, notes: [note] };
  const offset = commonPrefixLength(due, output);
  const field = offset < due.length ? "the original" : FIELDS.end!;
  const difference = {
    offset,
    field,
    details: [],
    inputOffset: offset < due.length ? offset : undefined,
  };
  return { ...WRONG, difference, notes: [note] };
}

export function judgeOutput(exercise: Exercise, output: Uint8Array): OutputJudgement {
  if (exercise.source === "compressed") return byComparing(exercise, output);
  const diagnosed = DIAGNOSED_FORMATS.find((name) => name === exercise.format);
  if (diagnosed) return byDiagnosis(exercise, output, diagnosed);
  return equalBytes(exercise.due, output) ? RIGHT : byDecoding(exercise, output);
}
