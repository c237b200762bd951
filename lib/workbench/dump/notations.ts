// The ways in which dumps write bytes.

import { DumpError, type DumpLayout, type DumpRow } from "./rows.ts";

export interface Notation {
  name: string;
  /**
   * The bytes of each of the row's words, highest first. `size` is how many bytes the offsets give
   * the row, where they say. Throws if the row is not in this notation.
   */
  read(row: DumpRow, size: number | undefined): number[][];
}

const BYTES_PER_ROW = 16;

function byWord(name: string, bytesOf: (word: string) => number[] | undefined): Notation {
  const read = ({ line, words }: DumpRow): number[][] =>
    words.map((word, i) => {
      const bytes = bytesOf(word);
      if (!bytes) throw new DumpError(line, `has "${word.slice(0, 20)}" among its ${name}`, i);
      return bytes;
    });
  return { name, read };
}

/** Each word is a number that takes `size` bytes. It may be negative. */
function numbers(name: string, pattern: RegExp, radix: number, size: number): Notation {
  return byWord(name, (word) => {
    const value = parseInt(word, radix);
    if (!pattern.test(word) || value >= 256 ** size || value < -(256 ** size) / 2) return undefined;
    return Array.from({ length: size }, (_, i) => value >>> 8 * (size - 1 - i) & 0xff);
  });
}

const HEX = byWord(
  "hex digits",
  (word) =>
    word.length % 2 === 0 && /^[\da-f]+$/i.test(word)
      ? word.match(/../g)!.map((pair) => parseInt(pair, 16))
      : undefined,
);

const ESCAPES = new Map(
  Object.entries({
    "\\0": 0,
    "\\a": 7,
    "\\b": 8,
    "\\t": 9,
    "\\n": 10,
    "\\v": 11,
    "\\f": 12,
    "\\r": 13,
  }),
);

function byteOfCharacter(cell: string): number | undefined {
  if (/^ {3}[ -~]$/.test(cell)) return cell.charCodeAt(3);
  return /^ [0-3][0-7]{2}$/.test(cell) ? parseInt(cell, 8) : ESCAPES.get(cell.trimStart());
}

/** The `-c` of od and hexdump. A space is a blank cell, so the cells are found by their columns. */
const CHARACTERS: Notation = {
  name: "characters",
  read({ line, rest }, size = BYTES_PER_ROW) {
    // Spaces at the end of the row were trimmed. Some versions of od put a space before the cells.
    const cells = rest.slice(rest.length % 4).padEnd(4 * Math.min(size, BYTES_PER_ROW));
    if (rest.slice(0, rest.length % 4).trim()) throw new DumpError(line, "has lost its spacing");
    return (cells.match(/.{4}/gs) ?? []).map((cell, i) => {
      const byte = byteOfCharacter(cell);
      if (byte !== undefined) return [byte];
      throw new DumpError(line, `has "${cell.trim()}" among its characters`, i);
    });
  },
};

const DECIMAL = /^-?(0|[1-9]\d*)$/;

/** For each layout, the notations that its programs can write, the likeliest first. */
export const NOTATIONS: Record<DumpLayout, readonly Notation[]> = {
  "od": [
    numbers("octal words", /^[0-7]{6}$/, 8, 2),
    HEX,
    numbers("octal bytes", /^[0-7]{3}$/, 8, 1),
    CHARACTERS,
    numbers("decimal bytes", DECIMAL, 10, 1),
    // hexdump -d writes five digits.
    numbers("decimal words", /^(-?(0|[1-9]\d*)|\d{5})$/, 10, 2),
    numbers("octal words", /^[0-7]{11}$/, 8, 4),
    numbers("decimal words", DECIMAL, 10, 4),
  ],
  "xxd": [HEX, numbers("bits", /^[01]{8}$/, 2, 1)],
  "format-hex": [HEX],
  "bare": [HEX],
};
