import { BitWriter } from "../../bits/bit_writer.ts";
import { latin1 } from "../../bits/bytes.ts";
import { buildHuffmanTree, type Codes, codesOf } from "../../coding/huffman_tree.ts";
import { CorruptError } from "../../errors.ts";
import { PREAMBLE_SIZE } from "../preamble.ts";

export const MAGIC: Uint8Array = latin1("HFT\x1a");

/** One row of the code table. */
export interface TableEntry {
  byte: number;
  code: string;
}

/** If only one byte value occurs, its code is `0`, so no file decodes to over 8 times its size. */
export function codesFor(counts: readonly number[]): Codes {
  return codesOf(buildHuffmanTree(counts, { firstBit: 0 }), "0");
}

export function writeTable(codes: Codes): Uint8Array {
  const writer = new BitWriter();
  writer.writeBits(codes.filter(Boolean).length, 16);
  codes.forEach((code, byte) => {
    if (!code) return;
    writer.writeBits(byte, 8);
    writer.writeBits(code.length, 8);
    writer.writeCode(code.padEnd(Math.ceil(code.length / 8) * 8, "0"));
  });
  return writer.finish();
}

function tableFault(detail: string): CorruptError {
  return new CorruptError(PREAMBLE_SIZE, `the code table ${detail}`);
}

export function checkEntryCount(entries: number, originalLength: number): void {
  if (entries > 256 || entries > originalLength || (entries === 0 && originalLength > 0)) {
    throw tableFault(`has ${entries} entries for ${originalLength} bytes`);
  }
}

/** The codes of a table. Throws unless they are the paths to all the leaves of one binary tree. */
export function codesOfTable(entries: readonly TableEntry[]): Codes {
  if (entries.some(({ byte }, i) => i > 0 && byte <= entries[i - 1].byte)) {
    throw tableFault("is not in order of byte value");
  }
  const sorted = entries.map(({ code }) => code).sort();
  if (sorted.some((code, i) => i > 0 && code.startsWith(sorted[i - 1]))) {
    throw tableFault("has a code that begins another");
  }
  // In a tree with no gaps, 2^-length adds up to 1. Here both sides are multiplied by 2^255.
  const share = sorted.reduce((sum, code) => sum + (1n << BigInt(255 - code.length)), 0n);
  if (sorted.length === 1 ? sorted[0] !== "0" : sorted.length > 1 && share !== 1n << 255n) {
    throw tableFault("is not that of a Huffman tree");
  }
  const codes = new Array<string | undefined>(256).fill(undefined);
  for (const { byte, code } of entries) codes[byte] = code;
  return codes;
}
