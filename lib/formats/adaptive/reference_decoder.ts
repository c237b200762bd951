import { EOF } from "../../coding/adaptive_model.ts";
import type { Reader } from "../reference/reader.ts";
import { adaptiveTree, firstWeights } from "./reference_tree.ts";

export function walk(reader: Reader): void {
  reader.order = "msb-first";
  reader.where = "before the EOF symbol";
  const weights = firstWeights();
  while (true) {
    const start = reader.position;
    let node = adaptiveTree(weights);
    while (node.children) node = node.children[reader.bit()];
    reader.observer.symbol?.(node.symbol, start, reader.position - start);
    if (node.symbol === EOF) return reader.padding();
    reader.observer.output?.(node.symbol, 1);
    weights[node.symbol]++;
  }
}
