import { EOF } from "../coding/adaptive_model.ts";
import { codesOf } from "../coding/huffman_tree.ts";
import type { CodeChange, SymbolStep } from "./explanation.ts";
import type { TreeMethod } from "./tree_methods.ts";

const MOST_CHANGES = 4;

/** The weights of an adaptive code after these counts of symbols. EOF's weight is always 1. */
export function weightsAfter(counts: readonly number[]): number[] {
  return counts.with(EOF, 1);
}

/** Adds to each step its symbol's weight, and the codes that changed when that weight went up. */
export function withCodeChanges(
  steps: readonly SymbolStep[],
  startWeights: readonly number[],
  { build }: TreeMethod,
): SymbolStep[] {
  const weights = [...startWeights];
  let codes = codesOf(build(weights));
  return steps.map((step) => {
    if (step.symbol === EOF) return { ...step, weight: weights[EOF] };
    const weight = weights[step.symbol]++;
    const before = codes;
    codes = codesOf(build(weights));
    const changes: CodeChange[] = [];
    weights.forEach((weight, symbol) => {
      if (weight === 0 || before[symbol] === codes[symbol]) return;
      const change = { symbol, from: before[symbol]!, to: codes[symbol]! };
      if (symbol === step.symbol) changes.unshift(change);
      else changes.push(change);
    });
    const changedCodes = changes.length;
    return { ...step, weight, changedCodes, changes: changes.slice(0, MOST_CHANGES) };
  });
}
