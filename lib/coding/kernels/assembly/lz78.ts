// The pairs of the lz78 format.

import { INBOX, OUTBOX } from "./buffers";
import { peekBits, Stream, writeBits } from "./code_stream";
import {
  addPhrase,
  clearIndex,
  codeOf,
  firstSlot,
  keyAt,
  keyOf,
  nextSlot,
  ROOT,
  setCode,
  slotBitsFor,
} from "./phrase_index";
import { definePhrase, defineRoot, OUTPUT_PAUSE, writePhrase } from "./phrase_table";

const STOP: u32 = 0;
const EMPTY: u32 = 1;
const FIRST_FREE: u32 = 2;
const LIMIT: u32 = 65535;

let current: u32 = ROOT;

export function startLz78(encoding: bool): void {
  current = ROOT;
  Stream.start(FIRST_FREE);
  if (encoding) clearIndex(slotBitsFor(16));
  setCode(ROOT, EMPTY);
  defineRoot(EMPTY, 0, 0);
}

function widthFor(nextCode: u32): u32 {
  return 32 - clz(nextCode);
}

function writePair(out: usize, code: u32, byte: u32): usize {
  const width = widthFor(Stream.nextCode);
  return inline.always(writeBits(out, code | byte << width, width + 8));
}

/** Encodes the inbox. Returns the whole bytes made. */
export function encodeLz78(length: i32): i32 {
  const slotBits = slotBitsFor(16);
  const end = INBOX + length;
  let out = OUTBOX;
  let phrase = current;
  for (let at = INBOX; at < end; at++) {
    const byte = <u32> load<u8>(at);
    const key = keyOf(phrase, byte);
    let slot = firstSlot(key, slotBits);
    let found = keyAt(slot);
    while (found != key && found != 0) found = keyAt(slot = nextSlot(slot, slotBits));
    if (found == key) {
      phrase = slot;
      continue;
    }
    out = inline.always(writePair(out, codeOf(phrase), byte));
    phrase = ROOT;
    inline.always(addPhrase(slot, key, Stream.nextCode++));
    if (Stream.nextCode == LIMIT) {
      clearIndex(slotBits);
      Stream.nextCode = FIRST_FREE;
    }
  }
  current = phrase;
  return <i32> (out - OUTBOX);
}

/** Writes any unfinished phrase, and the STOP pair. Returns the whole bytes made. */
export function finishLz78(): i32 {
  let out = OUTBOX;
  if (current != ROOT) {
    const parentAndByte = keyAt(current) - keyOf(0, 0);
    out = writePair(out, codeOf(parentAndByte >> 8), parentAndByte & 255);
    if (++Stream.nextCode == LIMIT) Stream.nextCode = FIRST_FREE;
  }
  return <i32> (writePair(out, STOP, 0) - OUTBOX);
}

/** Decodes the whole pairs between two bits, and refuses STOP. Returns the bytes made. */
export function decodeLz78(position: u32, end: u32): i32 {
  let out = OUTBOX;
  let nextCode = Stream.nextCode;
  while (out < OUTBOX + OUTPUT_PAUSE) {
    const width = widthFor(nextCode);
    if (position + width > end) break;
    const bits = peekBits(position);
    const code = bits & (1 << width) - 1;
    if (code - 1 >= nextCode - 1) {
      Stream.refused = code;
      break;
    }
    if (position + width + 8 > end) break;
    position += width + 8;
    inline.always(definePhrase(nextCode, code, bits >> width & 255));
    out = inline.always(writePhrase(nextCode, out));
    if (++nextCode == LIMIT) nextCode = FIRST_FREE;
  }
  Stream.nextCode = nextCode;
  Stream.position = position;
  return <i32> (out - OUTBOX);
}
