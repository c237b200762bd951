// Rules and cases that several formats share.

import { concatBytes, latin1 } from "../../lib/bits/bytes.ts";
import { CRC_OFFSET, LENGTH_OFFSET, VERSION_OFFSET } from "../../lib/formats/preamble.ts";
import { noise, type Recipe, run } from "../../lib/suite/recipe.ts";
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

/** Each of these has counts that never tie, so that it tests one thing. */
export const AWKWARD_BYTES: CaseSource[] = [
  valid("nul", "any-byte", "a\0\0b\0b\0", "A NUL ends a C string, but not the input."),
  valid("ff", "any-byte", "a\xff\xffb\xffb\xff", "0xFF read into a signed char looks like EOF."),
  valid("ctrl-z", "any-byte", "a\x1a\x1ab\x1ab\x1a", "Text mode on Windows stops at 0x1A."),
  valid("cr-lf", "any-byte", "aa\r\naa\r\naa\r\n\naa", "Text mode turns CR LF into LF, or back."),
  valid("spaces", "any-byte", " a \t a ", "Formatted input skips spaces and tabs."),
];

export const ALL_BYTES: CaseSource = valid(
  "all-bytes",
  "any-byte",
  risingBytes(256),
  "All 256 byte values occur, which is one more than a byte can count.",
);

export const TEXT: CaseSource = valid("prose", "long-input", PROSE, "A page of ordinary text.");

export const LONG_INPUTS: CaseSource[] = [
  TEXT,
  valid(
    "mixed-72k",
    "long-input",
    [noise(1, 40_000, 97, 26), run(0, 20_000), noise(2, 12_000)],
    "Letters, a run and noise cross the ends of buffers of 4, 8 and 64 KiB.",
  ),
];

export function emptyCase(why: string, tags: string[] = []): CaseSource {
  return valid("empty", "empty", "", why, tags);
}

/** Runs whose Huffman tree is a chain `depth` edges long, with no tie on the way. */
export function chainOfDepth(depth: number): Recipe {
  const counts = [1, 2, 4];
  const moreThan = (weights: number[]) => weights.reduce((sum, weight) => sum + weight, 1);
  while (counts.length < depth) counts.push(moreThan(counts.slice(0, -1)));
  // The last leaf outweighs the chain, so that the longest codes have both kinds of bit on top.
  counts.push(moreThan(counts));
  return counts.map((count, i) => run(65 + i, count));
}

/** Variants of a file of `abracadabra` whose last byte has a pad bit on top. */
export function commonReadable(file: Uint8Array): CaseSource[] {
  return [
    readable(
      "pad-bits-set",
      ABRACADABRA,
      flipped(file, -1, 0x80),
      "Pad bits may hold anything.",
    ),
    trailingBytes(file),
  ];
}

export function trailingBytes(file: Uint8Array): CaseSource {
  return readable(
    "trailing-bytes",
    ABRACADABRA,
    concatBytes([file, latin1("\nmore")]),
    "Bytes after a whole stream earn a warning, and no more.",
    ["warning"],
  );
}

export const NO_BYTES: CaseSource = invalid(
  "no-bytes",
  "wrong-format",
  new Uint8Array(0),
  "Even empty input has an encoding of a byte or more.",
);

/** What every decoder with a magic number refuses, given one of its files. */
export function commonInvalid(file: Uint8Array, headerSize: number): CaseSource[] {
  return [
    NO_BYTES,
    invalid(
      "wrong-magic",
      "wrong-format",
      flipped(file, 1, 0x20),
      "One bit of the magic is wrong.",
    ),
    invalid("cut-in-magic", "truncated", file.slice(0, 1), "The file ends after its first byte."),
    invalid(
      "cut-in-header",
      "truncated",
      file.slice(0, headerSize - 1),
      "The header is a byte short.",
    ),
    invalid("cut-after-header", "truncated", file.slice(0, headerSize), "Only the header is left."),
  ];
}

/** Damage to the first 17 bytes of a `huffman` or `lzw` file, and to its end. */
export function preambleInvalid(file: Uint8Array): CaseSource[] {
  return [
    invalid("cut-last-byte", "truncated", file.slice(0, -1), "The last code is not all there."),
    invalid(
      "version-2",
      "wrong-format",
      patched(file, VERSION_OFFSET, [2]),
      "Only version 1 exists.",
    ),
    invalid("wrong-crc", "corrupt", flipped(file, CRC_OFFSET, 1), "The CRC-32 is not the data's."),
    invalid(
      "length-over-32-bits",
      "truncated",
      patched(file, LENGTH_OFFSET + 4, [1]),
      "The length is 2^32 too large, which a decoder that reads only 32 bits of it would miss.",
    ),
    invalid(
      "largest-length",
      "truncated",
      patched(file, LENGTH_OFFSET, new Array(8).fill(0xff)),
      "A decoder must not set aside the 2^64 − 1 bytes that the header claims.",
    ),
  ];
}

/** A file of version 1, spelt out so that no change to an encoder can change it. */
export function versionOne(hex: string): CaseSource {
  const file = Uint8Array.from(hex.match(/[0-9a-f]{2}/g)!, (pair) => parseInt(pair, 16));
  return readable("version-1", ABRACADABRA, file, "Every later release must read this file.");
}

export const LZW_RULE_TEXTS: Record<string, string> = {
  "longest-match": "Each code is that of the longest phrase in the dictionary.",
  "newest-code": "A code may name the phrase that this very code defines.",
};

export const LZW_PHRASES: CaseSource[] = [
  valid("abracadabra", "longest-match", ABRACADABRA, "The phrases ab and ra are used again."),
  valid("abab", "longest-match", "abab", "The input ends inside a match, whose code is still due."),
  valid("aaa", "newest-code", "aaa", "The second code is not yet in the decoder's dictionary."),
  valid("abababa", "newest-code", "abababa", "The new phrase ends in its own first byte."),
  valid("long-run", "newest-code", [run(97, 50_000)], "Phrases grow past 255 bytes."),
];
