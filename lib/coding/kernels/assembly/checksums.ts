// CRC-32 for the formats that store one, and a cheaper digest for noticing that a file changed.

import { INBOX } from "./buffers";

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

/** What the word at `at` takes from the one `distance` words back, if that lies before `kept`. */
function share(at: usize, distance: usize, kept: usize): v128 {
  const from = at - distance * 16;
  return at - INBOX >= distance * 16 && from < kept ? v128.load(from) : i64x2.splat(0);
}

function foldEdge(at: usize, end: usize, kept: usize): void {
  for (; at < end; at += 16) {
    const near = v128.xor(share(at, 145, kept), share(at, 183, kept));
    const far = v128.xor(share(at, 211, kept), share(at, 300, kept));
    v128.store(at, v128.xor(v128.load(at), v128.xor(near, far)));
  }
}

/** Takes out every word before `kept`, which must have REACH bytes on either side. */
function fold(kept: usize): void {
  foldEdge(INBOX, INBOX + REACH, kept);
  for (let back = INBOX; back < kept - REACH; back += 16) {
    const near = v128.xor(v128.load(back, 155 * 16), v128.load(back, 117 * 16));
    const far = v128.xor(v128.load(back, 89 * 16), v128.load(back));
    v128.store(back, v128.xor(v128.load(back, REACH), v128.xor(near, far)), REACH);
  }
  foldEdge(kept, kept + REACH, kept);
}

/** Carries a CRC-32 on through the inbox, which it overwrites. */
export function crc32(crc: u32, length: i32): u32 {
  if (!hasCrcTables) buildCrcTables();
  let at = INBOX;
  const end = INBOX + length;
  crc = ~crc;
  if (<usize> length >= 2 * REACH) {
    store<u32>(INBOX, load<u32>(INBOX) ^ crc);
    crc = 0;
    at = INBOX + <usize> (length & ~15) - REACH;
    fold(at);
  }
  for (; at + 16 <= end; at += 16) {
    const later = inline.always(crcOfWord(8, load<u32>(at, 4))) ^
      inline.always(crcOfWord(4, load<u32>(at, 8))) ^
      inline.always(crcOfWord(0, load<u32>(at, 12)));
    crc = later ^ inline.always(crcOfWord(12, load<u32>(at) ^ crc));
  }
  for (; at < end; at++) crc = crc >> 8 ^ crcOfByte(0, crc ^ load<u8>(at));
  return ~crc;
}

function mix(state: u64, sums: v128): u64 {
  state = rotl(state ^ i64x2.extract_lane(sums, 0), 29) * 0x9e3779b97f4a7c15;
  return rotl(state ^ i64x2.extract_lane(sums, 1), 29) * 0x9e3779b97f4a7c15;
}

/**
 * Carries a digest on through some bytes, and clears the 32 after them. It is made of Fletcher's
 * sums, which notice order as well as value.
 */
export function digest(state: u64, start: usize, length: i32): u64 {
  const end = start + length;
  memory.fill(end, 0, 32);
  let sumA = i64x2.splat(0);
  let sumB = sumA;
  let orderA = sumA;
  let orderB = sumA;
  for (let at = start; at < end; at += 32) {
    sumA = i64x2.add(sumA, v128.load(at));
    sumB = i64x2.add(sumB, v128.load(at, 16));
    orderA = i64x2.add(orderA, sumA);
    orderB = i64x2.add(orderB, sumB);
  }
  return mix(mix(mix(mix(state + length, sumA), sumB), orderA), orderB);
}
