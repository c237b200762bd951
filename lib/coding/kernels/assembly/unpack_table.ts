// The decoder's view of a prefix code: a tree, a lookup table, and counts of what was decoded.

/** Two u16 children for each node: 0 for none, LEAF + byte value, or another node. Node 0 is the root. */
export const TREE: usize = memory.data(8192 * 4, 64);
export const LEAF: u32 = 0x8000;

export const TABLE_BITS: u32 = 12;
/**
 * Eight bytes for each value of the next TABLE_BITS bits: up to three symbols; a step, which is
 * 64 × symbols + bits used; and how often the entry was used. A step of 0 asks for the tree.
 */
export const TABLE: usize = memory.data(8 << TABLE_BITS, 64);

/** How often each byte value was decoded, less the uses still noted in TABLE. Wraps at 2^32. */
export const DECODED: usize = memory.data(256 * 4, 64);

export function child(node: u32, bit: u32): u32 {
  return <u32> load<u16>(<usize> (node << 2 | bit << 1), TREE);
}

export function tally(symbol: u32, amount: u32): void {
  const slot = <usize> (symbol << 2);
  store<u32>(slot, load<u32>(slot, DECODED) + amount, DECODED);
}

export function buildTable(): void {
  for (let index: u32 = 0; index < 1 << TABLE_BITS; index++) {
    let symbols: u32 = 0;
    let found: u32 = 0;
    let used: u32 = 0;
    let node: u32 = 0;
    for (let bit: u32 = 0; bit < TABLE_BITS && found < 3; bit++) {
      node = child(node, index >> bit & 1);
      if (node == 0) break;
      if (node < LEAF) continue;
      symbols |= (node - LEAF) << found++ * 8;
      used = bit + 1;
      node = 0;
    }
    store<u64>(<usize> (index << 3), <u64> (symbols | (found << 6 | used) << 24), TABLE);
  }
}

/** Moves the table's uses into DECODED: one count a lookup is cheaper than one a symbol. */
export function settleTable(): void {
  for (let entry = TABLE; entry < TABLE + (8 << TABLE_BITS); entry += 8) {
    const found = <usize> load<u8>(entry, 3) >> 6;
    for (let i: usize = 0; i < found; i++) tally(load<u8>(entry + i), load<u32>(entry, 4));
    store<u32>(entry, 0, 4);
  }
}
