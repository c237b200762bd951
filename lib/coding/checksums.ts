import { Kernel, pieces } from "./kernels/kernel.ts";

interface Exports {
  crc32(crc: number, start: number, length: number): number;
  digest(state: bigint, start: number, length: number): bigint;
}

let spare: Kernel<Exports> | undefined;

/** A kernel that has the piece in its memory, and the piece's address there. */
function locate(piece: Uint8Array): [Exports, number] {
  const holder = Kernel.holding<Exports>(piece);
  if (holder) return [holder.exports, piece.byteOffset];
  (spare ??= new Kernel()).load(piece);
  return [spare.exports, spare.inbox.byteOffset];
}

/** Carries the CRC-32 of gzip and zip on through `bytes`. */
export function crc32(bytes: Uint8Array, crc = 0): number {
  for (const piece of pieces(bytes)) {
    const [kernel, address] = locate(piece);
    crc = kernel.crc32(crc, address, piece.length);
  }
  return crc >>> 0;
}

/**
 * Carries a digest on through `bytes`. Start from a random state: no change then escapes it except
 * by chance. Two runs over the same data agree only if both cut it at multiples of PIECE_SIZE.
 */
export function digest(bytes: Uint8Array, state: bigint): bigint {
  for (const piece of pieces(bytes)) {
    const [kernel, address] = locate(piece);
    state = kernel.digest(state, address, piece.length);
  }
  return state;
}
