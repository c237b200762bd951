import { AdaptiveModel } from "../coding/adaptive_model.ts";
import { type SymbolSource, walk as walkAdaptive } from "../formats/adaptive/reference_decoder.ts";
import type { Format, FormatName } from "../formats/format.ts";
import type { Walk } from "../formats/reference/collect.ts";
import { REFERENCES } from "../formats/reference/table.ts";

/** Rebuilding the tree for every symbol would take minutes on a file of a few megabytes. */
const rebuildingWhenNeeded: SymbolSource = (reader) => {
  const model = new AdaptiveModel();
  return () => {
    let symbol: number | undefined;
    while (symbol === undefined) symbol = model.decodeBit(reader.bit());
    return symbol;
  };
};

const FASTER_WALKS: Partial<Record<FormatName, Walk>> = {
  adaptive: (reader) => walkAdaptive(reader, rebuildingWhenNeeded),
};

/** The decoder that `explain` watches: the format's reference decoder, unless that is too slow. */
export function walkOf({ name }: Format): Walk {
  return FASTER_WALKS[name] ?? REFERENCES[name].walk;
}
