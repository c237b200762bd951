import { BitWriter } from "../../bits/bit_writer.ts";
import { Trie } from "../../coding/trie.ts";
import type { FileFacts } from "../format.ts";
import { DEFAULT_MODE, EMPTY, FIRST_FREE, LIMIT, MAGICS, STOP, widthFor } from "./layout.ts";

export function encode(bytes: Uint8Array, { mode = DEFAULT_MODE }: FileFacts = {}): Uint8Array {
  const writer = new BitWriter();
  writer.writeBytes(MAGICS[0]);
  writer.writeBits(mode, 16);
  writer.writeBits(0, 16);

  const dictionary = new Trie();
  let nextCode = FIRST_FREE;
  const writePair = (code: number, byte: number): void => {
    writer.writeBits(code, widthFor(nextCode));
    writer.writeBits(byte, 8);
  };

  let phrase = EMPTY;
  bytes.forEach((byte, index) => {
    const longer = dictionary.child(phrase, byte);
    // The last byte ends its phrase even if the dictionary already holds that phrase.
    if (longer !== undefined && index < bytes.length - 1) {
      phrase = longer;
      return;
    }
    writePair(phrase, byte);
    dictionary.add(phrase, byte, nextCode);
    phrase = EMPTY;
    if (++nextCode === LIMIT) {
      dictionary.clear();
      nextCode = FIRST_FREE;
    }
  });
  writePair(STOP, 0);
  return writer.finish();
}
