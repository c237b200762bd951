import { AdaptiveModel, EOF } from "../coding/adaptive_model.ts";
import type { Format, FormatName } from "../formats/format.ts";
import type { Walk } from "../formats/reference/collect.ts";
import type { Reader } from "../formats/reference/reader.ts";
import { REFERENCES } from "../formats/reference/table.ts";

/**
 * The reference decoder of `adaptive` builds a tree for every symbol, which takes minutes on a file
 * of a few megabytes. `AdaptiveModel` builds one only when its shape changes.
 */
function walkAdaptive(reader: Reader): void {
  reader.order = "msb-first";
  reader.where = "before the EOF symbol";
  const model = new AdaptiveModel();
  while (true) {
    const start = reader.position;
    let symbol: number | undefined;
    while (symbol === undefined) symbol = model.decodeBit(reader.bit());
    reader.observer.symbol?.(symbol, start, reader.position - start);
    if (symbol === EOF) return reader.padding();
    reader.observer.output?.(symbol, 1);
  }
}

const FASTER_WALKS: Partial<Record<FormatName, Walk>> = { adaptive: walkAdaptive };

/** The decoder that `explain` watches: the format's reference decoder, unless that is too slow. */
export function walkOf({ name }: Format): Walk {
  return FASTER_WALKS[name] ?? REFERENCES[name].walk;
}
