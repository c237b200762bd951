// Decodes one stretch of a prefix-coded stream from four places at once.
//
// One decoder waits on each lookup before it can start the next; four keep the processor busy.
// Three of them start at a guess. A prefix decoder soon falls into step with the true one, so each
// lane is joined on where the two meet, and decoded again if they never do.
//
// Positions are bit offsets in the inbox. A lane's place is one word, output address above
// position, so that a function can return both.

import { INBOX, INBOX_SIZE, OUTBOX } from "./buffers";
import { clearGaps, noteGap } from "./unpack_gaps";
import { child, LEAF, ONE_USE, stepAt, symbolsIn, TABLE, TABLE_BITS, tally } from "./unpack_table";

/** How far past its end a stretch may be decoded: a turn of lookups and a longest code. */
export const OVERRUN: u32 = 512;

/** Room for a quarter of the inbox in one-bit codes; uneven, so that lanes use different cache sets. */
const LANE_SIZE: usize = INBOX_SIZE * 2 + 5440;
const LANE_B: usize = OUTBOX + INBOX_SIZE * 8 + 4096;
const LANE_C: usize = LANE_B + LANE_SIZE;
const LANE_D: usize = LANE_C + LANE_SIZE;
const WORTH_SPLITTING: u32 = 16384;
const JOIN_WITHIN: u32 = 2048;
const ENTRY_MASK: u32 = (8 << TABLE_BITS) - 8;

let metUndefinedCode: bool = false;

export function place(position: u32, out: usize): u64 {
  return <u64> out << 32 | <u64> position;
}

export function outOf(lane: u64): usize {
  return <usize> (lane >> 32);
}

export function bitAt(position: u32): u32 {
  return <u32> load<u8>(<usize> (position >> 3), INBOX) >> (position & 7) & 1;
}

/** Walks the tree. Returns the symbol above the position after its code. */
export function walk(position: u32): u64 {
  let node: u32 = 0;
  do node = inline.always(child(node, inline.always(bitAt(position++)))); while (
    node != 0 && node < LEAF
  );
  if (node == 0) metUndefinedCode = true;
  return <u64> (node & 255) << 32 | <u64> position;
}

/** Decodes one symbol by the tree, and returns the position after its code. */
function walkInto(position: u32, out: usize): u32 {
  const walked = inline.always(walk(position));
  const symbol = <u32> (walked >> 32);
  store<u8>(out, symbol);
  inline.always(tally(symbol, 1));
  return <u32> walked;
}

function decodeOne(lane: u64): u64 {
  return place(walkInto(<u32> lane, outOf(lane)), outOf(lane) + 1);
}

/**
 * The next bits, shifted up by three so that masking them gives an entry's address. Bit 63 is set as
 * a marker: after some shifts, the zeros above it show how many bits were used.
 */
function windowAt(position: u32): u64 {
  return load<u64>(<usize> (position >> 3), INBOX) >> <u64> (position & 7) << 3 | <u64> 1 << 63;
}

function slotOf(bits: u64): usize {
  return <usize> (<u32> bits & ENTRY_MASK);
}

/** Writes the symbols of the entry in this slot, and counts its use. Returns how many they are. */
function emit(slot: usize, out: usize): u32 {
  const entry = load<u64>(slot, TABLE);
  store<u64>(out, entry);
  store<u64>(slot, entry + ONE_USE, TABLE);
  return symbolsIn(entry);
}

function runTo(lane: u64, end: u32): u64 {
  while (<u32> lane < end) {
    let bits = windowAt(<u32> lane);
    let out = outOf(lane);
    let made: u32 = 0;
    for (let i = 0; i < 4; i++) {
      const slot = slotOf(bits);
      bits >>= stepAt(slot), out += made = inline.always(emit(slot, out));
    }
    lane = place(<u32> lane + <u32> clz(bits), out);
    if (made == 0) lane = decodeOne(lane);
  }
  return lane;
}

export function untally(from: usize, to: usize): void {
  for (; from < to; from++) tally(load<u8>(from), -1);
}

/** Carries the true lane over a gap and through the guessed one, which began at `guess` and `base`. */
function join(gap: usize, truth: u64, guess: u32, base: usize, guessed: u64, end: u32): u64 {
  const giveUp = guess + JOIN_WITHIN;
  let kept = base;
  while (guess != <u32> truth && guess < giveUp) {
    if (<u32> truth < guess) {
      truth = decodeOne(truth);
    } else {
      guess = <u32> walk(guess);
      kept++;
    }
  }
  if (guess != <u32> truth) {
    untally(base, outOf(guessed));
    noteGap(gap, outOf(truth), outOf(truth));
    return runTo(truth, end);
  }
  untally(base, kept);
  noteGap(gap, outOf(truth), kept);
  return guessed;
}

