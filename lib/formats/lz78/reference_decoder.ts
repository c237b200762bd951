import { makePhrase, type Phrase } from "../reference/phrase.ts";
import type { Reader } from "../reference/reader.ts";
import { showHex32 } from "../reference/show.ts";
import { undefinedCode } from "../undefined_code.ts";
import { EMPTY, FIRST_FREE, HEADER_SIZE, LIMIT, STOP, widthFor } from "./layout.ts";

const EMPTY_PHRASE: Phrase = { code: EMPTY, parent: undefined, first: 0, last: 0, length: 0 };

export function walk(reader: Reader): void {
  const { observer } = reader;
  reader.where = `inside the ${HEADER_SIZE}-byte header`;
  reader.integer("magic", 4, showHex32);
  reader.integer("mode", 2, (mode) => `0o${mode.toString(8)}`);
  reader.integer("header padding", 2);

  reader.where = "before the STOP code";
  // A phrase's index is its code, so the array's length is the next free code.
  const phrases: (Phrase | undefined)[] = [undefined, EMPTY_PHRASE];
  while (true) {
    const start = reader.position;
    const width = widthFor(phrases.length);
    const code = reader.number(width);
    if (code === STOP) {
      // Some encoders cut the byte after STOP short, or leave it out.
      let byteWidth = 0;
      for (; byteWidth < 8 && reader.hasBit; byteWidth++) reader.bit();
      observer.stop?.(start, width, byteWidth);
      return reader.padding();
    }
    if (!phrases[code]) throw undefinedCode(Math.floor(start / 8), code);
    const phrase = makePhrase(phrases.length, phrases[code], reader.number(8));
    phrases.push(phrase);
    observer.phrase?.(phrase, start, width);
    observer.define?.(phrase);
    if (phrases.length === LIMIT) {
      phrases.length = FIRST_FREE;
      observer.full?.("reset");
    }
  }
}
