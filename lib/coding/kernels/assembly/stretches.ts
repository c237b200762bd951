// Decodes all the codes between two resets of a dictionary, in one call.
//
// Every phrase of the dictionary then stands somewhere in the outbox already, so an entry needs
// only its address and its length.
//
// Both decoders return the bytes made. They return -1 for anything unusual, and leave it to the
// general decoders: a code that is not defined, STOP, or more output than MAX_OUTPUT.

import { INBOX, OUTBOX } from "./buffers";
import { ALPHABET } from "./lzw";

const MAX_OUTPUT: usize = 3 << 20;

/** For each code: u32 address, u32 length. The last LZW code defines one more, which is not used. */
const SPANS: usize = memory.data(65537 * 8, 64);

/** Copies 16 bytes at a time, so up to 15 of no meaning follow. */
function copyPhrase(out: usize, from: usize, length: usize): void {
  v128.store(out, v128.load(from));
  for (let i: usize = 16; i < length; i += 16) v128.store(out + i, v128.load(from + i));
}

function define(entry: usize, start: usize, length: usize): void {
  store<u64>(entry, <u64> length << 32 | <u64> start, SPANS);
}

/** The inbox holds the 16-bit codes from one reset to the next. ALPHABET has `symbols` bytes. */
export function decodeLzwStretch(length: usize, symbols: usize): i32 {
  for (let code: usize = 0; code < symbols; code++) define(code << 3, ALPHABET + code, 1);
  let out = OUTBOX;
  // The entry that this code's phrase, with the first byte of the next phrase, will make.
  let next = symbols << 3;
  for (let at = INBOX, end = INBOX + length; at < end; at += 2, next += 8) {
    const entry = <usize> load<u16>(at) << 3;
    if (entry >= next || out > OUTBOX + MAX_OUTPUT) return -1;
    const span = load<u64>(entry, SPANS);
    const from = <usize> span;
    const size = <usize> (span >> 32);
    inline.always(copyPhrase(out, from, size));
    // The newest entry ends with its own first byte, which was not there to be copied.
    if (entry + 8 == next) store<u8>(out + size - 1, load<u8>(from));
    inline.always(define(next, out, size + 1));
    out += size;
  }
  return <i32> (out - OUTBOX);
}

/** The inbox holds the pairs from one reset to the next. */
export function decodeLz78Stretch(): i32 {
  define(1 << 3, INBOX, 0);
  let out = OUTBOX;
  let position = <u32> INBOX << 3;
  let next: u32 = 2;
  for (let width: u32 = 2; width <= 16; width++) {
    const mask: u32 = (1 << width) - 1;
    for (const last = min(mask, 65534); next <= last; next++, position += width + 8) {
      const pair = load<u32>(<usize> (position >> 3)) >> (position & 7);
      const code = pair & mask;
      if (code - 1 >= next - 1 || out > OUTBOX + MAX_OUTPUT) return -1;
      const span = load<u64>(<usize> (code << 3), SPANS);
      const size = <usize> (span >> 32);
      inline.always(copyPhrase(out, <usize> span, size));
      store<u8>(out + size, pair >> width);
      inline.always(define(<usize> (next << 3), out, size + 1));
      out += size + 1;
    }
  }
  return <i32> (out - OUTBOX);
}
