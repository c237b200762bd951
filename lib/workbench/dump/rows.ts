// Cuts a hex dump into rows, each with its offset and its words. What the words mean is not known yet.

import { isPrintable } from "../../formats/reference/show.ts";

/** A dump that cannot be read. The message says why. */
export class DumpError extends Error {
  /** Higher, the more of the dump was read before the fault. */
  readonly progress: number;

  /** Without `wordsRead`, the fault is in the line's offset, or in the line as a whole. */
  constructor(line: number, reason: string, wordsRead = -1) {
    super(`line ${line} ${reason}`);
    this.progress = line * 1000 + wordsRead;
  }
}

export interface DumpRow {
  /** From 1. */
  line: number;
  /** Its digits. Empty in a dump that has no offsets. */
  offset: string;
  /** All that follows the offset. */
  rest: string;
  words: string[];
  /** The same bytes as characters, without spaces, where the dump has such a column. */
  text?: string;
  /** The number of the `*` line that follows it, which stands for more rows like it. */
  starLine?: number;
}

/**
 * - `od`: od and hexdump. The last row is an offset alone, and gives the length.
 * - `xxd`: a colon follows each offset, and only spaces part the words from the text.
 * - `format-hex`: like xxd, but with no colon, and one byte in each word.
 * - `bare`: words alone, as from `xxd -p` or `od -An`.
 */
export type DumpLayout = "od" | "xxd" | "format-hex" | "bare";

export interface DumpRows {
  layout: DumpLayout;
  rows: DumpRow[];
  /** The numbers of the lines that are no part of the dump, such as a shell's prompt. */
  otherLines: number[];
}

const ROW = /^(\s*)([\da-f]{6,20})(:|(?=\s|$))(.*)$/is;
const FORMAT_HEX_HEADING = /^\s*(Path:|Label:|Offset\s+Bytes|-{6} -|00 01 02 03 [\dA-F ]+ 0F$)/;
/** What `hexdump -C` and the `z` of `od -t x1z` put after the words. */
const FRAMED_TEXT = /\s(\|.+\||>.+<)$/;
/** `od` indents the rows that it adds for a second type, which have no offset, by at least this. */
const SECOND_TYPE_INDENT = 7;
/** Words at the start of a line, or after a first token that may be a mistyped offset. */
const LOOSE_WORDS = /^\s*(\d\S*\s+)?([\da-f]{2})+(\s|$)/i;
const BARE_WORD = /^(0x|\\x)?([\da-f]+)$/i;

function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

/** The column of characters that a dump gives these bytes, without its spaces. */
export function textOfBytes(bytes: readonly number[]): string {
  return bytes.map((byte) => isPrintable(byte) ? String.fromCharCode(byte) : ".").join("")
    .replaceAll(" ", "");
}

function lettersOf(text: string): string {
  return text.replace(/[^\da-z]/gi, "");
}

/**
 * How many tokens are words, if the others spell the same letters and digits, in any order. The
 * spacing cannot be trusted for this: mail and chat change it, and the text may look like words.
 */
function countByText(tokens: string[], byte: RegExp, radix: number): number | undefined {
  const sorted = (text: string): string => [...text].sort().join("");
  let spelt = "";
  let left = lettersOf(tokens.join(""));
  for (const [i, token] of tokens.entries()) {
    const digits = token.match(byte) ?? [];
    if (digits.join("") !== token) return undefined;
    spelt += lettersOf(textOfBytes(digits.map((part) => parseInt(part, radix))));
    left = left.slice(token.length);
    if (spelt.length >= left.length) return sorted(spelt) === sorted(left) ? i + 1 : undefined;
  }
}

function splitRest(rest: string, layout: DumpLayout): Pick<DumpRow, "words" | "text"> {
  if (layout === "od") return { words: wordsOf(rest.replace(FRAMED_TEXT, "")) };
  const tokens = wordsOf(rest);
  // The text may be missing, or belong to bytes that were since edited. Then a wide gap decides.
  const count = countByText(tokens, /[01]{8}/g, 2) ?? countByText(tokens, /[\da-f]{2}/gi, 16) ??
    Math.min(wordsOf(rest.trim().split("  ")[0]).length, layout === "xxd" ? Infinity : 16);
  return { words: tokens.slice(0, count), text: tokens.slice(count).join("") };
}

