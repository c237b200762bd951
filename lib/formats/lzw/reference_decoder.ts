import { checkCrc } from "../preamble.ts";
import { LzwDictionary } from "../reference/lzw_dictionary.ts";
import { readPreambleFields } from "../reference/preamble.ts";
import type { Reader } from "../reference/reader.ts";
import { undefinedCode } from "../undefined_code.ts";
import { ALPHABET_SIZE, phraseTooLong, rulesFor } from "./layout.ts";
import { PhraseCrc } from "./phrase_crc.ts";

function showAlphabet(bitmap: Uint8Array): string {
  return `one bit for each byte value, ${rulesFor(bitmap).alphabet.length} set`;
}

export function walk(reader: Reader): void {
  const { observer } = reader;
  const original = readPreambleFields(reader);
  reader.where = "inside the alphabet";
  const rules = rulesFor(reader.field("alphabet", ALPHABET_SIZE, showAlphabet));

  reader.where = `before the last of the original's ${original.length} bytes`;
  const dictionary = new LzwDictionary(rules, observer);
  const crc = new PhraseCrc();
  for (let remaining = original.length; remaining > 0;) {
    const { offset, position } = reader;
    const code = reader.number(rules.codeBits);
    const phrase = dictionary.take(code);
    if (!phrase) throw undefinedCode(offset, code);
    if (phrase.length > remaining) throw phraseTooLong(offset);
    observer.phrase?.(phrase, position, rules.codeBits);
    crc.add(phrase);
    remaining -= phrase.length;
  }
  reader.padding();
  checkCrc(original, crc.value);
}
