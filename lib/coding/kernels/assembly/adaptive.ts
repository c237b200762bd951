// The bits of the adaptive format, MSB-first.

import { contentAt, countSymbol, EOF, LEAVES, parentOf, plantTree } from "./adaptive_tree";
import { rankOf, ROOT } from "./adaptive_tree";
import { INBOX, OUTBOX } from "./buffers";

/** A code's bits, one to a byte, leaf edge first. */
const PATH: usize = memory.data(LEAVES, 64);

/** The encoder's bits that do not yet fill a byte, below a marker bit. */
let spare: u32 = 1;
/** The rank that the decoder's bits so far have led to. */
let reached: u32 = ROOT;
let end: i32 = -1;

export function startAdaptive(): void {
  spare = 1;
  reached = ROOT;
  end = -1;
  plantTree();
}

function writeSymbol(out: usize, symbol: u32): usize {
  let length: usize = 0;
  for (let rank = rankOf(symbol); rank != ROOT; rank = parentOf(rank)) {
    store<u8>(length++, ~rank & 1, PATH);
  }
  let bits = spare;
  while (length > 0) {
    bits = bits << 1 | load<u8>(--length, PATH);
    store<u8>(out, bits);
    out += bits >> 8;
    bits = select<u32>(1, bits, bits >> 8);
  }
  spare = bits;
  countSymbol(symbol);
  return out;
}

/** Encodes the inbox. Returns the whole bytes made. */
export function encodeAdaptive(length: usize): i32 {
  let out = OUTBOX;
  for (let at: usize = 0; at < length; at++) out = writeSymbol(out, load<u8>(at, INBOX));
  return <i32> (out - OUTBOX);
}

/** Writes EOF, and pads the last byte with zeros. Returns the bytes made. */
export function finishAdaptive(): i32 {
  let out = writeSymbol(OUTBOX, EOF);
  if (spare > 1) store<u8>(out++, spare << clz(spare) - 23);
  return <i32> (out - OUTBOX);
}

/** Decodes the inbox, up to any EOF. Returns the bytes made. */
export function decodeAdaptive(length: u32): i32 {
  let out = OUTBOX;
  let rank = reached;
  for (let position: u32 = 0; position < length << 3; position++) {
    const bit = <u32> load<u8>(<usize> (position >> 3), INBOX) >> (~position & 7);
    rank = 2 * (contentAt(rank) - LEAVES) + (~bit & 1);
    const content = contentAt(rank);
    if (content >= LEAVES) continue;
    if (content == EOF) {
      end = (position >> 3) + 1;
      break;
    }
    store<u8>(out++, content);
    countSymbol(content);
    rank = ROOT;
  }
  reached = rank;
  return <i32> (out - OUTBOX);
}

/** How many bytes of the inbox the stream took, once EOF has been decoded; until then -1. */
export function adaptiveEnd(): i32 {
  return end;
}
