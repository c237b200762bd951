import { BitWriter } from "../../bits/bit_writer.ts";
import { buildHuffmanTree, codesOf } from "../../coding/huffman_tree.ts";
import { countBytes } from "../reference/stages.ts";
import { checkInputSize, COOKIES, TREE_RULES } from "./layout.ts";

export function encode(bytes: Uint8Array): Uint8Array {
  checkInputSize(bytes.length);
  const counts = countBytes(bytes);
  const codes = codesOf(buildHuffmanTree(counts, TREE_RULES));

  const writer = new BitWriter();
  writer.writeBytes(COOKIES[0]);
  for (const count of counts) writer.writeBits(count, 32);
  for (const byte of bytes) writer.writeCode(codes[byte]!);
  return writer.finish();
}
