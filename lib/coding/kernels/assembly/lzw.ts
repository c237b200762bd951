// LZW with codes of one width, LSB-first. A full dictionary is either kept or started afresh.

import { INBOX, OUTBOX } from "./buffers";
import { peekBits, Stream, writeBits } from "./code_stream";
import { encodeFrozen, freeze, frozenCode, MAX_FROZEN_BITS } from "./lzw_frozen";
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
import { definePhrase, defineRoot, firstByteOf, OUTPUT_PAUSE, writePhrase } from "./phrase_table";

/** The byte values that take the first codes. */
export const ALPHABET: usize = memory.data(256, 64);

const NONE: u32 = 0xffffffff;

let codeBits: u32 = 12;
let alphabetSize: u32 = 256;
let resets: bool = false;
let isFrozen: bool = false;
/** The encoder's phrase so far, or the decoder's last code. */
let current: u32 = NONE;

/** Call after filling ALPHABET. */
export function startLzw(width: u32, symbols: u32, resetWhenFull: bool, encoding: bool): void {
  codeBits = width;
  alphabetSize = symbols;
  resets = resetWhenFull;
  isFrozen = false;
  current = NONE;
  Stream.start(symbols);
  if (encoding) clearIndex(slotBitsFor(width));
  for (let code: u32 = 0; code < symbols; code++) {
    const byte = <u32> load<u8>(<usize> code, ALPHABET);
    if (encoding) setCode(ROOT + byte, code);
    else defineRoot(code, byte, 1);
  }
}

/** Encodes an inbox that is not empty, all of it in the alphabet. Returns the whole bytes made. */
export function encodeLzw(length: i32): i32 {
  const width = codeBits;
  const slotBits = slotBitsFor(width);
  const end = INBOX + length;
  if (!isFrozen && !resets && width <= MAX_FROZEN_BITS && Stream.nextCode >> width != 0) {
    freeze(width, alphabetSize, slotBits, codeOf(current));
    isFrozen = true;
  }
  if (isFrozen) return encodeFrozen(INBOX, end);
  let at = INBOX;
  let out = OUTBOX;
  let phrase = current == NONE ? ROOT + load<u8>(at++) : current;
  while (at < end) {
    const byte = <u32> load<u8>(at++);
    const key = keyOf(phrase, byte);
    let slot = firstSlot(key, slotBits);
    let found = keyAt(slot);
    while (found != key && found != 0) found = keyAt(slot = nextSlot(slot, slotBits));
    if (found == key) {
      phrase = slot;
      continue;
    }
    out = inline.always(writeBits(out, codeOf(phrase), width));
    phrase = ROOT + byte;
    if (Stream.nextCode >> width == 0) {
      inline.always(addPhrase(slot, key, Stream.nextCode++));
    } else if (resets) {
      clearIndex(slotBits);
      Stream.nextCode = alphabetSize;
    }
  }
  current = phrase;
  return <i32> (out - OUTBOX);
}

/** Writes the last phrase's code. Returns the whole bytes made. */
export function finishLzw(): i32 {
  if (current == NONE) return 0;
  return <i32> (writeBits(OUTBOX, isFrozen ? frozenCode() : codeOf(current), codeBits) - OUTBOX);
}

/** Decodes the whole codes between two bits, until `wanted` bytes are made. Returns how many are. */
export function decodeLzw(position: u32, end: u32, wanted: u32): i32 {
  const width = codeBits;
  const mask: u32 = (1 << width) - 1;
  const full = OUTBOX + min(<usize> wanted, OUTPUT_PAUSE);
  let out = OUTBOX;
  let previous = current;
  let nextCode = Stream.nextCode;
  for (; position + width <= end && out < full; position += width) {
    const code = peekBits(position) & mask;
    if (nextCode <= mask) {
      if (previous != NONE && code <= nextCode) {
        const first = firstByteOf(select<u32>(previous, code, code == nextCode));
        inline.always(definePhrase(nextCode++, previous, first));
      }
    } else if (resets) {
      nextCode = alphabetSize;
    }
    if (code >= nextCode) {
      Stream.refused = code;
      break;
    }
    out = inline.always(writePhrase(code, out));
    previous = code;
  }
  current = previous;
  Stream.nextCode = nextCode;
  Stream.position = position;
  return <i32> (out - OUTBOX);
}
