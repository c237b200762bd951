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

/** A cheap digest of blocks, three of which must fit in the outbox. It depends on where they are cut. */
export class BlockDigest {
  /** A block that is read into the start of one of these need not be copied. */
  readonly buffers: [Uint8Array, Uint8Array];
  readonly #spare: Uint8Array;
  readonly #kernel = new Kernel<Exports>(BINARY);

  constructor(blockSize: number) {
    // The kernel writes a little way past a block.
    const room = blockSize + 64;
    const outbox = this.#kernel.output(3 * room);
    const buffer = (i: number): Uint8Array => outbox.subarray(i * room, i * room + blockSize);
    this.buffers = [buffer(0), buffer(1)];
    this.#spare = buffer(2);
  }

  /** Carries `state` on through a block. */
  add(block: Uint8Array, state: bigint): bigint {
    const isInside = block.buffer === this.#spare.buffer;
    if (!isInside) this.#spare.set(block);
    const { byteOffset } = isInside ? block : this.#spare;
    return this.#kernel.exports.digest(state, byteOffset, block.length);
  }
}
