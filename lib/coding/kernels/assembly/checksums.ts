// CRC-32 for the formats that store one, and a cheaper digest for noticing that a file changed.

/** Table k gives the CRC of a byte that k zero bytes follow. */
const CRC_TABLES: usize = memory.data(16 * 1024, 64);
const POLYNOMIAL: u32 = 0xedb88320;

let hasCrcTables: bool = false;

function crcOfByte(table: usize, byte: u32): u32 {
  return load<u32>(CRC_TABLES + (table << 10) + <usize> ((byte & 255) << 2));
}

function buildCrcTables(): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let crc = byte;
    for (let table: usize = 0; table < 16; table++) {
      for (let bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1) * POLYNOMIAL;
      store<u32>(CRC_TABLES + (table << 10) + <usize> (byte << 2), crc);
    }
  }
  hasCrcTables = true;
}

function crcOfWord(following: usize, word: u32): u32 {
  return (crcOfByte(following + 3, word) ^ crcOfByte(following + 2, word >> 8)) ^
    (crcOfByte(following + 1, word >> 16) ^ crcOfByte(following, word >> 24));
}

// x^300 + x^155 + x^117 + x^89 + 1 is a multiple of the CRC's polynomial, and so is its 128th
// power. So a 16-byte word can be taken out of the data, and the CRC stays the same, if it is XORed
// into the words 145, 183, 211 and 300 further on. That is far cheaper than sixteen lookups.
const REACH: usize = 300 * 16;

/** How much is folded at a time: little enough that the window stays in the first-level cache. */
const SPAN: usize = 16384;
/** The last REACH bytes that were taken out, and then room for the next SPAN. */
const WINDOW: usize = memory.data(<i32> (REACH + SPAN), 64);

/** What the words taken out add to the word that comes `back` bytes into the span. */
function shares(back: usize): v128 {
  const near = v128.xor(v128.load(back, WINDOW + 155 * 16), v128.load(back, WINDOW + 117 * 16));
  return v128.xor(near, v128.xor(v128.load(back, WINDOW + 89 * 16), v128.load(back, WINDOW)));
}

/**
 * Leaves in WINDOW the REACH bytes whose CRC, from 0, is that of the data from `crc`. The length is
 * a multiple of 16, and more than REACH.
 */
function fold(crc: u32, at: usize, length: usize): void {
  memory.fill(WINDOW, 0, REACH);
  // The window's first word is added to the data's first word, and to no other.
  store<u32>(WINDOW, crc);
  for (const kept = at + length - REACH; at < kept;) {
    const span = min(SPAN, kept - at);
    for (let i: usize = 0; i < span; i += 16) {
      v128.store(i, v128.xor(v128.load(at + i), inline.always(shares(i))), WINDOW + REACH);
    }
    memory.copy(WINDOW, WINDOW + span, REACH);
    at += span;
  }
  // The last words stay, so they add nothing to one another.
  memory.fill(WINDOW + REACH, 0, REACH);
  for (let i: usize = 0; i < REACH; i += 16) {
    v128.store(i, v128.xor(v128.load(at + i), inline.always(shares(i))), WINDOW);
  }
}

function crcByTables(crc: u32, at: usize, end: usize): u32 {
  for (; at + 16 <= end; at += 16) {
    const later = inline.always(crcOfWord(8, load<u32>(at, 4))) ^
      inline.always(crcOfWord(4, load<u32>(at, 8))) ^
      inline.always(crcOfWord(0, load<u32>(at, 12)));
    crc = later ^ inline.always(crcOfWord(12, load<u32>(at) ^ crc));
  }
  for (; at < end; at++) crc = crc >> 8 ^ crcOfByte(0, crc ^ load<u8>(at));
  return crc;
}

/** Carries a CRC-32 on through some bytes. */
export function crc32(crc: u32, start: usize, length: usize): u32 {
  if (!hasCrcTables) buildCrcTables();
  const folded: usize = length >= 2 * REACH ? length & ~15 : 0;
  crc = ~crc;
  if (folded > 0) {
    fold(crc, start, folded);
    crc = crcByTables(0, WINDOW, WINDOW + REACH);
  }
  return ~crcByTables(crc, start + folded, start + length);
}

/** A one-to-one function in which each bit of the argument affects every bit of the result. */
function scramble(word: u64): u64 {
  word = (word ^ word >> 32) * 0x9e3779b97f4a7c15;
  word = (word ^ word >> 29) * 0xbf58476d1ce4e5b9;
  return word ^ word >> 32;
}

const KEY_SIZE: usize = 4096;
const KEY: usize = memory.data(<i32> KEY_SIZE, 64);

/**
 * Carries a digest on through some bytes. Each stretch of KEY_SIZE is hashed with NH, as in UMAC:
 * a key is added to its 32-bit words, and their 64-bit products in pairs are summed. Whatever the
 * change to a stretch, about one key in 2^32 misses it. The key is made from `state`.
 */
export function digest(state: u64, start: usize, length: i32): u64 {
  state = scramble(state) + length;
  for (let i: usize = 0; i < KEY_SIZE; i += 8) store<u64>(i, scramble(state + i), KEY);
  const end = start + length;
  let at = start;
  while (at + 32 <= end) {
    const size = min(KEY_SIZE, end - at & ~31);
    let low = i64x2.splat(0);
    let high = low;
    for (let i: usize = 0; i < size; i += 32) {
      const a = i32x4.add(v128.load(at + i), v128.load(i, KEY));
      const b = i32x4.add(v128.load(at + i, 16), v128.load(i, KEY + 16));
      low = i64x2.add(low, i64x2.extmul_low_i32x4_u(a, b));
      high = i64x2.add(high, i64x2.extmul_high_i32x4_u(a, b));
    }
    const sums = i64x2.add(low, high);
    state = scramble(state ^ i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1));
    at += size;
  }
  for (; at < end; at++) state = scramble(state ^ load<u8>(at));
  return state;
}
