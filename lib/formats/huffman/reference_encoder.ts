import { buildHuffmanTree, type Codes, codesOf } from "../../coding/huffman_tree.ts";
import { countBytes, startWithPreamble } from "../reference/stages.ts";
import { MAGIC } from "./layout.ts";

/** Writes a file with the given codes, which need not be the best for these bytes. */
export function encodeWithCodes(bytes: Uint8Array, codes: Codes): Uint8Array {
  const writer = startWithPreamble(MAGIC, bytes);
  writer.writeBits(codes.filter((code) => code !== undefined).length, 16);
  codes.forEach((code, byte) => {
    if (code === undefined) return;
    writer.writeBits(byte, 8);
    writer.writeBits(code.length, 8);
    writer.writeCode(code);
    while (writer.bitLength % 8 !== 0) writer.writeBit(0);
  });
  for (const byte of bytes) writer.writeCode(codes[byte]!);
  return writer.finish();
}

export function encode(bytes: Uint8Array): Uint8Array {
  const tree = buildHuffmanTree(countBytes(bytes), { firstBit: 0 });
  return encodeWithCodes(bytes, codesOf(tree, "0"));
}
