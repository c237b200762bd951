// Rules and cases that several formats share.

import { concatBytes, latin1 } from "../../lib/bits/bytes.ts";
import { CRC_OFFSET, LENGTH_OFFSET, VERSION_OFFSET } from "../../lib/formats/preamble.ts";
import { noise, type Recipe, run, text } from "../../lib/suite/recipe.ts";
import { BLOCK_SIZED_INPUTS } from "./blocks.ts";
import {
  type CaseSource,
  flipped,
  invalid,
  patched,
  PROSE,
  readable,
  risingBytes,
  valid,
} from "./source.ts";

export const COMMON_RULES: Record<string, string> = {
  "any-byte": "Every byte value is data: none ends the input, is skipped or is translated.",
  "long-input": "An input may be longer than any buffer.",
  "empty": "Empty input has an encoding, which decodes to nothing.",
  "read-variants": "A decoder reads the valid files that other encoders write.",
  "refuse-truncated": "A decoder refuses a file that ends too soon.",
  "refuse-corrupt": "A decoder refuses a file that breaks the format or contradicts its header.",
  "refuse-wrong-format": "A decoder refuses a file that is not in its format.",
};

export const ABRACADABRA: Uint8Array = latin1("abracadabra");

/** Bytes that programs tend to mishandle. No counts tie, so a wrong tie rule fails none of these. */
export const AWKWARD_BYTES: CaseSource[] = [
  valid(
    "nul",
    "any-byte",
    "a\0\0b\0b\0",
    "An input that holds NUL, the byte that ends a C string.",
  ),
  valid("ff", "any-byte", "a\xff\xffb\xffb\xff", "An input that holds the byte 0xFF."),
  valid("ctrl-z", "any-byte", "a\x1a\x1ab\x1ab\x1a", "An input that holds the byte 0x1A (Ctrl-Z)."),
  valid(
    "cr-lf",
    "any-byte",
    "aa\r\naa\r\naa\r\n\naa",
    "An input with both CR LF and LF line ends.",
  ),
  valid("spaces", "any-byte", " a \t a ", "An input that holds spaces and a tab."),
];

export const ALL_BYTES: CaseSource = valid(
  "all-bytes",
  "any-byte",
  risingBytes(256),
  "An input that holds all 256 byte values.",
);

const PROSE_PAGE: CaseSource = valid(
  "prose",
  "long-input",
  PROSE,
  "A page of ordinary text.",
  ["text"],
);

/** Ordinary text of `length` bytes, with a seed of its own so that no two cases share their start. */
export function textCase(length: number, tags: string[] = []): CaseSource {
  const why = `Ordinary text of ${length.toLocaleString("en")} bytes.`;
  return valid(`text-${length}`, "long-input", [text(length, length)], why, ["text", ...tags]);
}

/** Text that is long enough to fill the format's dictionary, and to go on well past that point. */
export function textPastFull(rule: string, length: number): CaseSource {
  const why = "Ordinary text that fills the dictionary, and goes on after that.";
  return valid("text-past-full", rule, [text(length, length)], why, ["text"]);
}

/** There are several, so that a mark does not hang on how one text happens to end. */
export const SHORT_TEXTS: CaseSource[] = [
  PROSE_PAGE,
  ...[200, 300, 400, 500, 700].map((length) => textCase(length)),
];

export const LONG_INPUTS: CaseSource[] = [
  ...SHORT_TEXTS,
  ...[3000, 12_000, 20_000, 70_000].map((length) => textCase(length)),
  valid(
    "mixed-72k",
    "long-input",
    [noise(1, 40_000, 97, 26), run(0, 20_000), noise(2, 12_000)],
    "72,000 bytes of random letters, then NULs, then random bytes.",
  ),
  ...BLOCK_SIZED_INPUTS,
];

export function emptyCase(why: string, tags: string[] = []): CaseSource {
  return valid("empty", "empty", "", why, tags);
}

/** Runs whose Huffman tree is a chain `depth` edges long, with no tie on the way. */
export function chainOfDepth(depth: number): Recipe {
  const counts = [1, 2, 4];
  const moreThan = (weights: number[]) => weights.reduce((sum, weight) => sum + weight, 1);
  while (counts.length < depth) counts.push(moreThan(counts.slice(0, -1)));
  // Each leaf so far is lighter than the chain that it joins. The last is heavier, so the longest
  // codes mix zeros and ones, and losing their first bit shows.
  counts.push(moreThan(counts));
  return counts.map((count, i) => run(65 + i, count));
}

