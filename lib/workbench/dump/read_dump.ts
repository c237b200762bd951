// Reads what xxd, hexdump, od and Format-Hex print. A dump does not say which options made it, so
// every notation, byte order and base of the offsets is tried. The offsets rule out most of them.

import { equalBytes, startsWith } from "../../bits/bytes.ts";
import { counted } from "../../text.ts";
import { inMebibytes, MAX_OUTPUT } from "../limits.ts";
import { type Notation, NOTATIONS } from "./notations.ts";
import { DumpError, type DumpRow, type DumpRows, rowsOfDump, textOfBytes } from "./rows.ts";

export interface DumpContents {
  bytes: Uint8Array;
  /** How the dump was read, as in "hex digits, in words of 2 bytes, low byte first". */
  description: string;
  /** Sentences on what the dump leaves open, and what was assumed. */
  assumptions: string[];
}

interface DumpStyle {
  notation: Notation;
  /** The base of the offsets. */
  radix: number;
  isLowFirst: boolean;
}

interface DumpReading extends DumpStyle {
  bytes: Uint8Array;
  wordSize: number;
  /** How many rows have a column of text that shows these bytes. */
  rowsConfirmed: number;
}

/** How many of a file's first bytes must be as expected, to choose a reading by them. */
const TELLING_START = 4;

function offsetOf({ line, offset }: DumpRow, radix: number): number {
  if ([...offset].some((digit) => parseInt(digit, 16) >= radix)) {
    throw new DumpError(line, `has the offset ${offset}, which is not in base ${radix}`);
  }
  const value = parseInt(offset, radix);
  if (value <= MAX_OUTPUT) return value;
  throw new DumpError(line, `has an offset past the limit of ${inMebibytes(MAX_OUTPUT)}`);
}

/** The row's bytes, repeated or cut so that they reach the next row, which is `span` bytes on. */
function fitToSpan(
  bytes: number[],
  row: DumpRow,
  next: DumpRow,
  span: number,
  padding: number,
): number[] {
  if (span <= 0) {
    throw new DumpError(next.line, `goes back to offset ${next.offset}; paste one dump only`);
  }
  const spare = bytes.length - span;
  if (row.starLine && bytes.length > 0 && spare < 0 && span % bytes.length === 0) {
    return Array.from({ length: span }, (_, i) => bytes[i % bytes.length]);
  }
  if (spare >= 0 && spare <= padding && bytes.slice(span).every((byte) => byte === 0)) {
    return bytes.slice(0, span);
  }
  throw new DumpError(
    next.line,
    `has the offset ${next.offset}, which does not follow from the ${
      counted(bytes.length, "byte")
    } ` +
      `of line ${row.line}; a line or a word may be missing`,
  );
}

/** Throws if the rows contradict the style. */
function readAs({ layout, rows }: DumpRows, style: DumpStyle): DumpReading {
  const { notation, radix, isLowFirst } = style;
  const parts: number[][] = [];
  let [wordSize, rowsConfirmed] = [0, 0];
  for (const [i, row] of rows.entries()) {
    const next = layout === "bare" ? undefined : rows.at(i + 1);
    if (!next && row.rest === "") break;
    const span = next && offsetOf(next, radix) - offsetOf(row, radix);
    const words = notation.read(row, span);
    wordSize ||= words[0]?.length ?? 0;
    const bytes = words.flatMap((word) => isLowFirst ? word.toReversed() : word);
    if (row.text && row.text === textOfBytes(bytes)) rowsConfirmed++;
    // od and hexdump fill the last word with zeros.
    const padding = next?.rest === "" ? wordSize - 1 : 0;
    parts.push(next ? fitToSpan(bytes, row, next, span!, padding) : bytes);
  }
  const bytes = new Uint8Array(parts.reduce((size, { length }) => size + length, 0));
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return { ...style, bytes, wordSize, rowsConfirmed };
}

