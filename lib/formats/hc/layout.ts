import { latin1 } from "../../bits/bytes.ts";
import { canonicalCodes, faultInLengths } from "../../coding/canonical_code.ts";
import type { LzwRules } from "../../coding/dictionary_kernel.ts";
import type { Codes } from "../../coding/huffman_tree.ts";
import { CorruptError } from "../../errors.ts";

export const MAGIC: Uint8Array = latin1("HC");
export const LENGTH_OFFSET = 2;
export const TABLE_OFFSET = 10;
export const HEADER_SIZE = TABLE_OFFSET + 256;

export const LZW_RULES: LzwRules = {
  codeBits: 12,
  alphabet: Uint8Array.from({ length: 256 }, (_, byte) => byte),
  whenFull: "freeze",
};

/** The codes that a header's table of lengths stands for. */
export function codesOfTable(lengths: Uint8Array): Codes {
  const fault = faultInLengths(lengths);
  if (fault) throw new CorruptError(TABLE_OFFSET, fault);
  return canonicalCodes(lengths);
}
