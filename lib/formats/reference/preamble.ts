import { CRC_OFFSET, type Original, parsePreamble, PREAMBLE_SIZE } from "../preamble.ts";
import type { Reader } from "./reader.ts";
import { showHex32, showMagic } from "./show.ts";

/** Reads the fields that `huffman` and `lzw` both start with. */
export function readPreambleFields(reader: Reader): Original {
  const preamble = reader.peek(PREAMBLE_SIZE);
  reader.field("magic", 4, showMagic);
  reader.integer("version", 1);
  reader.integer("original length", 8);
  reader.integer("CRC-32", PREAMBLE_SIZE - CRC_OFFSET, showHex32);
  return parsePreamble(preamble);
}
