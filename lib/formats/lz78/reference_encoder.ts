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
  const emit = (code: number, byte: number): void => {
    writePair(code, byte);
    dictionary.add(code, byte, nextCode);
    if (++nextCode === LIMIT) {
      dictionary.clear();
      nextCode = FIRST_FREE;
    }
  };

  let phrase = EMPTY;
  let phraseLessLastByte = EMPTY;
  for (const byte of bytes) {
    const longer = dictionary.child(phrase, byte);
    if (longer === undefined) emit(phrase, byte);
    phraseLessLastByte = phrase;
    phrase = longer ?? EMPTY;
  }
  // The input may end in the middle of a phrase that the dictionary already holds.
  if (phrase !== EMPTY) emit(phraseLessLastByte, bytes[bytes.length - 1]);
  writePair(STOP, 0);
  return writer.finish();
}
