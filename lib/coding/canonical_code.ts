import { buildHuffmanTree, type Codes, codesOf, type HuffmanNode } from "./huffman_tree.ts";

/** The longest code that a table of lengths may ask for. */
export const MAX_CODE_LENGTH = 31;

/** The order of the two-queue method: merged trees before leaves, and each kind as it arrived. */
export function mergedTreeFirst(a: HuffmanNode, b: HuffmanNode): boolean {
  return !a.children === !b.children ? a.order < b.order : !b.children;
}

/**
 * The depth of each byte value in the Huffman tree of `counts`: 0 if it is absent, 1 if it is
 * alone. Where the tree is deeper than 31, the counts are halved until it is not.
 */
export function codeLengthsFor(counts: ArrayLike<number>): Uint8Array {
  const codes = codesOf(buildHuffmanTree(counts, { winsTie: mergedTreeFirst }), "0");
  const lengths = Uint8Array.from(codes, (code) => code?.length ?? 0);
  if (lengths.every((length) => length <= MAX_CODE_LENGTH)) return lengths;
  return codeLengthsFor(Array.from(counts, (count) => Math.ceil(count / 2)));
}

/** Why no prefix code has these lengths; undefined if one does. Codes may be left unused. */
export function faultInLengths(lengths: Uint8Array): string | undefined {
  const longest = Math.max(...lengths);
  if (longest > MAX_CODE_LENGTH) {
    return `a code length of ${longest} is over the limit of ${MAX_CODE_LENGTH}`;
  }
  const share = lengths.reduce((sum, length) => sum + (length && 2 ** -length), 0);
  return share > 1 ? "the code lengths ask for more codes than exist" : undefined;
}

/** Assigns codes from zero, in order of length and then of symbol. */
export function canonicalCodes(lengths: Uint8Array): Codes {
  const codes = new Array<string | undefined>(lengths.length).fill(undefined);
  let next = 0;
  for (let length = 1; length <= MAX_CODE_LENGTH; length++, next *= 2) {
    lengths.forEach((own, symbol) => {
      if (own === length) codes[symbol] = (next++).toString(2).padStart(length, "0");
    });
  }
  return codes;
}
