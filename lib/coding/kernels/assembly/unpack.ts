// Decodes a prefix-coded stream, LSB-first, an inbox at a time. A code may span two inboxes.

import { HEADROOM, OUTBOX } from "./buffers";
import { buildBytePairs, settleBytePairs, translate } from "./unpack_bytewise";
import { clearGaps, closeGaps, gapBytes } from "./unpack_gaps";
import { bitAt, decodeStretch, outOf, OVERRUN, place, untally, walk } from "./unpack_lanes";
import { buildTable, child, DECODED, LEAF, settleTable, tally } from "./unpack_table";

/** Fewer bits than this are decoded by the tree sooner than a table is built. */
const WORTH_A_TABLE: u32 = 65536;
/** A bit makes at most eight lookups, so no entry's count of uses overflows within this many. */
const SETTLE_AFTER: u32 = 1 << 28;
const WORTH_BYTE_PAIRS: u32 = 32768;
/** How many bits a guess is given to fall into step. Their symbols must fit in the headroom. */
const RUN_UP: u32 = HEADROOM / 4;

export class State {
  shortest: u32;
  stride: u32;
  isBytewise: bool;
  hasBytePairs: bool;
  hasTable: bool;
  /** How many bits have been offered to the table: before it was built, or since it was settled. */
  offered: u32;
  /** The node of the tree that the bits so far have led to. */
  node: u32;
  position: u32;
  guessedStart: u32;
}
const state = changetype<State>(memory.data(offsetof<State>(), 8));

/** Call after filling TREE. `commonFactor` divides every code's length. */
export function startUnpacking(
  shortestCode: u32,
  longestCode: u32,
  commonFactor: u32,
  symbols: u32,
): void {
  state.shortest = shortestCode;
  state.stride = commonFactor;
  state.isBytewise = shortestCode == 8 && longestCode == 8 && symbols == 256;
  state.hasBytePairs = false;
  state.hasTable = false;
  state.offered = 0;
  state.node = 0;
  memory.fill(DECODED, 0, 256 * 4);
}

/**
 * Decodes at most `wanted` symbols, from between two bits of the inbox into the outbox. Returns how
 * many, or -1 at an undefined code.
 */
export function unpack(position: u32, end: u32, wanted: u32): i32 {
  return decode(position, end, wanted, false);
}

/** Gaps may be left only if `wanted` sets no limit, so that one stretch takes nearly all the bits. */
function decode(position: u32, end: u32, wanted: u32, leavesGaps: bool): i32 {
  clearGaps();
  const full = OUTBOX + wanted;
  let out = OUTBOX;
  let node = state.node;
  let inBulk = true;
  const wholeBytes = min(end - position >> 3, wanted) & ~7;
  if (state.isBytewise && wholeBytes >= WORTH_BYTE_PAIRS) {
    if (!state.hasBytePairs) buildBytePairs();
    state.hasBytePairs = true;
    translate(position >> 3, wholeBytes);
    position += wholeBytes << 3;
    out += wholeBytes;
  }
  while (position < end && out < full) {
    if (inBulk && node == 0) {
      // No more symbols than are wanted can fit in this many bits.
      const safe = <u32> min(<u64> (end - position), <u64> (full - out) * <u64> state.shortest);
      if ((state.offered += safe) >= (state.hasTable ? SETTLE_AFTER : WORTH_A_TABLE)) {
        if (state.hasTable) settleTable();
        else buildTable();
        state.hasTable = true;
        state.offered = 0;
      }
      inBulk = state.hasTable && safe >= 2 * OVERRUN;
      if (!inBulk) continue;
      const lane = decodeStretch(place(position, out), position + safe - OVERRUN, state.stride);
      inBulk = lane != 0;
      if (!inBulk) continue;
      position = <u32> lane;
      out = leavesGaps ? outOf(lane) : closeGaps(outOf(lane));
    } else {
      node = child(node, bitAt(position++));
      if (node == 0) {
        out = OUTBOX - 1;
        break;
      }
      if (node < LEAF) continue;
      store<u8>(out++, node - LEAF);
      tally(node - LEAF, 1);
      node = 0;
    }
  }
  state.node = node;
  state.position = position;
  return <i32> (out - OUTBOX - gapBytes());
}

/** The bit of the inbox at which the last call stopped. */
export function unpackedBits(): u32 {
  return state.position;
}

/** The node of the tree at which the last call stopped: 0 between two codes. */
export function unfinishedCode(): u32 {
  return state.node;
}

export function resumeAt(node: u32): void {
  state.node = node;
}

/**
 * Decodes a block without knowing where its first code starts. It reads codes from `firstBit` for a
 * while, to fall into step, and decodes from there: see `guessedStart`. Returns as `unpack` does, but
 * leaves the GAPS open, since writing round them is quicker than closing them.
 */
export function guessBlock(length: u32, firstBit: u32): i32 {
  const end = length << 3;
  let position = firstBit;
  while (position < min(RUN_UP, end / 2)) position = <u32> walk(position);
  if (position > end) return -1;
  state.guessedStart = position;
  state.node = 0;
  return decode(position, end, i32.MAX_VALUE, true);
}

/** The bit from which `guessBlock` decoded. The guess is right if a code truly starts there. */
export function guessedStart(): u32 {
  return state.guessedStart;
}

/** Takes the symbols of a guess that was not used out of the counts. */
export function forgetGuess(symbols: i32): void {
  if (symbols > 0) untally(OUTBOX, closeGaps(OUTBOX + symbols + gapBytes()));
}

/** Brings DECODED up to date. */
export function settleDecoded(): void {
  if (state.hasTable) settleTable();
  if (state.hasBytePairs) settleBytePairs();
}
