import type { Codes } from "../../coding/huffman_tree.ts";
import { CorruptError } from "../../errors.ts";
import type { Reader } from "./reader.ts";

/** A node in the tree of a set of codes. A child is missing where no code starts with its path. */
export interface CodeNode {
  symbol: number | undefined;
  children: [CodeNode | undefined, CodeNode | undefined];
}

function emptyNode(): CodeNode {
  return { symbol: undefined, children: [undefined, undefined] };
}

export function treeOfCodes(codes: Codes): CodeNode {
  const root = emptyNode();
  codes.forEach((code, symbol) => {
    if (code === undefined) return;
    let node = root;
    for (const bit of code) node = node.children[+bit] ??= emptyNode();
    node.symbol = symbol;
  });
  return root;
}

/** Follows bits from the root to a leaf. `end` is the offset at which the header says they stop. */
export function readSymbol(reader: Reader, root: CodeNode, end = Infinity): number {
  const start = reader.position;
  let node = root;
  let width = 0;
  for (; node.symbol === undefined; width++) {
    if (start + width === end * 8) {
      throw new CorruptError(end - 1, "the data holds fewer symbols than the header's counts");
    }
    const child = node.children[reader.bit()];
    if (!child) throw new CorruptError(reader.offset - 1, "these bits are no symbol's code");
    node = child;
  }
  reader.observer.symbol?.(node.symbol, start, width);
  return node.symbol;
}
