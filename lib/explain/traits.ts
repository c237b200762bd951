// The questions that `explain` asks of a format's row.

import type { Format } from "../formats/format.ts";

/**
 * Whether the dictionary's codes are packed into bytes (the "LZW stream"), and those bytes are
 * then Huffman-coded. If so, the Huffman symbols are not bytes of the original.
 */
export function hasTwoStages({ dictionaryStage, huffmanStage }: Format): boolean {
  return dictionaryStage !== undefined && huffmanStage !== undefined;
}

/** Whether the Huffman code changes after each symbol. */
export function isAdaptive({ huffmanStage }: Format): boolean {
  return huffmanStage?.codeFrom === "earlier-symbols";
}

/** Whether each phrase is written as a pair: the code of a known phrase, then one more byte. */
export function writesPairs({ dictionaryStage }: Format): boolean {
  return dictionaryStage?.startsWith === "empty-phrase";
}
