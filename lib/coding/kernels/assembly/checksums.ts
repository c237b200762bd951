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

/** Carries a CRC-32 on through the inbox. */
export function crc32(crc: u32, length: i32): u32 {
  if (!hasCrcTables) buildCrcTables();
  let at = INBOX;
  const end = INBOX + length;
  crc = ~crc;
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

/** Carries a digest on through the inbox: Fletcher's sums, which notice order as well as value. */
export function digest(state: u64, length: i32): u64 {
  const end = INBOX + length;
  memory.fill(end, 0, 32);
  let sumA = i64x2.splat(0);
  let sumB = sumA;
  let orderA = sumA;
  let orderB = sumA;
  for (let at = INBOX; at < end; at += 32) {
    sumA = i64x2.add(sumA, v128.load(at));
    sumB = i64x2.add(sumB, v128.load(at, 16));
    orderA = i64x2.add(orderA, sumA);
    orderB = i64x2.add(orderB, sumB);
  }
  return mix(mix(mix(mix(state + length, sumA), sumB), orderA), orderB);
}
