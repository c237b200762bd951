// Decodes a prefix-coded stream, LSB-first, an inbox at a time. A code may span two inboxes.

import { OUTBOX } from "./buffers";
import { buildBytePairs, settleBytePairs, translate } from "./unpack_bytewise";
import { bitAt, decodeStretch, outOf, OVERRUN, place } from "./unpack_lanes";
import { buildTable, child, DECODED, LEAF, settleTable, tally } from "./unpack_table";

const WORTH_A_TABLE: u32 = 4096;
const WORTH_BYTE_PAIRS: u32 = 32768;

let shortest: u32 = 1;
let stride: u32 = 1;
let bytewise: bool = false;
let hasBytePairs: bool = false;
let hasTable: bool = false;
let node: u32 = 0;
let position: u32 = 0;

/** Call after filling TREE. `commonFactor` divides every code's length. */
export function startUnpacking(
  shortestCode: u32,
  longestCode: u32,
  commonFactor: u32,
  symbols: u32,
): void {
  shortest = shortestCode;
  stride = commonFactor;
  bytewise = shortest == 8 && longestCode == 8 && symbols == 256;
  hasBytePairs = false;
  hasTable = false;
  node = 0;
  memory.fill(DECODED, 0, 256 * 4);
}

/** Decodes at most `wanted` symbols into the outbox. Returns how many, or -1 at an undefined code. */
export function unpack(length: u32, wanted: u32): i32 {
  const end = length << 3;
  const full = OUTBOX + wanted;
  let out = OUTBOX;
  let inBulk = true;
  position = 0;
  if (bytewise && min(length, wanted) >= WORTH_BYTE_PAIRS) {
    if (!hasBytePairs) buildBytePairs();
    hasBytePairs = true;
    const symbols = min(length, wanted) & ~7;
    translate(symbols);
    position = symbols << 3;
    out += symbols;
  }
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
  if (hasBytePairs) settleBytePairs();
}
