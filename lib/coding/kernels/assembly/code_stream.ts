// What the dictionary coders keep between calls: their place, and bits short of a byte or a code.

import { INBOX } from "./buffers";

export class Stream {
  static bits: u64 = 0;
  static held: u32 = 0;
  static nextCode: u32 = 0;
  /** A decoder's next bit in the inbox. */
  static position: u32 = 0;
  /** The code that a decoder refused, or -1. */
  static refused: i32 = -1;

  static start(nextCode: u32): void {
    Stream.bits = 0;
    Stream.held = 0;
    Stream.nextCode = nextCode;
    Stream.refused = -1;
  }
}

/** Writes up to 32 bits, LSB-first, and returns the address of the first unfinished byte. */
export function writeBits(out: usize, value: u32, width: u32): usize {
  const bits = Stream.bits | <u64> value << <u64> Stream.held;
  const held = Stream.held + width;
  store<u64>(out, bits);
  Stream.bits = bits >> <u64> (held & 56);
  Stream.held = held & 7;
  return out + (held >> 3);
}

/** At least 25 bits of the inbox, from `position`. */
export function peekBits(position: u32): u32 {
  return load<u32>(<usize> (position >> 3), INBOX) >> (position & 7);
}

export function decodedBits(): u32 {
  return Stream.position;
}

export function refusedCode(): i32 {
  return Stream.refused;
}

export function nextFreeCode(): u32 {
  return Stream.nextCode;
}

/** The bits written that do not yet fill a byte, or -1 if there are none. */
export function encodedTail(): i32 {
  return Stream.held > 0 ? <i32> Stream.bits : -1;
}
