import { Kernel, pieces } from "./kernels/kernel.ts";
import { BINARY } from "./kernels/prefix_wasm.ts";

interface Exports {
  crc32(crc: number, length: number): number;
  digest(state: bigint, start: number, length: number): bigint;
}

let shared: Kernel<Exports> | undefined;

/** Carries the CRC-32 of gzip and zip on through `bytes`. */
export function crc32(bytes: Uint8Array, crc = 0): number {
  const kernel = shared ??= new Kernel(BINARY);
  for (const piece of pieces(bytes)) crc = kernel.exports.crc32(crc, kernel.load(piece));
  return crc >>> 0;
}

/** A cheap digest of blocks, made where they are read to. It depends on where they are cut. */
export class BlockDigest {
  readonly buffers: Uint8Array[];
  readonly #kernel = new Kernel<Exports>(BINARY);

  constructor(blockSize: number) {
    // The kernel writes a little way past a block.
    const room = blockSize + 64;
    const outbox = this.#kernel.output(2 * room);
    this.buffers = [0, room].map((start) => outbox.subarray(start, start + blockSize));
  }

  /** Carries `state` on through a block, which must be the start of one of the buffers. */
  add(block: Uint8Array, state: bigint): bigint {
    return this.#kernel.exports.digest(state, block.byteOffset, block.length);
  }
}
