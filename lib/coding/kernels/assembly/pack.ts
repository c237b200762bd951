// Writes each byte's prefix code, LSB-first. Codes may have 1 to 255 bits.

import { INBOX, OUTBOX } from "./buffers";

/** For each byte value, its code's length; 0 if it has none. */
export const CODE_LENGTHS: usize = memory.data(256, 64);
/** For each byte value, 32 bytes that hold its code, root edge in the lowest bit. */
export const CODE_BITS: usize = memory.data(256 * 32, 64);

const PAIR_BITS: usize = memory.data(65536 * 4, 64);
const PAIR_LENGTHS: usize = memory.data(65536, 64);
/** Two pairs and seven spare bits must fit in one word. */
const MAX_PAIR_BITS: u32 = 28;
const UNPAIRED: u32 = 255;
const WORTH_PAIRING: i32 = 16384;

export class State {
  hasPairs: bool;
}
const state = changetype<State>(memory.data(offsetof<State>(), 8));

let spareBits: u64 = 0;
let spareCount: u64 = 0;
let uncoded: i32 = -1;

/** Call after filling CODE_LENGTHS and CODE_BITS. */
export function startPacking(): void {
  state.hasPairs = false;
  resumePacking(0, 0);
}

/** The next codes will follow the `held` (0 to 7) bits of `tail`. */
export function resumePacking(tail: u32, held: u32): void {
  spareBits = tail;
  spareCount = held;
  uncoded = -1;
}

function buildPairs(): void {
  for (let pair: usize = 0; pair < 65536; pair++) {
    const first = pair & 255;
    const second = pair >> 8;
    const firstLength = <u32> load<u8>(first, CODE_LENGTHS);
    const secondLength = <u32> load<u8>(second, CODE_LENGTHS);
    const fits = firstLength > 0 && secondLength > 0 && firstLength + secondLength <= MAX_PAIR_BITS;
    store<u8>(pair, fits ? firstLength + secondLength : UNPAIRED, PAIR_LENGTHS);
    if (!fits) continue;
    const bits = load<u32>(first << 5, CODE_BITS) |
      load<u32>(second << 5, CODE_BITS) << firstLength;
    store<u32>(pair << 2, bits, PAIR_BITS);
  }
  state.hasPairs = true;
}

function packSingly(at: usize, end: usize, out: usize): usize {
  for (; at < end; at++) {
    const symbol = <usize> load<u8>(at);
    let left = <i32> load<u8>(symbol, CODE_LENGTHS);
    if (left == 0) uncoded = <i32> symbol;
    for (let piece = CODE_BITS + (symbol << 5); left > 0; left -= 32, piece += 4) {
      spareBits |= <u64> load<u32>(piece) << spareCount;
      spareCount += min(left, 32);
      store<u64>(out, spareBits);
      out += <usize> (spareCount >> 3);
      spareBits >>= spareCount & 56;
      spareCount &= 7;
    }
  }
  return out;
}

function pairLength(pair: usize): u64 {
  return <u64> load<u8>(pair, PAIR_LENGTHS);
}

function pairBits(pair: usize): u64 {
  return <u64> load<u32>(pair << 2, PAIR_BITS);
}

let cursor: usize = 0;

/** Packs eight bytes a turn from `cursor`, up to the end or to a turn with an unpaired code. */
function packPairs(last: usize, out: usize): usize {
  let at = cursor;
  let bits = spareBits;
  let held = spareCount;
  for (; at <= last; at += 8) {
    const a = <usize> load<u16>(at);
    const b = <usize> load<u16>(at, 2);
    const lengthA = pairLength(a);
    const low = pairBits(a) | pairBits(b) << lengthA;
    const lowLength = lengthA + pairLength(b);
    const c = <usize> load<u16>(at, 4);
    const d = <usize> load<u16>(at, 6);
    const lengthC = pairLength(c);
    const high = pairBits(c) | pairBits(d) << lengthC;
    const total = lowLength + lengthC + pairLength(d);
    if (total <= 56) {
      bits |= (low | high << lowLength) << held;
      held += total;
    } else {
      if (total >= UNPAIRED) break;
      bits |= low << held;
      held += lowLength;
      store<u64>(out, bits);
      out += <usize> (held >> 3);
      bits = bits >> (held & 56) | high << (held & 7);
      held = (held & 7) + total - lowLength;
    }
    store<u64>(out, bits);
    out += <usize> (held >> 3);
    bits >>= held & 56;
    held &= 7;
  }
  cursor = at;
  spareBits = bits;
  spareCount = held;
  return out;
}

/** Packs the inbox into the outbox and returns the whole bytes made. Spare bits carry over. */
export function pack(length: i32): i32 {
  const end = INBOX + length;
  let out = OUTBOX;
  if (!state.hasPairs && length >= WORTH_PAIRING) buildPairs();
  cursor = INBOX;
  while (cursor < end) {
    if (state.hasPairs) out = packPairs(end - 8, out);
    const stop = min(cursor + 8, end);
    out = packSingly(cursor, stop, out);
    cursor = stop;
  }
  return <i32> (out - OUTBOX);
}

/** The bits that do not yet fill a byte, or -1 if there are none. */
export function packedTail(): i32 {
  return spareCount > 0 ? <i32> spareBits : -1;
}

/** A byte value that was packed though it has no code, or -1. */
export function uncodedByte(): i32 {
  return uncoded;
}

/**
 * Packs the inbox behind some `leftover` bits, which are given above three bits that count them.
 * Returns how many bits the outbox then holds, or ~byte for an uncoded byte.
 */
export function packBlock(length: i32, leftover: u32): i32 {
  resumePacking(leftover >> 3, leftover & 7);
  const bytes = pack(length);
  return uncoded >= 0 ? ~uncoded : bytes * 8 + <i32> spareCount;
}

/** Moves the `bits` in the outbox up, and puts before them the `held` (0 to 7) bits of `tail`. */
export function shiftBlock(bits: u32, tail: u32, held: u32): void {
  if (held == 0) return;
  store<u64>(OUTBOX - 8, <u64> tail << <u64> (64 - held));
  for (let at = OUTBOX + <usize> (bits + held >> 3 & ~15); at >= OUTBOX; at -= 16) {
    const carried = i64x2.shr_u(v128.load(at - 8), 64 - held);
    v128.store(at, v128.or(i64x2.shl(v128.load(at), held), carried));
  }
}
