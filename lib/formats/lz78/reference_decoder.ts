import { collect } from "../reference/collect.ts";
import type { Observer } from "../reference/observer.ts";
import { makePhrase, type Phrase } from "../reference/phrase.ts";
import { type Reader, showHex32 } from "../reference/reader.ts";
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
  const phrases: (Phrase | undefined)[] = [undefined, EMPTY_PHRASE];
  while (true) {
    const start = reader.position;
    const width = widthFor(phrases.length);
    const code = reader.number(width);
    if (code === STOP) {
      // Some encoders cut STOP's symbol short, or leave it out.
      let symbolWidth = 0;
      for (; symbolWidth < 8 && reader.hasBit; symbolWidth++) reader.bit();
      observer.stop?.(start, width, symbolWidth);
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

export function decode(bytes: Uint8Array, observer?: Observer): Uint8Array {
  return collect(walk, bytes, observer);
}
