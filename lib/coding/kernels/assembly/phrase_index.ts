// The encoders' trie, as a hash table. A phrase is known by the slot that holds it, so the slot of
// the next lookup follows from arithmetic alone, and no load waits for the one before it.

const MAX_SLOT_BITS: u32 = 18;

/** Phrases from here up are roots, which no slot holds. */
export const ROOT: u32 = 1 << MAX_SLOT_BITS;

const KEYS: usize = memory.data(4 << MAX_SLOT_BITS, 64);
const CODES: usize = memory.data((ROOT + 256) * 2, 64);

/** Enough slots that most lookups end at the first. */
export function slotBitsFor(codeBits: u32): u32 {
  return min(codeBits + 4, MAX_SLOT_BITS);
}

export function clearIndex(slotBits: u32): void {
  memory.fill(KEYS, 0, 4 << slotBits);
}

/** Never 0, which marks a free slot. */
export function keyOf(phrase: u32, byte: u32): u32 {
  return (phrase << 8) + byte + 1;
}

export function firstSlot(key: u32, slotBits: u32): u32 {
  return key * 0x9e3779b1 >> 32 - slotBits;
}

export function nextSlot(slot: u32, slotBits: u32): u32 {
  return slot + 1 & (1 << slotBits) - 1;
}

export function keyAt(slot: u32): u32 {
  return load<u32>(<usize> (slot << 2), KEYS);
}

export function codeOf(phrase: u32): u32 {
  return load<u16>(<usize> (phrase << 1), CODES);
}

export function setCode(phrase: u32, code: u32): void {
  store<u16>(<usize> (phrase << 1), code, CODES);
}

export function addPhrase(slot: u32, key: u32, code: u32): void {
  store<u32>(<usize> (slot << 2), key, KEYS);
  setCode(slot, code);
}
