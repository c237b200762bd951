// The decoder's view of a prefix code: a tree, a lookup table, and counts of what was decoded.

/** Two u16 children for each node: 0 for none, LEAF + byte value, or another node. Node 0 is the root. */
export const TREE: usize = memory.data(8192 * 4, 64);
export const LEAF: u32 = 0x8000;

export const TABLE_BITS: u32 = 14;
/**
 * Eight bytes for each value of the next TABLE_BITS bits: up to three symbols; a step, which is
 * 64 × symbols + bits used; and how often the entry was used. A step of 0 asks for the tree.
 */
export const TABLE: usize = memory.data(8 << TABLE_BITS, 64);
export const ONE_USE: u64 = 1 << 32;

/** How often each byte value was decoded, less the uses still noted in TABLE. Wraps at 2^32. */
export const DECODED: usize = memory.data(256 * 4, 64);

export function child(node: u32, bit: u32): u32 {
  return <u32> load<u16>(<usize> (node << 2 | bit << 1), TREE);
}

export function tally(symbol: u32, amount: u32): void {
  const slot = <usize> (symbol << 2);
  store<u32>(slot, load<u32>(slot, DECODED) + amount, DECODED);
}

export function symbolsIn(entry: u64): u32 {
  return <u32> entry >> 30;
}

/** The bits that an entry uses, as the count of a shift, which heeds only its lowest six bits. */
export function stepOf(entry: u64): u64 {
  return <u32> entry >> 24;
}

/** Fills the entries whose first `depth` bits are `index`. They gave `entry`, and led on to `node`. */
function fillTable(index: u32, depth: u32, entry: u32, node: u32): void {
  for (let bit: u32 = 0; bit < 2; bit++) {
    const found = symbolsIn(entry);
    const first = index | bit << depth;
    const next = child(node, bit);
    const isLeaf = next >= LEAF;
    const step = found + 1 << 6 | depth + 1;
    const longer = isLeaf ? entry & 0xffffff | next - LEAF << found * 8 | step << 24 : entry;
    if (next != 0 && depth + 1 < TABLE_BITS && symbolsIn(longer) < 3) {
      fillTable(first, depth + 1, longer, isLeaf ? 0 : next);
    } else {
      for (let i = first; i < 1 << TABLE_BITS; i += 2 << depth) {
        store<u64>(i << 3, <u64> longer, TABLE);
      }
    }
  }
}

export function buildTable(): void {
  fillTable(0, 0, 0, 0);
}

/** Moves the table's uses into DECODED: one count a lookup is cheaper than one a symbol. */
export function settleTable(): void {
  for (let entry = TABLE; entry < TABLE + (8 << TABLE_BITS); entry += 8) {
    const found = <usize> load<u8>(entry, 3) >> 6;
    for (let i: usize = 0; i < found; i++) tally(load<u8>(entry + i), load<u32>(entry, 4));
    store<u32>(entry, 0, 4);
  }
}
