// Ways in which a program that reads or writes 4,096 bytes at a time spoils the bytes that pass.

import { blocksOf, concatBytes } from "../../lib/bits/bytes.ts";
import { BLOCK } from "../cases/blocks.ts";

/** Gives what comes out of a faulty buffer when `bytes` go in. */
export type BlockFault = (bytes: Uint8Array) => Uint8Array;

/** A fault that shows only where the last block has exactly `length` bytes. */
function whereLastBlockHas(length: number, spoil: (last: Uint8Array) => Uint8Array): BlockFault {
  return (bytes) => {
    const blocks = blocksOf(bytes, BLOCK);
    const last = blocks.pop();
    return last?.length === length ? concatBytes([...blocks, spoil(last)]) : bytes;
  };
}

/** A fault in every block that is full. */
function inFullBlocks(spoil: (block: Uint8Array) => Uint8Array): BlockFault {
  return (bytes) =>
    concatBytes(
      blocksOf(bytes, BLOCK).map((block) => block.length === BLOCK ? spoil(block) : block),
    );
}

const NOTHING = new Uint8Array(0);
const withZero = (block: Uint8Array) => concatBytes([block, Uint8Array.of(0)]);

export const BLOCK_FAULTS: Record<string, BlockFault> = {
  "adds a byte to a last block of 4,095": whereLastBlockHas(BLOCK - 1, withZero),
  "loses a last block that is full": whereLastBlockHas(BLOCK, () => NOTHING),
  "repeats a last block that is full": whereLastBlockHas(
    BLOCK,
    (last) => concatBytes([last, last]),
  ),
  "loses a last block of one byte": whereLastBlockHas(1, () => NOTHING),
  "loses a full last block, unless it is the first": (bytes) =>
    bytes.length > BLOCK ? whereLastBlockHas(BLOCK, () => NOTHING)(bytes) : bytes,
  "drops the last byte of each full block": inFullBlocks((block) => block.subarray(0, -1)),
  "adds a zero to each full block": inFullBlocks(withZero),
  "stops after the first block": (bytes) => bytes.subarray(0, BLOCK),
  "leaves the first block's bits in its buffer": (bytes) =>
    bytes.map((byte, at) => byte | bytes[at % BLOCK]),
};
