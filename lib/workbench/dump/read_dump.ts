// Reads what xxd, hexdump, od and Format-Hex print. A dump does not say which options made it, so
// every notation, byte order and base of the offsets is tried. The offsets rule out most of them.

import { commonPrefixLength, concatBytes, equalBytes } from "../../bits/bytes.ts";
import { counted } from "../../text.ts";
import { inMebibytes, MAX_OUTPUT } from "../limits.ts";
import { type Notation, NOTATIONS } from "./notations.ts";
import { DumpError, type DumpRow, type DumpRows, rowsOfDump, textOfBytes } from "./rows.ts";

export interface DumpContents {
  bytes: Uint8Array;
  /** How the dump was read, as in "octal words, with each word's low byte first". */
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
  bytes: Uint8Array,
  row: DumpRow,
  next: DumpRow,
  span: number,
  padding: number,
): Uint8Array {
  if (span <= 0) {
    throw new DumpError(next.line, `goes back to offset ${next.offset}; paste one dump only`);
  }
  const spare = bytes.length - span;
  if (row.starLine && spare < 0 && span % bytes.length === 0) {
    const repeated = new Uint8Array(span);
    for (let at = 0; at < span; at += bytes.length) repeated.set(bytes, at);
    return repeated;
  }
  const isPadded = spare >= 0 && spare <= padding && bytes.subarray(span).every((byte) => !byte);
  if (!row.starLine && isPadded) return bytes.subarray(0, span);
  const before = `the ${counted(bytes.length, "byte")} of line ${row.line}`;
  throw new DumpError(
    next.line,
    `has the offset ${next.offset}, which does not follow from ${before}; a line or a word may be missing`,
  );
}

/** Throws if the rows contradict the style. */
function readAs({ layout, rows }: DumpRows, style: DumpStyle): DumpReading {
  const { notation, radix, isLowFirst } = style;
  const parts: Uint8Array[] = [];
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
    const part = Uint8Array.from(bytes);
    parts.push(next ? fitToSpan(part, row, next, span!, padding) : part);
  }
  return { ...style, bytes: concatBytes(parts), wordSize, rowsConfirmed };
}

/** The values that `isLowFirst` can have, the usual one first. */
function byteOrdersOf({ layout, rows: [{ words }] }: DumpRows): boolean[] {
  if (layout === "xxd") return [false, true];
  // Without offsets, a row of short words is from od -An. Other digits are in the file's order.
  const isFromOd = layout === "bare" && words.length > 1 && [4, 8].includes(words[0].length);
  return layout === "od" || isFromOd ? [true, false] : [false];
}

/** The bases that the offsets can be in, the usual one first. */
function radixesOf({ layout, rows: [{ offset }] }: DumpRows): number[] {
  if (layout === "xxd") return [16, 10];
  // od writes 7 digits unless they are in hex. So does hexdump, whose offsets are always in hex.
  return offset.length === 7 ? [8, 16, 10] : [16];
}

/** The likeliest first. */
function stylesOf(dump: DumpRows): DumpStyle[] {
  return NOTATIONS[dump.layout].flatMap((notation) =>
    radixesOf(dump).flatMap((radix) =>
      byteOrdersOf(dump).map((isLowFirst) => ({ notation, radix, isLowFirst }))
    )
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
  return wordSize > 1 && isLowFirst
    ? `${notation.name}, with each word's low byte first`
    : notation.name;
}

/** What the dump leaves open, if two readings both fit it. */
function openQuestion(chosen: DumpReading, rival: DumpReading): string {
  if (chosen.notation !== rival.notation) return `that it is not in ${rival.notation.name}`;
  return chosen.radix === rival.radix
    ? "the order of the bytes in a word"
    : `that its offsets are in base ${chosen.radix}`;
}

/** The readings that score highest, in their order. */
function best(readings: DumpReading[], scoreOf: (reading: DumpReading) => number): DumpReading[] {
  const scores = readings.map(scoreOf);
  return readings.filter((_, i) => scores[i] === Math.max(...scores));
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
  const fitting = best(readingsOf(dump), ({ rowsConfirmed }) => rowsConfirmed);
  const likeness = ({ bytes }: DumpReading): number =>
    Math.max(
      0,
      ...likelyStarts.map((start) => {
        const agreed = commonPrefixLength(bytes, start);
        return agreed >= Math.min(TELLING_START, start.length) ? agreed : 0;
      }),
    );
  const [chosen] = best(fitting, likeness);
  const rivals = fitting.filter(({ bytes }) => !equalBytes(bytes, chosen.bytes));
  const questions = Map.groupBy(rivals, (rival) => openQuestion(chosen, rival));
  const assumptions = Array.from(questions, ([question, alike]) => {
    const isSettled = alike.every((rival) => likeness(rival) < likeness(chosen));
    const why = isSettled ? "the file then starts as it should" : "it is usual";
    return `The dump does not show ${question}: that was assumed, since ${why}.`;
  });
  assumptions.push(...doubtsAboutEnd(dump, chosen));
  return { bytes: chosen.bytes, description: describe(chosen), assumptions };
}
