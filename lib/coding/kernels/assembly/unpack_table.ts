// The decoder's view of a prefix code: a tree, a lookup table, and counts of what was decoded.

/** Two u16 children for each node: 0 for none, LEAF + byte value, or another node. Node 0 is the root. */
export const TREE: usize = memory.data(8192 * 4, 64);
export const LEAF: u32 = 0x8000;

export const TABLE_BITS: u32 = 14;
/**
 * Eight bytes for each value of the next TABLE_BITS bits: up to three symbols; a u32 that counts the
 * entry's uses; and a step, which is 64 × symbols + bits used. A step of 0 asks for the tree.
 *
 * The build leaves room for it at address 0. An access with no offset, like those to the outbox,
 * is checked against the same bound, and that saves the decoding loop a register.
 */
export const TABLE: usize = 0;
if (ASC_MEMORY_BASE < 8 << TABLE_BITS) ERROR("--memoryBase leaves no room for TABLE");
const USES: usize = 3;
const STEP: usize = 7;
export const ONE_USE: u64 = 1 << 8 * USES;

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
  return <u32> (entry >> 62);
}

/**
 * The step in this slot, as the count of a shift, which heeds only its lowest six bits. Loading it
 * by itself saves working it out, and the entry's bounds check serves, since both end at one byte.
 */
export function stepAt(slot: usize): u64 {
  return load<u8>(slot, TABLE + STEP);
}

/** Fills the entries whose first `depth` bits are `index`. They gave `entry`, and led on to `node`. */
function fillTable(index: u32, depth: u32, entry: u64, node: u32): void {
  for (let bit: u32 = 0; bit < 2; bit++) {
    const found = symbolsIn(entry);
    const first = index | bit << depth;
    const next = child(node, bit);
    const isLeaf = next >= LEAF;
    const step = <u64> (found + 1 << 6 | depth + 1) << 8 * STEP;
    const longer = isLeaf ? step | <u32> entry | next - LEAF << found * 8 : entry;
    if (next != 0 && depth + 1 < TABLE_BITS && symbolsIn(longer) < 3) {
      fillTable(first, depth + 1, longer, isLeaf ? 0 : next);
    } else {
      for (let i = first; i < 1 << TABLE_BITS; i += 2 << depth) store<u64>(i << 3, longer, TABLE);
    }
  }
}

export function buildTable(): void {
  fillTable(0, 0, 0, 0);
}

/** Moves the table's uses into DECODED: one count a lookup is cheaper than one a symbol. */
export function settleTable(): void {
  for (let entry = TABLE; entry < TABLE + (8 << TABLE_BITS); entry += 8) {
    const found = <usize> symbolsIn(load<u64>(entry));
    for (let i: usize = 0; i < found; i++) tally(load<u8>(entry + i), load<u32>(entry, USES));
    store<u32>(entry, 0, USES);
  }
}
