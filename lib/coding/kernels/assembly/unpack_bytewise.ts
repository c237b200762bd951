// Decodes a code in which all 256 byte values have eight bits, as noise does: two bytes a lookup.

import { INBOX, OUTBOX } from "./buffers";
import { child, LEAF, tally } from "./unpack_table";

/**
 * For each two coded bytes: their symbols, below 16 bits that count how often they were met. Wider
 * counts would crowd the table out of the processor's cache.
 */
const PAIRS: usize = memory.data(65536 * 4, 64);
const ONE_USE: u32 = 1 << 16;

function symbolOf(byte: u32): u32 {
  let node: u32 = 0;
  for (let bit: u32 = 0; bit < 8; bit++) node = child(node, byte >> bit & 1);
  return node - LEAF;
}

export function buildBytePairs(): void {
  for (let first: u32 = 0; first < 256; first++) {
    store<u32>(<usize> (first << 2), symbolOf(first), PAIRS);
  }
  // The first row is copied from, so it is finished last.
  for (let second: i32 = 255; second >= 0; second--) {
    const symbol = symbolOf(second) << 8;
    for (let first: usize = 0; first < 256; first++) {
      store<u32>(<usize> second << 10 | first << 2, load<u32>(first << 2, PAIRS) | symbol, PAIRS);
    }
  }
}

function tallyPair(word: u32, amount: u32): void {
  inline.always(tally(word & 255, amount));
  inline.always(tally(word >> 8 & 255, amount));
}

function translatePair(bytes: u64): u64 {
  const entry = <usize> (bytes & 0xffff) << 2;
  const word = load<u32>(entry, PAIRS) + ONE_USE;
  store<u32>(entry, word, PAIRS);
  // The count has wrapped round to 0.
  if (word < ONE_USE) inline.always(tallyPair(word, 1 << 16));
  return <u64> (word & 0xffff);
}

/** Decodes the inbox from byte `start`. `length` is a multiple of eight. */
export function translate(start: usize, length: usize): void {
  for (let at: usize = 0; at < length; at += 8) {
    const word = load<u64>(start + at, INBOX);
    const low = inline.always(translatePair(word)) | inline.always(translatePair(word >> 16)) << 16;
    const high = inline.always(translatePair(word >> 32)) |
      inline.always(translatePair(word >> 48)) << 16;
    store<u64>(at, low | high << 32, OUTBOX);
  }
}

export function settleBytePairs(): void {
  for (let entry = PAIRS; entry < PAIRS + 65536 * 4; entry += 4) {
    tallyPair(load<u16>(entry), load<u16>(entry, 2));
    store<u16>(entry, 0, 2);
  }
}