function runInQuarters(lane: u64, end: u32, stride: u32): u64 {
  const quarter = (end - <u32> lane) / 4 / stride * stride;
  const startB = <u32> lane + quarter;
  const startC = startB + quarter;
  const startD = startC + quarter;
  let atA = <u32> lane, outA = outOf(lane);
  let atB = startB, outB = LANE_B;
  let atC = startC, outC = LANE_C;
  let atD = startD, outD = LANE_D;
  let slot: usize, made: u32;
  // Counting the turns that no lane can overrun is cheaper than testing each lane at every turn.
  for (let turns: u32 = 0; true; turns--) {
    if (turns == 0) {
      const left = min(min(startB - atA, startC - atB), min(startD - atC, end - atD));
      if ((turns = left / OVERRUN) == 0) break;
    }
    // As in runTo, but lookup by lookup, so that the lanes' waits overlap. A loop costs 15%.
    let bitsA = windowAt(atA);
    let bitsB = windowAt(atB);
    let bitsC = windowAt(atC);
    let bitsD = windowAt(atD);

    bitsA >>= stepAt(slot = slotOf(bitsA)), outA += inline.always(emit(slot, outA));
    bitsB >>= stepAt(slot = slotOf(bitsB)), outB += inline.always(emit(slot, outB));
    bitsC >>= stepAt(slot = slotOf(bitsC)), outC += inline.always(emit(slot, outC));
    bitsD >>= stepAt(slot = slotOf(bitsD)), outD += inline.always(emit(slot, outD));

    bitsA >>= stepAt(slot = slotOf(bitsA)), outA += inline.always(emit(slot, outA));
    bitsB >>= stepAt(slot = slotOf(bitsB)), outB += inline.always(emit(slot, outB));
    bitsC >>= stepAt(slot = slotOf(bitsC)), outC += inline.always(emit(slot, outC));
    bitsD >>= stepAt(slot = slotOf(bitsD)), outD += inline.always(emit(slot, outD));

    bitsA >>= stepAt(slot = slotOf(bitsA)), outA += inline.always(emit(slot, outA));
    bitsB >>= stepAt(slot = slotOf(bitsB)), outB += inline.always(emit(slot, outB));
    bitsC >>= stepAt(slot = slotOf(bitsC)), outC += inline.always(emit(slot, outC));
    bitsD >>= stepAt(slot = slotOf(bitsD)), outD += inline.always(emit(slot, outD));

    bitsA >>= stepAt(slot = slotOf(bitsA)), outA += made = inline.always(emit(slot, outA));
    atA += <u32> clz(bitsA);
    if (made == 0) atA = inline.always(walkInto(atA, outA++));
    bitsB >>= stepAt(slot = slotOf(bitsB)), outB += made = inline.always(emit(slot, outB));
    atB += <u32> clz(bitsB);
    if (made == 0) atB = inline.always(walkInto(atB, outB++));
    bitsC >>= stepAt(slot = slotOf(bitsC)), outC += made = inline.always(emit(slot, outC));
    atC += <u32> clz(bitsC);
    if (made == 0) atC = inline.always(walkInto(atC, outC++));
    bitsD >>= stepAt(slot = slotOf(bitsD)), outD += made = inline.always(emit(slot, outD));
    atD += <u32> clz(bitsD);
    if (made == 0) atD = inline.always(walkInto(atD, outD++));
  }
  lane = runTo(place(atA, outA), startB);
  lane = join(0, lane, startB, LANE_B, runTo(place(atB, outB), startC), startC);
  lane = join(1, lane, startC, LANE_C, runTo(place(atC, outC), startD), startD);
  return join(2, lane, startD, LANE_D, runTo(place(atD, outD), end), end);
}

/**
 * Decodes from a code boundary to the first one that it reaches at or past `end`, and may leave gaps.
 * `stride` divides every code's length. Returns 0 on meeting an undefined code, which may be only a
 * guess's doing; the counts are then of no use.
 */
export function decodeStretch(lane: u64, end: u32, stride: u32): u64 {
  metUndefinedCode = false;
  lane = end - <u32> lane < WORTH_SPLITTING ? runTo(lane, end) : runInQuarters(lane, end, stride);
  if (metUndefinedCode) clearGaps();
  return metUndefinedCode ? 0 : lane;
}
