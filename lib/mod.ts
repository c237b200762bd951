/**
 * Huffman, adaptive Huffman, LZ78 and LZW, in the formats of the classic assignments. It uses only
 * web APIs, so it runs in Deno, Node and browsers.
 *
 * @example
 * ```ts
 * import { deepStrictEqual } from "node:assert/strict";
 *
 * const text = new TextEncoder().encode("abracadabra");
 * deepStrictEqual(decompress(compress(text, "lzw")), text);
 * ```
 *
 * @module
 */

import type { FormatName } from "./formats/format.ts";
import { FORMATS } from "./formats/table.ts";

/** The name of every format, the default first. */
export const FORMAT_NAMES: readonly FormatName[] = Object.freeze(FORMATS.map(({ name }) => name));

export type { FormatName };
export { compress, decompress } from "./api/whole.ts";
export { CompressStream, DecompressStream } from "./api/streams.ts";
export type { Bytes, CompressOptions, DecompressOptions } from "./api/options.ts";
export {
  CorruptError,
  type ErrorCode,
  HuffmaError,
  LimitError,
  TruncatedError,
  WrongFormatError,
} from "./errors.ts";

export type { ChunkCoder } from "./api/chunk_coder.ts";
export { CanonicalCode, countBytes, HuffmanDecoder, HuffmanEncoder } from "./api/huffman_coder.ts";
export { LzwDecoder, LzwEncoder, type LzwOptions } from "./api/lzw_coder.ts";
export { BitReader } from "./bits/bit_reader.ts";
export { type BitOrder, BitWriter } from "./bits/bit_writer.ts";
export { AdaptiveModel, EOF } from "./coding/adaptive_model.ts";
export { MinHeap } from "./coding/heap.ts";
export {
  buildHuffmanTree,
  type Codes,
  codesOf,
  type HuffmanNode,
  type TreeRules,
} from "./coding/huffman_tree.ts";
export { Trie } from "./coding/trie.ts";
export { WordTable } from "./coding/word_table.ts";
