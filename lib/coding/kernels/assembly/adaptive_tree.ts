// The tree of the adaptive format. It is laid out as in adaptive_model.ts: nodes are numbered by
// rank, weights never fall as rank rises, siblings are 2n and 2n + 1, and the even one has bit 1.
//
// A node is one word: its weight, above 16 bits of content. The content is a symbol, or LEAVES +
// the number of the pair of siblings below it.

export const EOF: u32 = 256;
export const LEAVES: u32 = 257;
export const ROOT: u32 = 2 * LEAVES - 2;

const CONTENT: u64 = 0xffff;
const ONE: u64 = CONTENT + 1;

const NODES: usize = memory.data((ROOT + 1) * 8, 64);
/** For each content, the rank of the node that has it. */
const RANKS: usize = memory.data((ROOT + 1) * 2, 64);
/** Slots count from 1 and are named by their byte offset, so a slot's children are 2n and 2n + 8. */
const HEAP: usize = memory.data((LEAVES + 2) * 8, 64);

function nodeAt(rank: u32): u64 {
  return load<u64>(<usize> (rank << 3), NODES);
}

function weightAt(rank: u32): u64 {
  return nodeAt(rank) >> 16;
}

export function contentAt(rank: u32): u32 {
  return <u32> (nodeAt(rank) & CONTENT);
}

export function rankOf(content: u32): u32 {
  return load<u16>(<usize> (content << 1), RANKS);
}

export function parentOf(rank: u32): u32 {
  return rankOf(LEAVES + (rank >> 1));
}

function setNode(rank: u32, node: u64): void {
  store<u64>(<usize> (rank << 3), node, NODES);
  store<u16>(<usize> (node & CONTENT) << 1, rank, RANKS);
}

/** Puts a node in the heap, above every ancestor of `hole` that is at least as heavy. */
function moveUp(hole: usize, node: u64): void {
  const weight = node & ~CONTENT;
  while (hole > 8) {
    const parent = hole >> 1 & ~7;
    const above = load<u64>(parent, HEAP);
    if (above < weight) break;
    store<u64>(hole, above, HEAP);
    hole = parent;
  }
  store<u64>(hole, node, HEAP);
}

/**
 * Takes the top off a heap that ends at the slot `last`. The format moves the lighter children up
 * all the way from a leaf, and then the last node up past those that are at least as heavy. It comes
 * to the same to stop at the first of those.
 */
function pop(last: usize): u64 {
  const top = load<u64>(8, HEAP);
  const moved = load<u64>(last, HEAP);
  const weight = moved & ~CONTENT;
  // Freed slots can then stand in for missing children, and are never lighter than a node.
  store<u64>(last, u64.MAX_VALUE, HEAP);
  let hole: usize = 8;
  // Near the top, one rebuild mostly turns as the last did, so a branch is foreseen and is quickest.
  for (let level = 0; level < 2; level++) {
    const left = load<u64>(hole * 2, HEAP);
    const right = load<u64>(hole * 2, HEAP + 8);
    if ((right | CONTENT) < left) {
      if (right >= weight) break;
      store<u64>(hole, right, HEAP);
      hole = hole * 2 + 8;
    } else {
      if (left >= weight) break;
      store<u64>(hole, left, HEAP);
      hole = hole * 2;
    }
  }
  for (let pair = hole * 2; pair < last; hole = pair >> 1) {
    const left = load<u64>(pair, HEAP);
    const right = load<u64>(pair, HEAP + 8);
    const lighter = select<u64>(right, left, (right | CONTENT) < left);
    if (lighter >= weight) break;
    store<u64>(hole, lighter, HEAP);
    pair = select<usize>(pair * 2 + 16, pair * 2, (right | CONTENT) < left);
  }
  store<u64>(hole, moved, HEAP);
  return top;
}

function rebuild(): void {
  let last: usize = 0;
  for (let symbol: u32 = 0; symbol < LEAVES; symbol++) {
    inline.always(moveUp(last += 8, nodeAt(rankOf(symbol))));
  }
  for (let rank: u32 = 0; rank < ROOT; rank += 2) {
    const first = inline.always(pop(last));
    const second = inline.always(pop(last -= 8));
    inline.always(setNode(rank, first));
    inline.always(setNode(rank + 1, second));
    const weight = (first & ~CONTENT) + (second & ~CONTENT);
    inline.always(moveUp(last, weight | <u64> (LEAVES + (rank >> 1))));
  }
  setNode(ROOT, load<u64>(8, HEAP));
}

export function plantTree(): void {
  for (let symbol: u32 = 0; symbol < LEAVES; symbol++) setNode(symbol, symbol);
  setNode(EOF, ONE | EOF);
  rebuild();
}

/** Adds one to a symbol's weight. The tree is built again only if that makes or breaks a tie. */
export function countSymbol(symbol: u32): void {
  let changesTie = false;
  let below: u32 = ROOT;
  for (let rank = rankOf(symbol); rank != ROOT;) {
    const parent = parentOf(rank);
    const weight = weightAt(rank);
    store<u64>(<usize> (rank << 3), nodeAt(rank) + ONE, NODES);
    // Nodes on the path grow together, so they keep their order among themselves.
    if (rank > 0 && rank - 1 != below && weightAt(rank - 1) == weight) changesTie = true;
    if (weightAt(rank + 1) <= weight + <u64> (rank + 1 != parent)) changesTie = true;
    below = rank;
    rank = parent;
  }
  store<u64>(<usize> (ROOT << 3), nodeAt(ROOT) + ONE, NODES);
  if (changesTie) rebuild();
}
