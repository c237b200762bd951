import { startsWith } from "../../bits/bytes.ts";
import { buildHuffmanTree, codedBits, codesOf } from "../../coding/huffman_tree.ts";
import { readSymbol, treeOfCodes } from "../reference/code_tree.ts";
import { littleEndian, type Reader } from "../reference/reader.ts";
import { showMagic } from "../reference/show.ts";
import { checkCounts, COOKIE_SIZE, COOKIES, HEADER_SIZE, totalOf, TREE_RULES } from "./layout.ts";

function readHeader(reader: Reader): number[] {
  reader.where = `inside the ${HEADER_SIZE}-byte header`;
  reader.field("cookie", COOKIE_SIZE, showMagic);
  const counts: number[] = [];
  reader.table("counts", "one u32 for each byte value", () => {
    for (let byte = 0; byte < 256; byte++) {
      counts.push(Number(littleEndian(reader.bytes(4))));
      reader.observer.entry?.(byte, reader.offset - 4, counts[byte]);
    }
  });
  return counts;
}

function walkStream(reader: Reader): void {
  const { observer, offset } = reader;
  const counts = readHeader(reader);
  const total = totalOf(counts, offset);
  const tree = buildHuffmanTree(counts, TREE_RULES);
  const codes = codesOf(tree);
  observer.codes?.(codes);

  if (tree?.children) {
    const root = treeOfCodes(codes);
    const end = reader.offset + Math.ceil(codedBits(counts, codes) / 8);
    reader.where = `where the header's counts call for ${end} bytes`;
    const decoded = new Array<number>(256).fill(0);
    for (let i = 0; i < total; i++) {
      const byte = readSymbol(reader, root, end);
      decoded[byte]++;
      observer.output?.(byte, 1);
    }
    checkCounts(counts, decoded);
  } else if (tree) {
    // With only one byte value the root is a leaf, so its code has no bits.
    observer.symbol?.(tree.symbol, reader.position, 0);
    observer.output?.(tree.symbol, total);
  }
  reader.padding();
}

/** Reads a stream, and any others that are joined on after it. */
export function walk(reader: Reader): void {
  while (true) {
    walkStream(reader);
    // Part of a cookie also counts, so that a file cut inside one is reported as truncated.
    const next = reader.peek(COOKIE_SIZE);
    if (next.length === 0 || !COOKIES.some((cookie) => startsWith(cookie, next))) return;
    reader.observer.joined?.();
  }
}
