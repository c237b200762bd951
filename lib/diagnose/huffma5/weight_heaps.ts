// Heaps that compare weights only. Ties then fall as each one's array lets them, so to reproduce
// a program's code takes the very moves of the heap that it used.

import type { HuffmanNode } from "../../coding/huffman_tree.ts";

export interface HeapStyle {
  name: string;
  /** Orders the leaves all at once, rather than by pushing each. */
  heapify?: boolean;
  /** Moves a hole all the way down, and then the item up from there. */
  bottomUp?: boolean;
  rightOnTie?: boolean;
}

export const HEAP_STYLES: readonly HeapStyle[] = [
  { name: "GNU's priority_queue or Python's heapq", bottomUp: true, rightOnTie: true },
  { name: "a textbook heap or Java's PriorityQueue" },
  { name: "a textbook heap that is built in place", heapify: true },
  { name: "make_heap or heapq.heapify", heapify: true, bottomUp: true, rightOnTie: true },
  { name: "LLVM's priority_queue", bottomUp: true },
  { name: "a heap that sifts to the right on a tie", rightOnTie: true },
];

export function mergeByWeight(
  leaves: readonly HuffmanNode[],
  { heapify, bottomUp, rightOnTie }: HeapStyle,
): HuffmanNode | undefined {
  const heap = heapify ? [...leaves] : [];
  const rise = (node: HuffmanNode, hole: number, top = 0): void => {
    for (; hole > top && node.weight < heap[hole - 1 >> 1].weight; hole = hole - 1 >> 1) {
      heap[hole] = heap[hole - 1 >> 1];
    }
    heap[hole] = node;
  };
  const sink = (node: HuffmanNode, top: number): void => {
    let hole = top;
    for (let child = 2 * hole + 1; child < heap.length; child = 2 * hole + 1) {
      const lead = heap[child].weight - (heap[child + 1]?.weight ?? Infinity);
      if (lead > 0 || (lead === 0 && rightOnTie)) child++;
      if (!bottomUp && heap[child].weight >= node.weight) break;
      heap[hole] = heap[child];
      hole = child;
    }
    rise(node, hole, top);
  };
  const pop = (): HuffmanNode => {
    const [first] = heap;
    const last = heap.pop()!;
    if (heap.length > 0) sink(last, 0);
    return first;
  };

  if (heapify) { for (let top = (heap.length >> 1) - 1; top >= 0; top--) sink(heap[top], top); }
  else for (const leaf of leaves) rise(leaf, heap.length);
  while (heap.length > 1) {
    const [first, second] = [pop(), pop()];
    const weight = first.weight + second.weight;
    rise({ ...first, weight, children: [second, first] }, heap.length);
  }
  return heap[0];
}
