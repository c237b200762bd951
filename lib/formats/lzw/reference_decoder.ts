import { crc32Span, type CrcSpan, EMPTY_SPAN, extendSpan } from "../../bits/crc32.ts";
import { checkCrc } from "../preamble.ts";
import { collect } from "../reference/collect.ts";
import { LzwDictionary } from "../reference/lzw_dictionary.ts";
import type { Observer } from "../reference/observer.ts";
import { readPreambleFields } from "../reference/preamble.ts";
import type { Reader } from "../reference/reader.ts";
import { undefinedCode } from "../undefined_code.ts";
import { ALPHABET_SIZE, phraseTooLong, rulesFor } from "./layout.ts";

function showAlphabet(bitmap: Uint8Array): string {
  return `one bit for each byte value, ${rulesFor(bitmap).alphabet.length} set`;
}

export function walk(reader: Reader): void {
  const { observer } = reader;
  const original = readPreambleFields(reader);
  reader.where = "inside the alphabet";
  const rules = rulesFor(reader.field("alphabet", ALPHABET_SIZE, showAlphabet));

  // With a span for each phrase, the CRC is checked without spelling any phrase out.
  const spans: CrcSpan[] = [];
  const dictionary = new LzwDictionary(rules, {
    define(phrase) {
      const before = phrase.parent ? spans[phrase.parent.code] : EMPTY_SPAN;
      spans[phrase.code] = extendSpan(before, phrase.last);
      observer.define?.(phrase);
    },
    full: (outcome) => observer.full?.(outcome),
  });

  reader.where = `before the last of the original's ${original.length} bytes`;
  let crc = 0;
  for (let remaining = original.length; remaining > 0;) {
    const { offset, position } = reader;
    const code = reader.number(rules.codeBits);
    const phrase = dictionary.take(code);
    if (!phrase) throw undefinedCode(offset, code);
    if (phrase.length > remaining) throw phraseTooLong(offset);
    observer.phrase?.(phrase, position, rules.codeBits);
    crc = crc32Span(spans[code], crc);
    remaining -= phrase.length;
  }
  reader.padding();
  checkCrc(original, crc);
}

export function decode(bytes: Uint8Array, observer?: Observer): Uint8Array {
  return collect(walk, bytes, observer);
}
