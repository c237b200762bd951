// Says how a decoder's output differs from the original.

import { commonPrefixLength, equalBytes, hexByte, startsWith } from "../../bits/bytes.ts";
import { buildHuffmanTree, codedBits, codesOf } from "../../coding/huffman_tree.ts";
import type { FormatName } from "../../formats/format.ts";
import { TREE_RULES } from "../../formats/huffma5/layout.ts";
import type { Mistake } from "../results.ts";
import { byteCount, failure, type Finding, PASS } from "./finding.ts";

const STOPPERS = [0x00, 0x1a, 0xff];
const MAX_SEARCHED = 1 << 20;

/** Whether `output` is `original` with each byte replaced as `spell` says. */
function isRespelt(
  original: Uint8Array,
  output: Uint8Array,
  spell: (byte: number) => readonly number[],
): boolean {
  let at = 0;
  return original.every((byte) => spell(byte).every((part) => output[at++] === part)) &&
    at === output.length;
}

function isText(bytes: Uint8Array): boolean {
  return bytes.every((byte) => (byte >= 0x20 && byte < 0x7f) || [9, 10, 13].includes(byte));
}

/** HUFFMA5's padding decodes to known bytes. Elsewhere, a few bytes of the input's own will do. */
function isPadding(original: Uint8Array, extra: Uint8Array, format: FormatName): boolean {
  if (format !== "huffma5") {
    return ["huffman", "hc", "adaptive"].includes(format) && extra.length < 8 &&
      extra.every((byte) => byte !== 0x0a && original.includes(byte));
  }
  const counts = new Array<number>(256).fill(0);
  for (const byte of original) counts[byte]++;
  const codes = codesOf(buildHuffmanTree(counts, TREE_RULES));
  const zeros = codes.findIndex((code) => /^0+$/.test(code ?? ""));
  const padBits = -codedBits(counts, codes) & 7;
  return zeros >= 0 && extra.length === Math.floor(padBits / codes[zeros]!.length) &&
    extra.every((byte) => byte === zeros);
}

/** Each reading that fits, likeliest first. */
function tooShort(original: Uint8Array, output: Uint8Array, format: FormatName): Mistake[] {
  const missing = original.length - output.length;
  const next = original[output.length];
  const isHuffman = format !== "lz78" && format !== "lzw";
  const fitting = [
    isHuffman && output.length === 0 && original.every((byte) => byte === next) && {
      id: "lone-symbol-lost",
      message: "It wrote nothing for a lone symbol: an input of one distinct byte.",
      hint: "The tree is a single leaf, so there is no edge to follow. Write it count times.",
    },
    missing === 1 && {
      id: "last-symbol-dropped",
      message: "The last symbol is dropped.",
      hint: "Write a symbol as soon as its code is complete, and check the loop's bound.",
    },
    STOPPERS.includes(next) && original.indexOf(next) === output.length && {
      id: "stopped-at-byte",
      message: `The output stops at the first byte ${hexByte(next)}.`,
      hint: "Data is no C string, and no byte value means the end of the file.",
    },
    output.length === 0 && {
      id: "no-output",
      message: "It wrote nothing.",
      hint: "Check that it understands these arguments, and flushes its output.",
    },
  ].filter((mistake) => mistake !== false);
  if (fitting.length > 0) {
    return fitting.map((mistake, rank) => rank > 0 ? { ...mistake, alternative: true } : mistake);
  }
  return [{
    id: "cut-short",
    message: `The output is right as far as it goes, but lacks the last ${byteCount(missing)}.`,
    hint: "Look for a buffer that is never flushed, or a code byte taken for the end of file.",
  }];
}

function tooLong(original: Uint8Array, extra: Uint8Array, format: FormatName): Mistake {
  if (isPadding(original, extra, format)) {
    return {
      id: "padding-decoded",
      message: `The padding is decoded, as ${byteCount(extra.length)} after the real end.`,
      hint: "Stop when all the symbols are written, not when the bits run out.",
    };
  }
  const what = equalBytes(extra, Uint8Array.of(0x0a)) ? "a newline" : byteCount(extra.length);
  return {
    id: "extra-output",
    message: `The original is followed by ${what} that it does not hold.`,
    hint: "Write the data alone, stop at its end, and send any message to stderr.",
  };
}

function mistakeOf(
  original: Uint8Array,
  output: Uint8Array,
  format: FormatName,
): Mistake | undefined {
  if (startsWith(output, original)) {
    return tooLong(original, output.subarray(original.length), format);
  }
  if (original.length > MAX_SEARCHED) return;
  if (isRespelt(original, output, (byte) => byte === 0x0a ? [0x0d, byte] : [byte])) {
    return {
      id: "text-mode",
      message: "Each LF is written as CR LF.",
      hint: "Write the output in binary mode.",
    };
  }
  const utf8 = (byte: number) => byte < 0x80 ? [byte] : [0xc0 | byte >> 6, 0x80 | byte & 0x3f];
  if (isRespelt(original, output, utf8)) {
    return {
      id: "re-encoded",
      message: "Each byte from 0x80 up is written as two bytes of UTF-8.",
      hint: "Write bytes, not characters: sys.stdout.buffer, an OutputStream, a Buffer.",
    };
  }
  if (isRespelt(original, output, (byte) => byte === 0 ? [] : [byte])) {
    return {
      id: "nul-dropped",
      message: "The bytes 0x00 are left out.",
      hint: "Data is no C string, and 0 cannot stand for a node that has no symbol.",
    };
  }
  const before = output.subarray(0, Math.max(0, output.length - original.length));
  if (before.length > 0 && isText(before) && equalBytes(output.subarray(before.length), original)) {
    return {
      id: "stray-text",
      message: `There is text (${byteCount(before.length)}) before the data.`,
      hint: "Send messages to stderr.",
    };
  }
}

export function judgeDecoded(
  original: Uint8Array,
  output: Uint8Array,
  format: FormatName,
): Finding {
  if (equalBytes(original, output)) return PASS;
  const at = commonPrefixLength(original, output);
  const [wanted, found] = [original, output]
    .map((bytes) => at < bytes.length ? hexByte(bytes[at]) : "the end");
  const mistakes = at === output.length
    ? tooShort(original, output, format)
    : [mistakeOf(original, output, format) ?? []].flat();
  return failure(
    "wrong-output",
    `It wrote ${byteCount(output.length)} for an original of ${original.length}. ` +
      `At byte ${at} there should be ${wanted}, but there is ${found}.`,
    mistakes,
  );
}
