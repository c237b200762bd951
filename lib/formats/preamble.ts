// The first 17 bytes of `huffman` and `lzw`, the two layouts that are ours.

import { viewOf } from "../bits/bytes.ts";
import { crc32 } from "../coding/checksums.ts";
import { ByteCounter } from "../coding/prefix_kernel.ts";
import type { Input, Steps } from "../coding/steps.ts";
import { CorruptError, WrongFormatError } from "../errors.ts";

export const VERSION = 1;
export const VERSION_OFFSET = 4;
export const LENGTH_OFFSET = 5;
export const CRC_OFFSET = 13;
export const PREAMBLE_SIZE = 17;

/** What the preamble says of the original. */
export interface Original {
  length: number;
  crc: number;
}

/** The first pass of both encoders. */
export function* survey(input: Input): Steps<Original & { counts: number[] }> {
  const counter = new ByteCounter();
  let crc = 0;
  yield* counter.addAll(input, (piece) => crc = crc32(piece, crc));
  return { length: input.offset, crc, counts: counter.finish() };
}

export function writePreamble(magic: Uint8Array, { length, crc }: Original): Uint8Array {
  const preamble = new Uint8Array(PREAMBLE_SIZE);
  preamble.set(magic);
  preamble[VERSION_OFFSET] = VERSION;
  viewOf(preamble).setBigUint64(LENGTH_OFFSET, BigInt(length), true);
  viewOf(preamble).setUint32(CRC_OFFSET, crc, true);
  return preamble;
}

export function parsePreamble(preamble: Uint8Array): Original {
  const version = preamble[VERSION_OFFSET];
  if (version !== VERSION) {
    throw new WrongFormatError(
      `the file is in version ${version} of its format, and this huffma reads version ${VERSION}`,
    );
  }
  const fields = viewOf(preamble);
  return {
    length: Number(fields.getBigUint64(LENGTH_OFFSET, true)),
    crc: fields.getUint32(CRC_OFFSET, true),
  };
}

export function* readPreamble(input: Input): Steps<Original> {
  return parsePreamble(yield* input.take(PREAMBLE_SIZE, "inside the header"));
}

export function checkCrc(original: Original, crc: number): void {
  if (crc === original.crc) return;
  const [found, stored] = [crc, original.crc].map((value) => value.toString(16).padStart(8, "0"));
  throw new CorruptError(undefined, `the data's CRC-32 is ${found}, but the header's is ${stored}`);
}
