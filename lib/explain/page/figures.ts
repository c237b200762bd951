// What the page's script needs in order to draw the trees.

import { EOF } from "../../coding/adaptive_model.ts";
import type { HuffmanNode } from "../../coding/huffman_tree.ts";
import { type CodeNode, treeOfCodes } from "../../formats/reference/code_tree.ts";
import { formatNamed } from "../../formats/table.ts";
import type { Explanation, Merge, PhraseStep, Subtree } from "../explanation.ts";
import { mergedPairs } from "../merges.ts";
import { escapeByte, phraseName, symbolName } from "../names.ts";
import { TREE_METHODS, type TreeMethod } from "../tree_methods.ts";
import { phraseKey } from "./panes.ts";

// Nodes are numbered: the symbols, then all unseen symbols as one, then the merges in order.
const UNSEEN = EOF + 1;
const FIRST_MERGE = UNSEEN + 1;
const NO_NODE = -1;

export interface Forest {
  /** For each tree, the two nodes of each merge in turn; or one leaf. Null repeats the last tree. */
  frames: (number[] | null)[];
  firstBit: 0 | 1;
  names: string[];
  weights: (number | null)[];
  /** The symbols counted between one frame and the next. */
  counted: number[];
  /** Set where codes are not the tree's paths. */
  codes?: (string | undefined)[];
  /** For each merge, its ties. Absent where the tree is not known to come from merges. */
  ties?: string[][];
}

/** A phrase in the dictionary's trie. */
export interface TrieNode {
  parent: number;
  code: string;
  edge: string;
  text: string;
  /** The step that adds it, from 1; 0 if it is older than the window. */
  born: number;
  /** Whether phrases that are not drawn lie between it and its parent. */
  far: boolean;
  keys: string[];
}

function pairsOfMerges(merges: readonly Merge[]): number[] {
  const idOf = ({ symbol, merge }: Subtree): number => symbol ?? FIRST_MERGE + merge! - 1;
  return merges.flatMap(({ first, second }) => [idOf(first), idOf(second)]);
}

function pairsOfCodes(codes: (string | undefined)[]): number[] {
  const pairs: number[] = [];
  const idOf = (node: CodeNode | undefined): number =>
    node ? node.symbol ?? FIRST_MERGE + pairs.push(...node.children.map(idOf)) / 2 - 1 : NO_NODE;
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
): Forest["frames"] {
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

export function forestOf(explanation: Explanation): Forest | undefined {
  const format = formatNamed(explanation.format);
  const method = TREE_METHODS[format.name];
  if (!method) return undefined;
  const { firstBit } = method;
  const { table, merges, symbols, window } = explanation;
  const names = Array.from({ length: UNSEEN }, (_, symbol) => symbolName(symbol, format));
  if (window.weights) {
    const counted = symbols.map(({ symbol }) => symbol).filter((symbol) => symbol !== EOF);
    const frames = adaptiveFrames(window.weights, counted, method);
    const weights = [...window.weights, 0];
    return { frames, firstBit, names: [...names, "unseen"], weights, counted, ties: [] };
  }
  const codes: (string | undefined)[] = [];
  const weights: (number | null)[] = [];
  for (const { symbol, code, count } of table) {
    [codes[symbol], weights[symbol]] = [code, count ?? null];
  }
  if (merges.length > 0) {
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
  // A table that was refused may be no tree at all.
  const sorted = codes.filter((code) => code !== undefined).sort();
  if (sorted.length === 0 || sorted.some((code, i) => sorted[i + 1]?.startsWith(code))) return;
  return { frames: [pairsOfCodes(codes)], firstBit: 0, names, weights, counted: [] };
}

/** The phrases that these steps use or add. A reset starts a new branch of the same root. */
export function trieOf(steps: readonly PhraseStep[], hasPairs: boolean): TrieNode[] {
  const root = { parent: -1, code: hasPairs ? "1" : "", edge: "", text: "", born: 0, far: false };
  const nodes: TrieNode[] = [{ ...root, keys: [] }];
  const indexOfCode = new Map<number, number>();
  steps.forEach((step, i) => {
    const length = step.length - +hasPairs;
    let used = length === 0 ? 0 : indexOfCode.get(step.code);
    if (used === undefined) {
      const bytes = step.bytes.slice(0, length);
      const far = length > 1;
      const edge = far ? "" : escapeByte(bytes[0]);
      const text = phraseName({ bytes, length });
      used = nodes.push({ ...root, parent: 0, code: `${step.code}`, edge, text, far, keys: [] }) -
        1;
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
        born: i + 1,
        far: false,
        keys: [phraseKey(step)],
      });
    }
    if (step.then === "reset") indexOfCode.clear();
  });
  return nodes;
}
