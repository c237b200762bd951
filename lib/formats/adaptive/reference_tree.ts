import { EOF } from "../../coding/adaptive_model.ts";
import type { HuffmanNode } from "../../coding/huffman_tree.ts";

function settle(heap: HuffmanNode[], hole: number, node: HuffmanNode): void {
  for (
    let parent;
    hole > 0 && heap[parent = (hole - 1) >> 1].weight >= node.weight;
    hole = parent
  ) {
    heap[hole] = heap[parent];
  }
  heap[hole] = node;
}

function pop(heap: HuffmanNode[]): HuffmanNode {
  const [root] = heap;
  const removed = heap.pop()!;
  let hole = 0;
  for (let left = 1; left < heap.length; left = 2 * hole + 1) {
    const rightIsLighter = left + 1 < heap.length && heap[left + 1].weight < heap[left].weight;
    const child = rightIsLighter ? left + 1 : left;
    heap[hole] = heap[child];
    hole = child;
  }
  if (heap.length > 0) settle(heap, hole, removed);
  return root;
}

/** The weights of the 257 symbols before any is seen. */
export function firstWeights(): number[] {
  return Array.from({ length: EOF + 1 }, (_, symbol) => symbol === EOF ? 1 : 0);
}

/** The tree of these weights, with ties as the format's own heap lets them fall. */
export function adaptiveTree(weights: readonly number[]): HuffmanNode {
  const heap: HuffmanNode[] = [];
  weights.forEach((weight, symbol) => settle(heap, heap.length, { weight, symbol, order: symbol }));
  for (let order = weights.length; heap.length > 1; order++) {
    const a = pop(heap);
    const b = pop(heap);
    const symbol = Math.min(a.symbol, b.symbol);
    settle(heap, heap.length, { weight: a.weight + b.weight, symbol, order, children: [b, a] });
  }
  return heap[0];
}
