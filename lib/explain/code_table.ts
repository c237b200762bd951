import { codesOf } from "../coding/huffman_tree.ts";
import type { Format } from "../formats/format.ts";
import { weightsAfter } from "./code_changes.ts";
import type { Merge, TableRow } from "./explanation.ts";
import { mergesOf } from "./merges.ts";
import type { Recorder } from "./recorder.ts";
import { isAdaptive } from "./traits.ts";
import { TREE_METHODS } from "./tree_methods.ts";

export interface CodeTable {
  table: TableRow[];
  merges: Merge[];
  warning?: string;
}

function rowsOf(counts: readonly number[]): TableRow[] {
  return counts.map((count, symbol) => ({ symbol, count })).filter(({ count }) => count > 0);
}

/** The counts, the codes and the merges that lead to them, as far as they can be known. */
export function codeTableOf(format: Format, recorder: Recorder, damaged: boolean): CodeTable {
  const method = TREE_METHODS[format.name];
  if (!method) return { table: rowsOf(recorder.byteCounts), merges: [] };
  if (isAdaptive(format)) {
    const weights = weightsAfter(recorder.symbolCounts);
    const tree = method.build(weights);
    const codes = codesOf(tree);
    const table = rowsOf(weights).map((row) => ({ ...row, code: codes[row.symbol] }));
    return { table, merges: mergesOf(tree, format) };
  }

  const { codeFrom } = format.huffmanStage!;
  const { entries, codes } = recorder.stream;
  const table = Array.from(entries, ([symbol, { offset, value }]): TableRow => {
    const row = { symbol, offset, code: typeof value === "string" ? value : codes?.[symbol] };
    if (codeFrom === "counts") return { ...row, count: +value };
    const count = damaged ? undefined : recorder.symbolCounts[symbol];
    return { ...row, count, length: codeFrom === "lengths" ? +value : undefined };
  });
  if (!codes || table.some(({ count }) => count === undefined)) return { table, merges: [] };

  // The file may come from another encoder, so show our merges only if they give its code.
  const counts = new Array<number>(256).fill(0);
  for (const { symbol, count } of table) counts[symbol] = count!;
  const tree = method.build(counts);
  const expected = codesOf(tree, method.loneCode);
  const agrees = table.every(({ symbol, code }) =>
    codeFrom === "lengths" ? code!.length === expected[symbol]?.length : code === expected[symbol]
  );
  if (agrees) return { table, merges: mergesOf(tree, format) };
  const warning = "the file's code is valid, but not the one that merging its counts gives, " +
    "so no merges are shown";
  return { table, merges: [], warning };
}
