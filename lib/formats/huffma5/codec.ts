import { startsWith, viewOf } from "../../bits/bytes.ts";
import { buildHuffmanTree, codedBits, codesOf } from "../../coding/huffman_tree.ts";
import { ByteCounter, PrefixPacker, PrefixUnpacker } from "../../coding/prefix_kernel.ts";
import type { Input, Steps } from "../../coding/steps.ts";
import { CorruptError } from "../../errors.ts";
import {
  checkCounts,
  checkInputSize,
  COOKIE_SIZE,
  COOKIES,
  HEADER_SIZE,
  totalOf,
  TREE_RULES,
} from "./layout.ts";

/** How much of a file that is one byte value is written at a time. */
const RUN_SIZE = 1 << 20;

export function* encode(input: Input): Steps {
  const counter = new ByteCounter();
  yield* counter.addAll(input, () => checkInputSize(input.offset));
  const counts = counter.finish();

  const header = new Uint8Array(HEADER_SIZE);
  const fields = viewOf(header);
  header.set(COOKIES[0]);
  counts.forEach((count, byte) => fields.setUint32(COOKIE_SIZE + 4 * byte, count, true));
  yield header;

  const tree = buildHuffmanTree(counts, TREE_RULES);
  yield* input.rewind();
  // There is nothing more to write, but the second pass is what shows that a file has changed.
  if (!tree?.children) return yield* input.each(() => {});
  yield* new PrefixPacker(codesOf(tree)).packAll(input);
}

function* decodeOne(input: Input): Steps {
  const start = input.offset;
  const fields = viewOf(yield* input.take(HEADER_SIZE, `inside the ${HEADER_SIZE}-byte header`));
  const counts = Array.from({ length: 256 }, (_, i) => fields.getUint32(COOKIE_SIZE + 4 * i, true));
  const total = totalOf(counts, start);
  const tree = buildHuffmanTree(counts, TREE_RULES);
  if (!tree) return;
  if (!tree.children) {
    const run = new Uint8Array(Math.min(total, RUN_SIZE)).fill(tree.symbol);
    for (let left = total; left > 0; left -= run.length) yield run.subarray(0, left);
    return;
  }

  const codes = codesOf(tree);
  const end = input.offset + Math.ceil(codedBits(counts, codes) / 8);
  const unpacker = new PrefixUnpacker(codes, total);
  yield* unpacker.decodeAll(input, (symbols) => [symbols], end);
  if (unpacker.remaining > 0) {
    throw new CorruptError(end - 1, "the data holds fewer symbols than the header's counts");
  }
  checkCounts(counts, unpacker.finish());
}

export function* decode(input: Input): Steps {
  let next: Uint8Array;
  do {
    yield* decodeOne(input);
    next = yield* input.peek(COOKIE_SIZE);
    // Part of a cookie counts too: it is a second stream that was cut.
  } while (next.length > 0 && COOKIES.some((cookie) => startsWith(cookie, next)));
}
