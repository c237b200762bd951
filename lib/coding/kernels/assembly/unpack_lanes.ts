// Decodes one stretch of a prefix-coded stream from four places at once.
//
// One decoder waits on each lookup before it can start the next; four keep the processor busy.
// Three of them start at a guess. A prefix decoder soon falls into step with the true one, so each
// lane is joined on where the two meet, and decoded again if they never do.
//
// Positions are bit offsets in the inbox. A lane's place is one word, output address above
// position, so that a function can return both.

import { INBOX, INBOX_SIZE, OUTBOX } from "./buffers";
import { child, LEAF, TABLE, TABLE_BITS, tally } from "./unpack_table";

/** How far past its end a stretch may be decoded: a turn of lookups and a longest code. */
export const OVERRUN: u32 = 512;

/** Room for a quarter of the inbox in one-bit codes; uneven, so that lanes use different cache sets. */
const LANE_SIZE: usize = INBOX_SIZE * 2 + 5440;
const LANES: usize = OUTBOX + INBOX_SIZE * 8 + 4096;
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

function decodeOne(lane: u64): u64 {
  const walked = inline.always(walk(<u32> lane));
  const symbol = <u32> (walked >> 32);
  store<u8>(outOf(lane), symbol);
  inline.always(tally(symbol, 1));
  return place(<u32> walked, outOf(lane) + 1);
}

/**
 * The next bits, shifted up by three so that masking them gives an entry's address. Bit 63 is set as
 * a marker: after some shifts, the zeros above it show how many bits were used.
 */
function windowAt(position: u32): u64 {
  return load<u64>(<usize> (position >> 3), INBOX) >> <u64> (position & 7) << 3 | <u64> 1 << 63;
}

/** The lane after a turn of lookups. If they stalled on a long code, the tree decodes it. */
function endTurn(lane: u64, bits: u64, out: usize, lastStep: u32): u64 {
  lane = place(<u32> lane + <u32> clz(bits >> lastStep), out);
  return lastStep == 0 ? inline.always(decodeOne(lane)) : lane;
}

function lookUp(bits: u64, out: usize): u32 {
  const entry = <usize> (<u32> bits & ENTRY_MASK);
  const word = load<u32>(entry, TABLE);
  store<u32>(out, word);
  store<u32>(entry, load<u32>(entry, TABLE + 4) + 1, TABLE + 4);
  return word >> 24;
}

function runTo(lane: u64, end: u32): u64 {
  while (<u32> lane < end) {
    let bits = windowAt(<u32> lane);
    let out = outOf(lane);
    let step: u32 = 0;
    for (let i = 0; i < 4; i++) out += (step = inline.always(lookUp(bits >>= step, out))) >> 6;
    lane = inline.always(endTurn(lane, bits, out, step));
  }
  return lane;
}

export function untally(from: usize, to: usize): void {
  for (; from < to; from++) tally(load<u8>(from), -1);
}

/** Carries the true lane on through the guessed one, which began at `guess` and `base`. */
function join(truth: u64, guess: u32, base: usize, guessed: u64, end: u32): u64 {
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
    return runTo(truth, end);
  }
  untally(base, kept);
  const length = outOf(guessed) - kept;
  memory.copy(outOf(truth), kept, length);
  return place(<u32> guessed, outOf(truth) + length);
}

function runInQuarters(a: u64, end: u32, stride: u32): u64 {
  const quarter = (end - <u32> a) / 4 / stride * stride;
  const startB = <u32> a + quarter;
  const startC = startB + quarter;
  const startD = startC + quarter;
  let b = place(startB, LANES);
  let c = place(startC, LANES + LANE_SIZE);
  let d = place(startD, LANES + 2 * LANE_SIZE);
  while (<u32> a < startB && <u32> b < startC && <u32> c < startD && <u32> d < end) {
    // As in runTo, but lookup by lookup, so that the lanes' waits overlap. A loop costs 15%.
    let bitsA = windowAt(<u32> a), outA = outOf(a), stepA: u32 = 0;
    let bitsB = windowAt(<u32> b), outB = outOf(b), stepB: u32 = 0;
    let bitsC = windowAt(<u32> c), outC = outOf(c), stepC: u32 = 0;
    let bitsD = windowAt(<u32> d), outD = outOf(d), stepD: u32 = 0;
    outA += (stepA = inline.always(lookUp(bitsA >>= stepA, outA))) >> 6;
    outB += (stepB = inline.always(lookUp(bitsB >>= stepB, outB))) >> 6;
    outC += (stepC = inline.always(lookUp(bitsC >>= stepC, outC))) >> 6;
    outD += (stepD = inline.always(lookUp(bitsD >>= stepD, outD))) >> 6;

    outA += (stepA = inline.always(lookUp(bitsA >>= stepA, outA))) >> 6;
    outB += (stepB = inline.always(lookUp(bitsB >>= stepB, outB))) >> 6;
    outC += (stepC = inline.always(lookUp(bitsC >>= stepC, outC))) >> 6;
    outD += (stepD = inline.always(lookUp(bitsD >>= stepD, outD))) >> 6;

    outA += (stepA = inline.always(lookUp(bitsA >>= stepA, outA))) >> 6;
    outB += (stepB = inline.always(lookUp(bitsB >>= stepB, outB))) >> 6;
    outC += (stepC = inline.always(lookUp(bitsC >>= stepC, outC))) >> 6;
    outD += (stepD = inline.always(lookUp(bitsD >>= stepD, outD))) >> 6;

    outA += (stepA = inline.always(lookUp(bitsA >>= stepA, outA))) >> 6;
    outB += (stepB = inline.always(lookUp(bitsB >>= stepB, outB))) >> 6;
    outC += (stepC = inline.always(lookUp(bitsC >>= stepC, outC))) >> 6;
    outD += (stepD = inline.always(lookUp(bitsD >>= stepD, outD))) >> 6;

    a = inline.always(endTurn(a, bitsA, outA, stepA));
    b = inline.always(endTurn(b, bitsB, outB, stepB));
    c = inline.always(endTurn(c, bitsC, outC, stepC));
    d = inline.always(endTurn(d, bitsD, outD, stepD));
  }
  a = join(runTo(a, startB), startB, LANES, runTo(b, startC), startC);
  a = join(a, startC, LANES + LANE_SIZE, runTo(c, startD), startD);
  return join(a, startD, LANES + 2 * LANE_SIZE, runTo(d, end), end);
}

/**
 * Decodes from a code boundary to the first one that it reaches at or past `end`. `stride` divides
 * every code's length. Returns 0 on meeting an undefined code, which may be only a guess's doing;
 * the counts are then of no use.
 */
export function decodeStretch(lane: u64, end: u32, stride: u32): u64 {
  metUndefinedCode = false;
  lane = end - <u32> lane < WORTH_SPLITTING ? runTo(lane, end) : runInQuarters(lane, end, stride);
  return metUndefinedCode ? 0 : lane;
}
