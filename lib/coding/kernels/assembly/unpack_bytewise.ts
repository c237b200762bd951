// Decodes a code in which all 256 byte values have eight bits, as noise does: two bytes a lookup.

import { INBOX, OUTBOX } from "./buffers";
import { child, LEAF, tally } from "./unpack_table";

/** For each two coded bytes: a u32 that holds their symbols, and how often they were met. */
const PAIRS: usize = memory.data(65536 * 8, 64);

function symbolOf(byte: u32): u32 {
  let node: u32 = 0;
  for (let bit: u32 = 0; bit < 8; bit++) node = child(node, byte >> bit & 1);
  return node - LEAF;
}

export function buildBytePairs(): void {
  for (let first: u32 = 0; first < 256; first++) {
    store<u64>(<usize> (first << 3), <u64> symbolOf(first), PAIRS);
  }
  // The first row is copied from, so it is finished last.
  for (let second: i32 = 255; second >= 0; second--) {
    const symbol = <u64> symbolOf(second) << 8;
    for (let first: usize = 0; first < 256; first++) {
      store<u64>(<usize> second << 11 | first << 3, load<u64>(first << 3, PAIRS) | symbol, PAIRS);
    }
  }
}

function translatePair(bytes: u64): u64 {
  const entry = <usize> (bytes & 0xffff) << 3;
  const word = load<u64>(entry, PAIRS);
  store<u64>(entry, word + (<u64> 1 << 32), PAIRS);
  return word & 0xffff;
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
  for (let entry = PAIRS; entry < PAIRS + 65536 * 8; entry += 8) {
    tally(load<u8>(entry), load<u32>(entry, 4));
    tally(load<u8>(entry, 1), load<u32>(entry, 4));
    store<u32>(entry, 0, 4);
  }
}