function layoutOf([, , offset, colon, rest]: RegExpExecArray, lines: string[]): DumpLayout {
  if (colon) return "xxd";
  // hexdump -C has offsets as long as those of Format-Hex, but two spaces after them.
  const isOd = offset.length < 8 || /^ {2}\S/.test(rest) || lines.some(isOffsetAlone);
  return isOd ? "od" : "format-hex";
}

function isOffsetAlone(line: string): boolean {
  return ROW.exec(line)?.[4] === "";
}

/** The match of the first row, if the dump has offsets. */
function firstRow(lines: string[]): RegExpExecArray | undefined {
  const index = lines.findIndex((line) => ROW.test(line));
  if (index < 0) return undefined;
  const match = ROW.exec(lines[index])!;
  const [, , offset, colon, rest] = match;
  const words = wordsOf(rest);
  // In a dump with no offsets, the first word is as long as the others.
  const isWord = !colon && offset.length % 2 === 0 &&
    words.every(({ length }) => length === offset.length);
  if (/^0+$/.test(offset)) {
    return isWord && !lines.slice(index + 1).some(isOffsetAlone) ? undefined : match;
  }
  if (isWord || !colon && !offset.startsWith("0")) return undefined;
  throw new DumpError(index + 1, `starts at offset ${offset}; paste the dump from offset 0`);
}

function bareRows(lines: string[]): DumpRows {
  const rows: DumpRow[] = [];
  const otherLines: number[] = [];
  lines.forEach((rest, i) => {
    const line = i + 1;
    if (rest.trim() === "*") {
      throw new DumpError(line, "is a *, but no offset says how much it stands for; give od -v");
    }
    const tokens = wordsOf(rest.replaceAll(",", " ").replaceAll("\\x", " \\x"));
    const words = tokens.flatMap((token) => BARE_WORD.exec(token)?.[2] ?? []);
    if (words.length === tokens.length && words.length > 0) {
      rows.push({ line, offset: "", rest, words });
    } else if (words.length > tokens.length / 2) {
      const stray = tokens.find((token) => !BARE_WORD.test(token))!;
      throw new DumpError(line, `has "${stray.slice(0, 20)}", which is not in hex`);
    } else if (tokens.length > 0) otherLines.push(line);
  });
  if (rows.length === 0) {
    throw new DumpError(otherLines[0] ?? 1, "has neither an offset nor bytes in hex");
  }
  const [{ line, words }] = rows;
  if (words.length > 1 && words[0].length === 6) {
    throw new DumpError(
      line,
      "seems to have octal words, but no offsets; give od -tx1, without -An",
    );
  }
  // With no offsets, nothing would show that a line in the middle was lost.
  const inside = otherLines.find((line) => line > rows[0].line && line < rows.at(-1)!.line);
  if (inside) throw new DumpError(inside, "is not in hex");
  return { layout: "bare", rows, otherLines };
}

export function rowsOfDump(dump: string): DumpRows {
  const lines = dump.replace(/^\ufeff/, "").replaceAll("\xa0", " ").split(/\r\n|\r|\n/)
    .map((line) => line.trimEnd());
  const first = firstRow(lines);
  if (!first) return bareRows(lines);
  const layout = layoutOf(first, lines);
  const rows: DumpRow[] = [];
  const otherLines: number[] = [];
  lines.forEach((text, i) => {
    const line = i + 1;
    const isSecondType = layout === "od" && rows.length > 0 &&
      text.search(/\S/) >= first[1].length + SECOND_TYPE_INDENT;
    if (text === "" || isSecondType || FORMAT_HEX_HEADING.test(text)) return;
    const [, , offset, , rest] = ROW.exec(text) ?? [];
    if (offset) rows.push({ line, offset, rest, ...splitRest(rest, layout) });
    else if (text.trim() === "*" && rows.length > 0) rows.at(-1)!.starLine = line;
    else if (rows.length > 0 && LOOSE_WORDS.test(text)) {
      throw new DumpError(line, "has bytes but no offset; it may have been wrapped or mistyped");
    } else otherLines.push(line);
  });
  return { layout, rows, otherLines };
}
