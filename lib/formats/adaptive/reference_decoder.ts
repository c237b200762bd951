import { EOF } from "../../coding/adaptive_model.ts";
import { collect } from "../reference/collect.ts";
import type { Observer } from "../reference/observer.ts";
import type { Reader } from "../reference/reader.ts";
import { adaptiveTree, firstWeights } from "./reference_tree.ts";

/** Makes a function that reads the next symbol, and counts it. */
export type SymbolSource = (reader: Reader) => () => number;

const rebuildingEachTime: SymbolSource = (reader) => {
  const weights = firstWeights();
  return () => {
    let node = adaptiveTree(weights);
    while (node.children) node = node.children[reader.bit()];
    weights[node.symbol]++;
    return node.symbol;
  };
};

export function walk(reader: Reader, source: SymbolSource = rebuildingEachTime): void {
  reader.order = "msb-first";
  reader.where = "before the EOF symbol";
  const readSymbol = source(reader);
  while (true) {
    const start = reader.position;
    const symbol = readSymbol();
    reader.observer.symbol?.(symbol, start, reader.position - start);
    if (symbol === EOF) return reader.padding();
    reader.observer.output?.(symbol, 1);
  }
}

export function decode(bytes: Uint8Array, observer?: Observer): Uint8Array {
  return collect(walk, bytes, observer);
}
