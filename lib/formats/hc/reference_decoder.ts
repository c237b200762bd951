import { readSymbol, treeOfCodes } from "../reference/code_tree.ts";
import { LzwDictionary } from "../reference/lzw_dictionary.ts";
import type { Reader } from "../reference/reader.ts";
import { lowBitFirst, showMagic } from "../reference/show.ts";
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
  // Each symbol is 8 bits of the LZW stream. They wait in `held`, earliest bit lowest, until there
  // are enough for a code. `start` is where they begin in the LZW stream.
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
  observer.padding?.(start, lowBitFirst(held, heldWidth), "lzw-stream");

  // Padding is 1 to 8 bits, so a whole byte of it follows codes that fill their last byte.
  reader.where = "before the last byte";
  reader.padding(8 - reader.position % 8);
}
