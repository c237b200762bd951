// The LZW encoder once its dictionary can no longer change. It is then a state machine whose state
// is the code of the phrase so far, and it runs without branches in four places at once.

import { OUTBOX } from "./buffers";
import { writeBits } from "./code_stream";
import { codeOf, keyAt, ROOT } from "./phrase_index";

export const MAX_FROZEN_BITS: u32 = 12;

/** The padding keeps one state's entries for different bytes out of one cache set. */
const ROW: usize = (2 << MAX_FROZEN_BITS) + 64;
/** By byte, then by code: the code of the longer phrase, or else that of the byte alone. */
const NEXT: usize = memory.data(<i32> ROW * 256, 64);

const LANE: usize = 16384 - 64;
/** Parses that start in different places have nearly always met after this many bytes. */
const RUN_UP: usize = 128;
const LANE_ROOM: usize = LANE * 2 + 64;
/** Each lane's finished codes, 16 bits each. */
const FOUND: usize = memory.data(<i32> LANE_ROOM * 4, 64);

let codeBits: u32 = 0;
/** Codes below this are single bytes, so reaching one means that a phrase has ended. */
let roots: u32 = 0;
let state: u32 = 0;

/** Builds the machine from the phrase index, and starts it at `code`. */
export function freeze(width: u32, alphabetSize: u32, slotBits: u32, code: u32): void {
  codeBits = width;
  roots = alphabetSize;
  state = code;
  for (let byte: usize = 0; byte < 256; byte++) {
    const alone = i16x8.splat(<i16> codeOf(ROOT + <u32> byte));
    for (let i: usize = 0; i < <usize> 2 << width; i += 16) v128.store(byte * ROW + i, alone, NEXT);
  }
  for (let slot: u32 = 0; slot >> slotBits == 0; slot++) {
    if (keyAt(slot) == 0) continue;
    const pair = keyAt(slot) - 1;
    store<u16>(<usize> (pair & 255) * ROW + (codeOf(pair >> 8) << 1), codeOf(slot), NEXT);
  }
}

export function frozenCode(): u32 {
  return state;
}

function follow(code: u32, at: usize): u32 {
  return load<u16>(<usize> load<u8>(at) * ROW + (code << 1), NEXT);
}

/** Notes `code`, and keeps it only if its phrase has ended. */
function note(found: usize, code: u32, ended: bool): usize {
  store<u16>(found, code);
  return found + (<usize> ended << 1);
}

function guessState(at: usize): u32 {
  let code: u32 = 0;
  for (let from = at - RUN_UP; from < at; from++) code = follow(code, from);
  return code;
}

function writeCodes(found: usize, end: usize, out: usize): usize {
  const width = codeBits;
  for (; found + 4 <= end; found += 4) {
    const pair = <u32> load<u16>(found) | <u32> load<u16>(found, 2) << width;
    out = inline.always(writeBits(out, pair, 2 * width));
  }
  return found < end ? writeBits(out, load<u16>(found), width) : out;
}

/** Encodes at most LANE bytes, from the true state. */
function encodeSingly(at: usize, end: usize, out: usize): usize {
  let code = state;
  let found = FOUND;
  for (; at < end; at++) {
    const next = inline.always(follow(code, at));
    found = inline.always(note(found, code, next < roots));
    code = next;
  }
  state = code;
  return writeCodes(FOUND, found, out);
}

/** Takes a lane's work if it started from the true state, and otherwise does it again. */
function join(at: usize, lane: usize, guess: u32, last: u32, found: usize, out: usize): usize {
  if (guess != state) return encodeSingly(at + lane * LANE, at + (lane + 1) * LANE, out);
  state = last;
  return writeCodes(FOUND + lane * LANE_ROOM, found, out);
}

function encodeLanes(start: usize, out: usize): usize {
  const limit = roots;
  const guessB = guessState(start + LANE);
  const guessC = guessState(start + 2 * LANE);
  const guessD = guessState(start + 3 * LANE);
  let a = state, b = guessB, c = guessC, d = guessD;
  let foundA = FOUND, foundB = FOUND + LANE_ROOM;
  let foundC = FOUND + 2 * LANE_ROOM, foundD = FOUND + 3 * LANE_ROOM;
  for (let at = start; at < start + LANE; at++) {
    const nextA = inline.always(follow(a, at));
    foundA = inline.always(note(foundA, a, nextA < limit));
    a = nextA;
    const nextB = inline.always(follow(b, at + LANE));
    foundB = inline.always(note(foundB, b, nextB < limit));
    b = nextB;
    const nextC = inline.always(follow(c, at + 2 * LANE));
    foundC = inline.always(note(foundC, c, nextC < limit));
    c = nextC;
    const nextD = inline.always(follow(d, at + 3 * LANE));
    foundD = inline.always(note(foundD, d, nextD < limit));
    d = nextD;
  }
  out = join(start, 0, state, a, foundA, out);
  out = join(start, 1, guessB, b, foundB, out);
  out = join(start, 2, guessC, c, foundC, out);
  return join(start, 3, guessD, d, foundD, out);
}

/** Call after `freeze`. Encodes the bytes between two addresses; returns the whole bytes made. */
export function encodeFrozen(at: usize, end: usize): i32 {
  let out = OUTBOX;
  for (; at + 4 * LANE <= end; at += 4 * LANE) out = encodeLanes(at, out);
  for (; at < end; at += LANE) out = encodeSingly(at, min(at + LANE, end), out);
  return <i32> (out - OUTBOX);
}
