// One row for each format. Whatever differs between formats is a field here, so that no other
// code needs to compare a format's name.

import * as adaptiveCodec from "./adaptive/codec.ts";
import type { Format, FormatName } from "./format.ts";
import * as hcCodec from "./hc/codec.ts";
import * as hcLayout from "./hc/layout.ts";
import * as huffma5Codec from "./huffma5/codec.ts";
import * as huffma5Layout from "./huffma5/layout.ts";
import * as huffmanCodec from "./huffman/codec.ts";
import * as huffmanLayout from "./huffman/layout.ts";
import * as lz78Codec from "./lz78/codec.ts";
import * as lz78Layout from "./lz78/layout.ts";
import * as lzwCodec from "./lzw/codec.ts";
import * as lzwLayout from "./lzw/layout.ts";

export const huffma5: Format = {
  name: "huffma5",
  method: "Huffman, counts in the header",
  suffix: ".huff",
  magics: huffma5Layout.COOKIES,
  bitOrder: "lsb-first",
  huffmanStage: { codeFrom: "counts" },
  course: {
    compress: [],
    decompress: ["-d"],
    programs: { compress: ["./huffman"], decompress: ["./huffman", "-d"] },
    fixesBytes: true,
    cookie: { notation: "text", isAnyMagicRight: false, rule: "cookie" },
    bytesPerTimeout: 1_000_000,
    longInputBytes: 40_000,
  },
  readsTwice: true,
  joins: true,
  checkInputSize: huffma5Layout.checkInputSize,
  ...huffma5Codec,
};

export const lz78: Format = {
  name: "lz78",
  method: "LZ78, growing code width",
  suffix: ".lz78",
  magics: lz78Layout.MAGICS,
  bitOrder: "lsb-first",
  dictionaryStage: { startsWith: "empty-phrase", capacity: lz78Layout.LIMIT },
  course: {
    compress: ["encode", "-i", "{in}", "-o", "{out}"],
    decompress: ["decode", "-i", "{in}", "-o", "{out}"],
    programs: {
      compress: ["./encode", "-i", "{in}", "-o", "{out}"],
      decompress: ["./decode", "-i", "{in}", "-o", "{out}"],
    },
    fixesBytes: true,
    cookie: { notation: "number", isAnyMagicRight: true, rule: "header" },
    bytesPerTimeout: 1_000_000,
    longInputBytes: 40_000,
  },
  readsTwice: false,
  recordsMode: true,
  ...lz78Codec,
};

const hc: Format = {
  name: "hc",
  method: "12-bit LZW, then canonical Huffman",
  suffix: ".hc",
  magics: [hcLayout.MAGIC],
  bitOrder: "lsb-first",
  dictionaryStage: { startsWith: "every-byte", capacity: 2 ** 12 },
  huffmanStage: { codeFrom: "lengths" },
  course: {
    compress: ["-c", "{in}", "{out}"],
    decompress: ["-d", "{in}", "{out}"],
    fixesBytes: false,
    bytesPerTimeout: 1_000_000,
    longInputBytes: 40_000,
  },
  readsTwice: true,
  ...hcCodec,
};

const adaptive: Format = {
  name: "adaptive",
  method: "Huffman, rebuilt after each symbol",
  suffix: ".comp",
  magics: [],
  bitOrder: "msb-first",
  huffmanStage: { codeFrom: "earlier-symbols" },
  course: {
    compress: ["encoder", "{in}"],
    decompress: ["decoder", "{in}"],
    programs: { compress: ["./encoder", "{in}"], decompress: ["./decoder", "{in}"] },
    outputSuffix: { compress: ".comp", decompress: ".txt" },
    fixesBytes: false,
    // Students' programs build a new tree for every byte, which can take 18 ms if not optimised.
    bytesPerTimeout: 80,
    longInputBytes: 6500,
  },
  readsTwice: false,
  ...adaptiveCodec,
};

const huffman: Format = {
  name: "huffman",
  method: "Huffman, code table in the file",
  suffix: ".hft",
  magics: [huffmanLayout.MAGIC],
  bitOrder: "lsb-first",
  huffmanStage: { codeFrom: "table" },
  course: {
    compress: ["-c1", "{in}", "{out}"],
    decompress: ["-uc1", "{in}", "{out}"],
    fixesBytes: false,
    bytesPerTimeout: 1_000_000,
    longInputBytes: 40_000,
  },
  readsTwice: true,
  ...huffmanCodec,
};

const lzw: Format = {
  name: "lzw",
  method: "16-bit LZW, alphabet in the file",
  suffix: ".lzw",
  magics: [lzwLayout.MAGIC],
  bitOrder: "lsb-first",
  dictionaryStage: { startsWith: "alphabet", capacity: 2 ** 16 },
  course: {
    compress: ["-c2", "{in}", "{out}"],
    decompress: ["-uc2", "{in}", "{out}"],
    fixesBytes: false,
    bytesPerTimeout: 1_000_000,
    longInputBytes: 40_000,
  },
  readsTwice: true,
  ...lzwCodec,
};

/** A record, so that the compiler notices a name that has no row. */
const ROWS: Record<FormatName, Format> = { huffma5, lz78, hc, adaptive, huffman, lzw };

/** Every format, the default first. Commands, help, detection, tests and benchmark all read this. */
export const FORMATS: readonly Format[] = Object.values(ROWS);

/** Throws a TypeError that lists the formats, if none has this name. */
export function formatNamed(name: string): Format {
  const format = FORMATS.find((format) => format.name === name);
  if (format) return format;
  const names = FORMATS.map((format) => format.name).join(", ");
  throw new TypeError(`Cannot use the format ${JSON.stringify(name)}: the formats are ${names}`);
}
