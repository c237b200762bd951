// LZ78 and LZW codecs with faults that only a long input shows.

import { BitWriter } from "../../lib/bits/bit_writer.ts";
import { concatBytes } from "../../lib/bits/bytes.ts";
import {
  EMPTY,
  FIRST_FREE,
  HEADER_SIZE,
  LIMIT,
  STOP,
  widthFor,
} from "../../lib/formats/lz78/layout.ts";
import { BLOCK } from "../cases/blocks.ts";

const BLOCK_BITS = 8 * BLOCK;

/** What one code stands for. A decoder whose counter has 8 bits copies `length % 256` bytes of it. */
type PhraseCopier = (phrase: Uint8Array) => Uint8Array;

export const copyWhole: PhraseCopier = (phrase) => phrase;
export const copyWithByteCounter: PhraseCopier = (phrase) =>
  phrase.subarray(0, phrase.length % 256);

interface ReadPair {
  code: number;
  byte: number;
  nextCode: number;
}

/** The part of a pair in the middle of which a faulty decoder forgets to read the next block. */
type Unrefilled = "code" | "byte";

/** The pairs of an lz78 file, STOP included. Bits past the end of the file read as zeros. */
function* pairsIn(file: Uint8Array, unrefilled?: Unrefilled): Generator<ReadPair> {
  let position = 0;
  const read = (width: number, part: Unrefilled): number => {
    const blockEnd = position - position % BLOCK_BITS + BLOCK_BITS;
    let value = 0;
    for (let bit = 0; bit < width; bit++, position++) {
      if (part === unrefilled && position >= blockEnd) continue;
      value |= (file[HEADER_SIZE + (position >> 3)] >> (position & 7) & 1) << bit;
    }
    return value;
  };
  for (let nextCode = FIRST_FREE;; nextCode = nextCode + 1 === LIMIT ? FIRST_FREE : nextCode + 1) {
    const code = read(widthFor(nextCode), "code");
    yield { code, byte: read(8, "byte"), nextCode };
    if (code === STOP) return;
  }
}

export function decodeLz78(
  file: Uint8Array,
  { unrefilled, copy = copyWhole }: { unrefilled?: Unrefilled; copy?: PhraseCopier } = {},
): Uint8Array {
  const phrases: Uint8Array[] = [];
  phrases[EMPTY] = new Uint8Array(0);
  const output: Uint8Array[] = [];
  for (const { code, byte, nextCode } of pairsIn(file, unrefilled)) {
    if (code === STOP) break;
    phrases[nextCode] = concatBytes([phrases[code], Uint8Array.of(byte)]);
    output.push(copy(phrases[nextCode]));
  }
  return concatBytes(output);
}

/** A right lz78 file, as an encoder writes it whose trie has `rootCode` at its root after a reset. */
export function withRootAfterReset(file: Uint8Array, rootCode: number): Uint8Array {
  const writer = new BitWriter();
  writer.writeBytes(file.subarray(0, HEADER_SIZE));
  let wasReset = false;
  for (const { code, byte, nextCode } of pairsIn(file)) {
    writer.writeBits(wasReset && code === EMPTY ? rootCode : code, widthFor(nextCode));
    writer.writeBits(byte, 8);
    wasReset ||= nextCode + 1 === LIMIT;
  }
  return writer.finish();
}

/** An LZW decoder whose dictionary grows without end, which is right until it should be full. */
export function decodeLzwCodes(
  codes: number[],
  alphabet: Uint8Array,
  copy: PhraseCopier,
): Uint8Array {
  const phrases: Uint8Array[] = Array.from(alphabet, (byte) => Uint8Array.of(byte));
  let previous: Uint8Array | undefined;
  return concatBytes(codes.map((code) => {
    if (previous) phrases.push(concatBytes([previous, (phrases[code] ?? previous).subarray(0, 1)]));
    previous = phrases[code];
    return copy(previous);
  }));
}
