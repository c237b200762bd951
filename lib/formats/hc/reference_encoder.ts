import { BitWriter } from "../../bits/bit_writer.ts";
import { canonicalCodes, MAX_CODE_LENGTH } from "../../coding/canonical_code.ts";
import { countBytes, lzwCodes } from "../reference/stages.ts";
import { LZW_RULES, MAGIC } from "./layout.ts";

interface Tree {
  weight: number;
  bytes: number[];
}

/** Each stage ends with 1 to 8 zero bits, so n bits take floor(n ÷ 8) + 1 bytes. */
function finishStage(writer: BitWriter): Uint8Array {
  writer.writeBit(0);
  return writer.finish();
}

/** The first stage: LZW codes of 12 bits. */
export function packCodes(codes: readonly number[]): Uint8Array {
  const writer = new BitWriter();
  for (const code of codes) writer.writeBits(code, LZW_RULES.codeBits);
  return finishStage(writer);
}

/** Each byte value's depth in the Huffman tree, built from a queue of leaves and one of merges. */
export function codeLengths(counts: readonly number[]): Uint8Array {
  const leaves: Tree[] = counts
    .map((weight, byte) => ({ weight, bytes: [byte] }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => a.weight - b.weight || a.bytes[0] - b.bytes[0]);
  const merged: Tree[] = [];
  const takeLighter = (): Tree =>
    ((leaves[0]?.weight ?? Infinity) < (merged[0]?.weight ?? Infinity) ? leaves : merged).shift()!;

  const depths = new Uint8Array(256);
  if (leaves.length === 1) depths[leaves[0].bytes[0]] = 1;
  while (leaves.length + merged.length > 1) {
    const [first, second] = [takeLighter(), takeLighter()];
    const bytes = [...first.bytes, ...second.bytes];
    for (const byte of bytes) depths[byte]++;
    merged.push({ weight: first.weight + second.weight, bytes });
  }
  if (Math.max(...depths) <= MAX_CODE_LENGTH) return depths;
  // Halving brings the counts closer together, which makes the tree less deep.
  return codeLengths(counts.map((count) => Math.ceil(count / 2)));
}

/** Writes the header and the second stage. `lengths` must give each byte of `stream` a code. */
export function wrapStream(
  stream: Uint8Array,
  lengths: Uint8Array = codeLengths(countBytes(stream)),
): Uint8Array {
  const writer = new BitWriter();
  writer.writeBytes(MAGIC);
  writer.writeBits(stream.length, 64);
  writer.writeBytes(lengths);
  const codes = canonicalCodes(lengths);
  for (const byte of stream) writer.writeCode(codes[byte]!);
  return finishStage(writer);
}

export function encode(bytes: Uint8Array): Uint8Array {
  return wrapStream(packCodes(lzwCodes(bytes, LZW_RULES)));
}