/** The likeliest first. */
function stylesOf({ layout, rows }: DumpRows): DumpStyle[] {
  const { words } = rows[0];
  // Without offsets, only a row of short words can be from od. Anything else is in the file's order.
  const isFromOd = layout === "bare" && words.length > 1 && [4, 8].includes(words[0].length);
  const orders = layout === "od" || isFromOd
    ? [true, false]
    : layout === "xxd"
    ? [false, true]
    : [false];
  const radixes = { "od": [8, 16, 10], "xxd": [16, 10], "format-hex": [16], "bare": [16] }[layout];
  return NOTATIONS[layout].flatMap((notation) =>
    radixes.flatMap((radix) => orders.map((isLowFirst) => ({ notation, radix, isLowFirst })))
  );
}

/** Every reading that fits. If none does, throws the error of the one that came furthest. */
function readingsOf(dump: DumpRows): DumpReading[] {
  const readings: DumpReading[] = [];
  let furthest: DumpError | undefined;
  for (const style of stylesOf(dump)) {
    try {
      readings.push(readAs(dump, style));
    } catch (error) {
      if (!(error instanceof DumpError)) throw error;
      if (error.progress > (furthest?.progress ?? -1)) furthest = error;
    }
  }
  if (readings.length === 0) throw furthest;
  return readings;
}

function describe({ notation, wordSize, isLowFirst }: DumpReading): string {
  if (wordSize < 2 || wordSize > 8) return notation.name;
  return `${notation.name}, ${wordSize} bytes to a word, ${isLowFirst ? "low" : "high"} byte first`;
}

function refuseLossyDumps({ rows }: DumpRows): void {
  const named = rows.find(({ words }) => words.some((word) => /^(nul|sp|nl|soh)$/.test(word)));
  if (named) {
    throw new DumpError(named.line, "is from od -a, which drops a bit of each byte; use od -tx1");
  }
  const { starLine } = rows.at(-1)!;
  if (starLine) throw new DumpError(starLine, "is a *, and the offset that ends it is missing");
}

function doubtsAboutEnd({ layout, rows, otherLines }: DumpRows, reading: DumpReading): string[] {
  const doubts: string[] = [];
  const hasLength = rows.at(-1)!.rest === "";
  if (layout === "od" && !hasLength) {
    doubts.push("The dump lacks its last line, which gives the length, so it may be cut short.");
  }
  const padsWords = layout === "od" || layout === "bare" && reading.isLowFirst;
  if (padsWords && !hasLength && reading.wordSize > 1 && reading.bytes.at(-1) === 0) {
    doubts.push("The last byte, 00, was kept, but it may only fill up the last word.");
  }
  if (otherLines.length > 0) {
    const more = otherLines.length > 1
      ? `, like ${counted(otherLines.length - 1, "other line")},`
      : "";
    doubts.push(`Line ${otherLines[0]}${more} is no part of the dump, and was left out.`);
  }
  return doubts;
}

/**
 * Throws a `DumpError` if the text is no dump. `likelyStarts` are ways in which the file may well
 * begin, such as a magic number. They decide between readings that fit the dump equally well.
 */
export function readDump(text: string, likelyStarts: readonly Uint8Array[] = []): DumpContents {
  const dump = rowsOfDump(text);
  refuseLossyDumps(dump);
  const readings = readingsOf(dump);
  const mostConfirmed = Math.max(...readings.map(({ rowsConfirmed }) => rowsConfirmed));
  const fitting = readings.filter(({ rowsConfirmed }) => rowsConfirmed === mostConfirmed);
  const startsWell = ({ bytes }: DumpReading): boolean =>
    likelyStarts.some((start) =>
      start.length > 1 && startsWith(bytes, start.subarray(0, TELLING_START))
    );
  const chosen = fitting.find(startsWell) ?? fitting[0];
  const assumptions = doubtsAboutEnd(dump, chosen);
  const rival = fitting.find(({ bytes }) => !equalBytes(bytes, chosen.bytes));
  if (rival) {
    const other = describe(rival) === describe(chosen)
      ? `having offsets in base ${rival.radix}`
      : describe(rival);
    const why = startsWell(chosen) && !startsWell(rival)
      ? "its first bytes are those due"
      : "it is the usual one";
    assumptions.unshift(`It could also be read as ${other}. This way was assumed, as ${why}.`);
  }
  return { bytes: chosen.bytes, description: describe(chosen), assumptions };
}
