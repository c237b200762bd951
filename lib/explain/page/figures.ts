// What the page's script needs in order to draw the trees.

import { EOF } from "../../coding/adaptive_model.ts";
import type { HuffmanNode } from "../../coding/huffman_tree.ts";
import type { Format } from "../../formats/format.ts";
import { type CodeNode, treeOfCodes } from "../../formats/reference/code_tree.ts";
import { formatNamed } from "../../formats/table.ts";
import type { Explanation, Merge, PhraseStep, Subtree, TableRow } from "../explanation.ts";
import { mergedPairs } from "../merges.ts";
import { escapeByte, phraseName, symbolName } from "../names.ts";
import { TREE_METHODS, type TreeMethod } from "../tree_methods.ts";
import { FIRST_MERGE, type HuffmanFrames, NO_NODE, type TrieNode, UNSEEN } from "./page_data.ts";
import { phraseKey } from "./panes.ts";

// Each of these gives one frame, as `HuffmanFrames.frames` describes it.

function pairsOfMerges(merges: readonly Merge[]): number[] {
  const idOf = ({ symbol, merge }: Subtree): number => symbol ?? FIRST_MERGE + merge! - 1;
  return merges.flatMap(({ first, second }) => [idOf(first), idOf(second)]);
}

function pairsOfCodes(codes: (string | undefined)[]): number[] {
  const pairs: number[] = [];
  const idOf = (node: CodeNode | undefined): number => {
    if (!node) return NO_NODE;
    if (node.symbol !== undefined) return node.symbol;
    pairs.push(...node.children.map(idOf));
    return FIRST_MERGE + pairs.length / 2 - 1;
  };
  const root = idOf(treeOfCodes(codes));
  return pairs.length > 0 ? pairs : [root];
}

function pairsOfWeights(weights: readonly number[], { build, firstBit }: TreeMethod): number[] {
  const merges = mergedPairs(build(weights), firstBit);
  const ids = new Map(merges.map(({ parent }, i) => [parent, FIRST_MERGE + i]));
  const idOf = (node: HuffmanNode): number => ids.get(node) ?? (node.weight ? node.symbol : UNSEEN);
  return merges.flatMap(({ first, second }) => [idOf(first), idOf(second)]);
}

function adaptiveFrames(
  start: readonly number[],
  counted: readonly number[],
  method: TreeMethod,
): HuffmanFrames["frames"] {
  const weights = [...start];
  let last = pairsOfWeights(weights, method);
  return [
    last,
    ...counted.map((symbol) => {
      weights[symbol]++;
      const before = last;
      last = pairsOfWeights(weights, method);
      return last.join() === before.join() ? null : last;
    }),
  ];
}

/** Each list is indexed by symbol. */
type Leaves = Required<Pick<HuffmanFrames, "names" | "codes" | "weights">>;

function leavesOf(table: readonly TableRow[], format: Format): Leaves {
  const names = Array.from({ length: UNSEEN }, (_, symbol) => symbolName(symbol, format));
  const leaves: Leaves = { names, codes: [], weights: [] };
  for (const { symbol, code, count } of table) {
    [leaves.codes[symbol], leaves.weights[symbol]] = [code, count ?? null];
  }
  return leaves;
}

/** The tree of a table's codes, whose merges are not known. */
export function framesOfCodes(
  table: readonly TableRow[],
  format: Format,
): HuffmanFrames | undefined {
  const { names, codes, weights } = leavesOf(table, format);
  // In a corrupt table one code may begin another, and then there is no tree to draw.
  const sorted = codes.filter((code) => code !== undefined).sort();
  if (sorted.length === 0 || sorted.some((code, i) => sorted[i + 1]?.startsWith(code))) return;
  return { frames: [pairsOfCodes(codes)], firstBit: 0, names, weights, counted: [] };
}

export function huffmanFramesOf(explanation: Explanation): HuffmanFrames | undefined {
  const format = formatNamed(explanation.format);
  const method = TREE_METHODS[format.name];
  if (!method) return undefined;
  const { firstBit } = method;
  const { table, merges, symbols, window } = explanation;
  const { names, codes, weights } = leavesOf(table, format);
  if (window.weights) {
    const counted = symbols.map(({ symbol }) => symbol).filter((symbol) => symbol !== EOF);
    const frames = adaptiveFrames(window.weights, counted, method);
    const weights = [...window.weights, 0];
    return { frames, firstBit, names: [...names, "unseen"], weights, counted, ties: [] };
  }
  if (merges.length === 0) return framesOfCodes(table, format);
  return {
    frames: [pairsOfMerges(merges)],
    firstBit,
    names,
    weights,
    counted: [],
    codes: format.huffmanStage?.codeFrom === "lengths" ? codes : undefined,
    ties: merges.map(({ ties }) => ties),
  };
}

/** The phrases that these steps use or add. Those after a reset hang from the same root. */
export function trieOf(steps: readonly PhraseStep[], hasPairs: boolean): TrieNode[] {
  const root = {
    parent: -1,
    code: hasPairs ? "1" : "",
    edge: "",
    text: "",
    addedAt: 0,
    skipsPhrases: false,
  };
  const nodes: TrieNode[] = [{ ...root, keys: [] }];
  const indexOfCode = new Map<number, number>();
  steps.forEach((step, i) => {
    // A pair's code stands for all of its phrase but the last byte.
    const length = hasPairs ? step.length - 1 : step.length;
    let used = length === 0 ? 0 : indexOfCode.get(step.code);
    if (used === undefined) {
      const bytes = step.bytes.slice(0, length);
      const skipsPhrases = length > 1;
      const edge = skipsPhrases ? "" : escapeByte(bytes[0]);
      const text = phraseName({ bytes, length });
      used = nodes.length;
      nodes.push({ ...root, parent: 0, code: `${step.code}`, edge, text, skipsPhrases, keys: [] });
      indexOfCode.set(step.code, used);
    }
    if (used > 0) nodes[used].keys.push(phraseKey(step));
    const { adds } = step;
    if (adds) {
      indexOfCode.set(adds.code, nodes.length);
      nodes.push({
        parent: used,
        code: `${adds.code}`,
        edge: escapeByte(adds.last),
        text: phraseName(adds),
        addedAt: i + 1,
        skipsPhrases: false,
        keys: [phraseKey(step)],
      });
    }
    if (step.then === "reset") indexOfCode.clear();
  });
  return nodes;
}
