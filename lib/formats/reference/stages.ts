// The steps that several reference encoders share.

import { BitWriter } from "../../bits/bit_writer.ts";
import { crc32 } from "../../bits/crc32.ts";
import type { LzwRules } from "../../coding/dictionary_kernel.ts";
import { Trie } from "../../coding/trie.ts";
import { VERSION } from "../preamble.ts";

export function countBytes(bytes: Uint8Array): number[] {
  const counts = new Array<number>(256).fill(0);
  for (let i = 0; i < bytes.length; i++) counts[bytes[i]]++;
  return counts;
}

/** A writer that holds the first 17 bytes of a `huffman` or `lzw` file. */
export function startWithPreamble(magic: Uint8Array, original: Uint8Array): BitWriter {
  const writer = new BitWriter();
  writer.writeBytes(magic);
  writer.writeBits(VERSION, 8);
  writer.writeBits(original.length, 64);
  writer.writeBits(crc32(original), 32);
  return writer;
}

/** LZW: cuts `bytes` into the longest phrases that the dictionary holds, and gives their codes. */
export function lzwCodes(bytes: Uint8Array, { codeBits, alphabet, whenFull }: LzwRules): number[] {
  if (bytes.length === 0) return [];
  const codes: number[] = [];
  const phrases = new Trie();
  let phrase = alphabet.indexOf(bytes[0]);
  for (const byte of bytes.subarray(1)) {
    const longer = phrases.child(phrase, byte);
    if (longer !== undefined) {
      phrase = longer;
      continue;
    }
    codes.push(phrase);
    const nextFree = alphabet.length + phrases.size;
    if (nextFree < 2 ** codeBits) phrases.add(phrase, byte, nextFree);
    else if (whenFull === "reset") phrases.clear();
    phrase = alphabet.indexOf(byte);
  }
  codes.push(phrase);
  return codes;
}
