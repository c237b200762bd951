import { BitWriter } from "../../bits/bit_writer.ts";
import { EOF } from "../../coding/adaptive_model.ts";
import type { HuffmanNode } from "../../coding/huffman_tree.ts";
import { adaptiveTree, firstWeights } from "./reference_tree.ts";

/** The bits that lead from `node` to the symbol's leaf; undefined if the leaf is not below it. */
function pathTo(symbol: number, node: HuffmanNode): string | undefined {
  if (!node.children) return node.symbol === symbol ? "" : undefined;
  for (let bit = 0; bit < 2; bit++) {
    const rest = pathTo(symbol, node.children[bit]);
    if (rest !== undefined) return bit + rest;
  }
  return undefined;
}

export function encode(bytes: Uint8Array): Uint8Array {
  const weights = firstWeights();
  const writer = new BitWriter("msb-first");
  const write = (symbol: number): void => {
    writer.writeCode(pathTo(symbol, adaptiveTree(weights))!);
    weights[symbol]++;
  };
  bytes.forEach(write);
  write(EOF);
  return writer.finish();
}
