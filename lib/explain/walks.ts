import { AdaptiveModel } from "../coding/adaptive_model.ts";
import { type SymbolSource, walk as adaptive } from "../formats/adaptive/reference_decoder.ts";
import type { FormatName } from "../formats/format.ts";
import { walk as hc } from "../formats/hc/reference_decoder.ts";
import { walk as huffma5 } from "../formats/huffma5/reference_decoder.ts";
import { walk as huffman } from "../formats/huffman/reference_decoder.ts";
import { walk as lz78 } from "../formats/lz78/reference_decoder.ts";
import { walk as lzw } from "../formats/lzw/reference_decoder.ts";
import type { Walk } from "../formats/reference/collect.ts";

/** Rebuilding the tree for every symbol would take minutes on a file of a few megabytes. */
const rebuildingWhenNeeded: SymbolSource = (reader) => {
  const model = new AdaptiveModel();
  return () => {
    let symbol: number | undefined;
    while (symbol === undefined) symbol = model.decodeBit(reader.bit());
    return symbol;
  };
};

export const WALKS: Record<FormatName, Walk> = {
  huffma5,
  lz78,
  hc,
  adaptive: (reader) => adaptive(reader, rebuildingWhenNeeded),
  huffman,
  lzw,
};
