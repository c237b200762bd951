import { BitWriter } from "../../bits/bit_writer.ts";
import { EOF } from "../../coding/adaptive_model.ts";

interface Node {
  weight: number;
  parent: Node | undefined;
  /** The bit on the edge from the parent. */
  bit: number;
}

function newNode(weight: number): Node {
  return { weight, parent: undefined, bit: 0 };
}

function moveUp(heap: Node[], hole: number, node: Node): void {
  while (hole > 0 && heap[(hole - 1) >> 1].weight >= node.weight) {
    heap[hole] = heap[(hole - 1) >> 1];
    hole = (hole - 1) >> 1;
  }
  heap[hole] = node;
}

function pop(heap: Node[]): Node {
  const root = heap[0];
  const last = heap.pop()!;
  if (heap.length === 0) return root;
  let hole = 0;
  for (let child = 1; child < heap.length; child = 2 * hole + 1) {
    if (child + 1 < heap.length && heap[child + 1].weight < heap[child].weight) child++;
    heap[hole] = heap[child];
    hole = child;
  }
  moveUp(heap, hole, last);
  return root;
}

/** Builds the tree of these weights, and reads one symbol's code from it. */
function codeOf(symbol: number, weights: readonly number[]): string {
  const leaves = weights.map(newNode);
  const heap: Node[] = [];
  for (const leaf of leaves) moveUp(heap, heap.length, leaf);
  while (heap.length > 1) {
    const a = pop(heap);
    const b = pop(heap);
    a.parent = b.parent = newNode(a.weight + b.weight);
    a.bit = 1;
    moveUp(heap, heap.length, a.parent);
  }
  let code = "";
  for (let node = leaves[symbol]; node.parent; node = node.parent) code = node.bit + code;
  return code;
}

export function encode(bytes: Uint8Array): Uint8Array {
  const weights = Array.from({ length: EOF + 1 }, (_, symbol): number => symbol === EOF ? 1 : 0);
  const writer = new BitWriter("msb-first");
  for (const byte of bytes) {
    writer.writeCode(codeOf(byte, weights));
    weights[byte]++;
  }
  writer.writeCode(codeOf(EOF, weights));
  return writer.finish();
}
