import { concatBytes, viewOf } from "../../bits/bytes.ts";
import { canonicalCodes, codeLengthsFor } from "../../coding/canonical_code.ts";
import { lzwMethod, PhrasePacker, PhraseUnpacker } from "../../coding/dictionary_kernel.ts";
import { ByteCounter, PrefixPacker, PrefixUnpacker } from "../../coding/prefix_kernel.ts";
import type { Input, Steps } from "../../coding/steps.ts";
import { undefinedCode } from "../undefined_code.ts";
import {
  codesOfTable,
  HEADER_SIZE,
  LENGTH_OFFSET,
  LZW_RULES,
  MAGIC,
  TABLE_OFFSET,
} from "./layout.ts";

/** Both stages write floor(bits ÷ 8) + 1 bytes, so one that ends on a boundary gains this. */
const SPARE_BYTE = Uint8Array.of(0);

/** Runs the first stage over the whole input, and yields what `use` makes of its stream. */
function* lzwStage(input: Input, use: (stream: Uint8Array) => Iterable<Uint8Array>): Steps {
  const packer = new PhrasePacker(lzwMethod(LZW_RULES));
  yield* input.each(function* (piece) {
    for (const stream of packer.push(piece)) yield* use(stream);
  });
  const last = packer.finish();
  for (const output of use(packer.endedOnBoundary ? concatBytes([last, SPARE_BYTE]) : last)) {
    yield output;
  }
}

// The first stage runs twice, so that its stream need not be kept anywhere between the passes.
export function* encode(input: Input): Steps {
  const counter = new ByteCounter();
  yield* lzwStage(input, (stream) => {
    counter.add(stream);
    return [];
  });
  const counts = counter.finish();
  const lengths = codeLengthsFor(counts);

  const header = new Uint8Array(HEADER_SIZE);
  header.set(MAGIC);
  viewOf(header).setBigUint64(LENGTH_OFFSET, BigInt(counts.reduce((a, b) => a + b)), true);
  header.set(lengths, TABLE_OFFSET);
  yield header;

  yield* input.rewind();
  const packer = new PrefixPacker(canonicalCodes(lengths));
  yield* lzwStage(input, (stream) => packer.push(stream));
  const last = packer.finish();
  yield last.length > 0 ? last : SPARE_BYTE;
}

export function* decode(input: Input): Steps {
  const header = yield* input.take(HEADER_SIZE, `inside the ${HEADER_SIZE}-byte header`);
  const length = Number(viewOf(header).getBigUint64(LENGTH_OFFSET, true));
  const huffman = new PrefixUnpacker(codesOfTable(header.subarray(TABLE_OFFSET)), length);
  const lzw = new PhraseUnpacker(lzwMethod(LZW_RULES));
  yield* huffman.decodeAll(input, function* (stream) {
    yield* lzw.push(stream);
    if (lzw.stopped) throw undefinedCode(undefined, lzw.refusedCode!);
  });
  if (huffman.spareBits === 0) yield* input.take(1, "before the last byte");
  huffman.finish();
  lzw.finish();
}
