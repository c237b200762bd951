import { crc32 } from "../../coding/checksums.ts";
import { lzwMethod, PhrasePacker, PhraseUnpacker } from "../../coding/dictionary_kernel.ts";
import type { Input, Steps } from "../../coding/steps.ts";
import { checkCrc, readPreamble, survey, writePreamble } from "../preamble.ts";
import { undefinedCode } from "../undefined_code.ts";
import {
  ALPHABET_SIZE,
  alphabetBitmap,
  HEADER_SIZE,
  MAGIC,
  phraseTooLong,
  rulesFor,
} from "./layout.ts";

export function* encode(input: Input): Steps {
  const original = yield* survey(input);
  const bitmap = alphabetBitmap(original.counts);
  yield writePreamble(MAGIC, original);
  yield bitmap;
  yield* input.rewind();
  const packer = new PhrasePacker(lzwMethod(rulesFor(bitmap)));
  yield* input.each((piece) => packer.push(piece));
  yield packer.finish();
}

export function* decode(input: Input): Steps {
  const original = yield* readPreamble(input);
  const rules = rulesFor(yield* input.take(ALPHABET_SIZE, "inside the alphabet"));
  const unpacker = new PhraseUnpacker(lzwMethod(rules), original.length);
  let crc = 0;
  const piece = yield* unpacker.decodeAll(
    input,
    () => `with ${unpacker.remaining} bytes still to come`,
    (bytes) => crc = crc32(bytes, crc),
  );
  const end = HEADER_SIZE + unpacker.bitsUsed / 8;
  if (unpacker.refusedCode !== undefined) throw undefinedCode(end, unpacker.refusedCode);
  if (unpacker.remaining < 0) throw phraseTooLong(end - 2);
  input.unread(piece.subarray(piece.length - (input.offset - end)));
  unpacker.finish();
  checkCrc(original, crc);
}