/** Valid variants of `file`, an encoding of `abracadabra` whose very last bit is padding. */
export function commonReadable(file: Uint8Array): CaseSource[] {
  return [
    readable(
      "pad-bits-set",
      ABRACADABRA,
      flipped(file, -1, 0x80),
      "A valid file whose pad bits are not all zero.",
    ),
    trailingBytes(file),
  ];
}

export function trailingBytes(file: Uint8Array): CaseSource {
  return readable(
    "trailing-bytes",
    ABRACADABRA,
    concatBytes([file, latin1("\nmore")]),
    "A whole valid file with more bytes after it.",
    ["warning"],
  );
}

export const NO_BYTES: CaseSource = invalid(
  "no-bytes",
  "wrong-format",
  new Uint8Array(0),
  "Refusing a file of no bytes.",
);

/** What every decoder with a magic number refuses, given one of its files. */
export function commonInvalid(file: Uint8Array, headerSize: number): CaseSource[] {
  return [
    NO_BYTES,
    invalid(
      "wrong-magic",
      "wrong-format",
      flipped(file, 1, 0x20),
      "Refusing a file with one bit of its magic number flipped.",
    ),
    invalid(
      "cut-in-magic",
      "truncated",
      file.slice(0, 1),
      "Refusing a file that ends after its first byte.",
    ),
    invalid(
      "cut-in-header",
      "truncated",
      file.slice(0, headerSize - 1),
      "Refusing a file that ends one byte before the end of its header.",
    ),
    invalid(
      "cut-after-header",
      "truncated",
      file.slice(0, headerSize),
      "Refusing a file that has a header, but none of the data that must follow.",
    ),
  ];
}

/** Damage to the first 17 bytes of a `huffman` or `lzw` file, and to its end. */
export function preambleInvalid(file: Uint8Array): CaseSource[] {
  return [
    invalid(
      "cut-last-byte",
      "truncated",
      file.slice(0, -1),
      "Refusing a file that lacks its last byte.",
    ),
    invalid(
      "version-2",
      "wrong-format",
      patched(file, VERSION_OFFSET, [2]),
      "Refusing a file of version 2, which does not exist.",
    ),
    invalid(
      "wrong-crc",
      "corrupt",
      flipped(file, CRC_OFFSET, 1),
      "Refusing a file whose CRC-32 does not match its data.",
    ),
    invalid(
      "length-over-32-bits",
      "truncated",
      patched(file, LENGTH_OFFSET + 4, [1]),
      "Refusing a file whose header claims 2^32 more bytes than it holds.",
    ),
    invalid(
      "largest-length",
      "truncated",
      patched(file, LENGTH_OFFSET, new Array(8).fill(0xff)),
      "Refusing a short file whose header claims 2^64 − 1 bytes.",
    ),
  ];
}

/** A file of version 1, which every release must read. It is in hex so that no encoder can change it. */
export function versionOne(hex: string): CaseSource {
  const file = Uint8Array.from(hex.match(/[0-9a-f]{2}/g)!, (pair) => parseInt(pair, 16));
  return readable("version-1", ABRACADABRA, file, "A file in version 1 of the format.");
}

export const LZW_RULE_TEXTS: Record<string, string> = {
  "longest-match": "Each code is that of the longest phrase in the dictionary.",
  "newest-code": "A code may name the phrase that this very code defines.",
};

export const LZW_PHRASES: CaseSource[] = [
  valid(
    "abracadabra",
    "longest-match",
    ABRACADABRA,
    "An input in which the phrases ab and ra come again.",
  ),
  valid("abab", "longest-match", "abab", "An input that ends with a phrase from the dictionary."),
  valid("aaa", "newest-code", "aaa", "A code that is used in the very step that defines it."),
  valid(
    "abababa",
    "newest-code",
    "abababa",
    "A three-byte phrase that is used in the very step that defines it.",
  ),
  valid(
    "long-run",
    "newest-code",
    [run(97, 50_000)],
    "Phrases of over 256 bytes, from a run of 50,000 equal bytes.",
  ),
];
