import { readSymbol, treeOfCodes } from "../reference/code_tree.ts";
import { collect } from "../reference/collect.ts";
import { LzwDictionary } from "../reference/lzw_dictionary.ts";
import type { Observer } from "../reference/observer.ts";
import { type Reader, showMagic } from "../reference/reader.ts";
import { undefinedCode } from "../undefined_code.ts";
import { codesOfTable, HEADER_SIZE, LZW_RULES, MAGIC } from "./layout.ts";

export function walk(reader: Reader): void {
  const { observer } = reader;
  reader.where = `inside the ${HEADER_SIZE}-byte header`;
  reader.field("magic", MAGIC.length, showMagic);
  const streamLength = reader.integer("LZW stream length", 8);
  const lengths = new Uint8Array(256);
  reader.table("code lengths", "one byte for each byte value", () => {
    for (let byte = 0; byte < 256; byte++) {
      lengths[byte] = reader.number(8);
      observer.entry?.(byte, reader.offset - 1, lengths[byte]);
    }
  });
  const codes = codesOfTable(lengths);
  observer.codes?.(codes);

  reader.where = `before the last of the LZW stream's ${streamLength} bytes`;
  const root = treeOfCodes(codes);
  const dictionary = new LzwDictionary(LZW_RULES, observer);
  const width = LZW_RULES.codeBits;
  // The LZW stream's bits that are in no code yet, the earliest lowest, and where they start.
  let held = 0;
  let heldWidth = 0;
  let start = 0;
  for (let i = 0; i < streamLength; i++) {
    held |= readSymbol(reader, root) << heldWidth;
    heldWidth += 8;
    if (heldWidth < width) continue;
    const code = held & (1 << width) - 1;
    const phrase = dictionary.take(code);
    if (!phrase) throw undefinedCode(reader.offset - 1, code);
    observer.phrase?.(phrase, start, width);
    held >>= width;
    heldWidth -= width;
    start += width;
  }
  const spare = Array.from({ length: heldWidth }, (_, place) => held >> place & 1);
  observer.padding?.(start, spare.join(""), "lzw-stream");

  // A stage that ends on a byte boundary gains a whole byte.
  reader.where = "before the last byte";
  reader.padding(8 - reader.position % 8);
}

export function decode(bytes: Uint8Array, observer?: Observer): Uint8Array {
  return collect(walk, bytes, observer);
}
