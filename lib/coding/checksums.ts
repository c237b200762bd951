import { Kernel, pieces } from "./kernels/kernel.ts";
import { BINARY } from "./kernels/prefix_wasm.ts";

interface Exports {
  crc32(crc: number, length: number): number;
  digest(state: bigint, length: number): bigint;
}

let shared: Kernel<Exports> | undefined;

/** Carries the CRC-32 of gzip and zip on through `bytes`. */
export function crc32(bytes: Uint8Array, crc = 0): number {
  const kernel = shared ??= new Kernel(BINARY);
  for (const piece of pieces(bytes)) crc = kernel.exports.crc32(crc, kernel.load(piece));
  return crc >>> 0;
}

/** Carries a cheap digest on through `bytes`. It depends on where the chunks are cut. */
export function digest(bytes: Uint8Array, state: bigint): bigint {
  const kernel = shared ??= new Kernel(BINARY);
  for (const piece of pieces(bytes)) state = kernel.exports.digest(state, kernel.load(piece));
  return state;
}
