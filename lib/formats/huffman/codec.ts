import { viewOf } from "../../bits/bytes.ts";
import { crc32 } from "../../coding/checksums.ts";
import type { Codes } from "../../coding/huffman_tree.ts";
import { PrefixPacker, PrefixUnpacker } from "../../coding/prefix_kernel.ts";
import type { Input, Steps } from "../../coding/steps.ts";
import { checkCrc, readPreamble, survey, writePreamble } from "../preamble.ts";
import {
  checkEntryCount,
  codesFor,
  codesOfTable,
  MAGIC,
  type TableEntry,
  writeTable,
} from "./layout.ts";

export function* encode(input: Input): Steps {
  const original = yield* survey(input);
  const codes = codesFor(original.counts);
  yield writePreamble(MAGIC, original);
  yield writeTable(codes);
  yield* input.rewind();
  yield* new PrefixPacker(codes).packAll(input);
}

function* readTable(input: Input, originalLength: number): Steps<Codes> {
  const where = "inside the code table";
  const count = viewOf(yield* input.take(2, where)).getUint16(0, true);
  checkEntryCount(count, originalLength);
  const entries: TableEntry[] = [];
  while (entries.length < count) {
    const [byte, length] = yield* input.take(2, where);
    const bits = yield* input.take(Math.ceil(length / 8), where);
    const code = Array.from({ length }, (_, i) => bits[i >> 3] >> (i & 7) & 1).join("");
    entries.push({ byte, code });
  }
  return codesOfTable(entries);
}

export function* decode(input: Input): Steps {
  const original = yield* readPreamble(input);
  const unpacker = new PrefixUnpacker(yield* readTable(input, original.length), original.length);
  let crc = 0;
  yield* unpacker.decodeAll(input, (bytes) => {
    crc = crc32(bytes, crc);
    return [bytes];
  });
  unpacker.finish();
  checkCrc(original, crc);
}
