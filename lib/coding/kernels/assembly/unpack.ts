// Decodes a prefix-coded stream, LSB-first, an inbox at a time. A code may span two inboxes.

import { INBOX, OUTBOX } from "./buffers";
import { bitAt, decodeStretch, outOf, OVERRUN, place } from "./unpack_lanes";
import { buildTable, child, DECODED, LEAF, settleTable, tally } from "./unpack_table";

/** Where every code has eight bits: for each coded byte, a u32 symbol and how often it was met. */
const BYTE_TABLE: usize = memory.data(256 * 8, 64);
const WORTH_A_TABLE: u32 = 4096;

let shortest: u32 = 1;
let stride: u32 = 1;
let bytewise: bool = false;
let hasTable: bool = false;
let node: u32 = 0;
let position: u32 = 0;

/** Call after filling TREE. `commonFactor` divides every code's length. */
export function startUnpacking(shortestCode: u32, commonFactor: u32, symbols: u32): void {
  shortest = shortestCode;
  stride = commonFactor;
  bytewise = shortest == 8 && symbols == 256 && buildByteTable();
  hasTable = false;
  node = 0;
  memory.fill(DECODED, 0, 256 * 4);
}

function buildByteTable(): bool {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let at: u32 = 0;
    for (let bit: u32 = 0; bit < 8; bit++) at = child(at, byte >> bit & 1);
    if (at < LEAF) return false;
    store<u64>(<usize> (byte << 3), <u64> (at - LEAF), BYTE_TABLE);
  }
  return true;
}

function translateOne(at: usize): u32 {
  const entry = <usize> load<u8>(at, INBOX) << 3;
  store<u32>(entry, load<u32>(entry, BYTE_TABLE + 4) + 1, BYTE_TABLE + 4);
  return load<u32>(entry, BYTE_TABLE);
}

function translate(length: usize): void {
  let at: usize = 0;
  for (; at + 4 <= length; at += 4) {
    const word = inline.always(translateOne(at)) | inline.always(translateOne(at + 1)) << 8 |
      inline.always(translateOne(at + 2)) << 16 | inline.always(translateOne(at + 3)) << 24;
    store<u32>(at, word, OUTBOX);
  }
  for (; at < length; at++) store<u8>(at, translateOne(at), OUTBOX);
}

/** Decodes at most `wanted` symbols into the outbox. Returns how many, or -1 at an undefined code. */
export function unpack(length: u32, wanted: u32): i32 {
  if (bytewise) {
    const symbols = min(length, wanted);
    translate(symbols);
    position = symbols << 3;
    return symbols;
  }
  const end = length << 3;
  const full = OUTBOX + wanted;
  let out = OUTBOX;
  let inBulk = true;
  position = 0;
  while (position < end && out < full) {
    if (inBulk && node == 0) {
      // No more symbols than are wanted can fit in this many bits.
      const safe = <u32> min(<u64> (end - position), <u64> (full - out) * <u64> shortest);
      inBulk = safe >= (hasTable ? 2 * OVERRUN : WORTH_A_TABLE);
      if (!inBulk) continue;
      if (!hasTable) buildTable();
      hasTable = true;
      const lane = decodeStretch(place(position, out), position + safe - OVERRUN, stride);
      inBulk = lane != 0;
      if (!inBulk) continue;
      position = <u32> lane;
      out = outOf(lane);
    } else {
      node = child(node, bitAt(position++));
      if (node == 0) return -1;
      if (node < LEAF) continue;
      store<u8>(out++, node - LEAF);
      tally(node - LEAF, 1);
      node = 0;
    }
  }
  return <i32> (out - OUTBOX);
}

/** How many bits of the inbox the last call used. */
export function unpackedBits(): u32 {
  return position;
}

/** Brings DECODED up to date. */
export function settleDecoded(): void {
  if (hasTable) settleTable();
  if (!bytewise) return;
  for (let entry = BYTE_TABLE; entry < BYTE_TABLE + 256 * 8; entry += 8) {
    tally(load<u32>(entry), load<u32>(entry, 4));
    store<u32>(entry, 0, 4);
  }
}
