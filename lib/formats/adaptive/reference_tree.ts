// The heap and the tree of docs/formats/adaptive.md. The exact moves of this heap decide every tie.

import { EOF } from "../../coding/adaptive_model.ts";
import type { HuffmanNode } from "../../coding/huffman_tree.ts";

/** Puts `tree` at index `i`, then moves it up past every parent that is at least as heavy. */
function settle(heap: HuffmanNode[], i: number, tree: HuffmanNode): void {
  while (i > 0) {
    const parent = (i - 1) >> 1;
    if (heap[parent].weight < tree.weight) break;
    heap[i] = heap[parent];
    i = parent;
  }
  heap[i] = tree;
}

function push(heap: HuffmanNode[], tree: HuffmanNode): void {
  settle(heap, heap.length, tree);
}

function pop(heap: HuffmanNode[]): HuffmanNode {
  const top = heap[0];
  const last = heap.pop()!;
  if (heap.length === 0) return top;
  let i = 0;
  while (2 * i + 1 < heap.length) {
    let child = 2 * i + 1;
    if (child + 1 < heap.length && heap[child + 1].weight < heap[child].weight) child++;
    heap[i] = heap[child];
    i = child;
  }
  settle(heap, i, last);
  return top;
}

/** The weights of the 257 symbols before any is seen. */
export function firstWeights(): number[] {
  return Array.from({ length: EOF + 1 }, (_, symbol) => symbol === EOF ? 1 : 0);
}

export function adaptiveTree(weights: readonly number[]): HuffmanNode {
  const heap: HuffmanNode[] = [];
  weights.forEach((weight, symbol) => push(heap, { weight, symbol, order: symbol }));
  for (let order = weights.length; heap.length > 1; order++) {
    const one = pop(heap);
    const zero = pop(heap);
    const symbol = Math.min(one.symbol, zero.symbol);
    push(heap, { weight: one.weight + zero.weight, symbol, order, children: [zero, one] });
  }
  return heap[0];
}
