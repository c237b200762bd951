// Random access to packed bits, LSB-first, where a reader that only moves forward will not do.

import { commonPrefixLength } from "../bits/bytes.ts";

export function bitAt(bytes: Uint8Array, position: number): number {
  return bytes[position >>> 3] >> (position & 7) & 1;
}

/** Up to 25 bits, low bit first. Bits past the end are 0. */
export function numberAt(bytes: Uint8Array, position: number, width: number): number {
  const at = position >>> 3;
  const word = bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 | bytes[at + 3] << 24;
  return word >>> (position & 7) & (1 << Math.min(width, 25)) - 1;
}

/** Sets the 1 bits of a number's low `width` bits, at most 25, low bit first. */
export function putNumber(bytes: Uint8Array, position: number, value: number, width: number): void {
  let word = (value & (1 << Math.min(width, 25)) - 1) << (position & 7);
  for (let at = position >>> 3; word !== 0; word >>>= 8) bytes[at++] |= word;
}

/** As many of these bits as there are, in the order written. */
export function bitText(bytes: Uint8Array, position: number, length: number): string {
  const end = Math.min(position + length, 8 * bytes.length);
  let text = "";
  for (let at = position; at < end; at++) text += bitAt(bytes, at);
  return text;
}

/** The low `width` bits, in the opposite order. */
export function reverseBits(value: number, width: number): number {
  let reversed = 0;
  for (let i = 0; i < width; i++) reversed = reversed << 1 | value >>> i & 1;
  return reversed;
}

const MIRRORED = Uint8Array.from({ length: 256 }, (_, byte) => reverseBits(byte, 8));

/** Reverses the bits of each byte. */
export function mirror(bytes: Uint8Array): Uint8Array {
  const mirrored = new Uint8Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) mirrored[i] = MIRRORED[bytes[i]];
  return mirrored;
}

/** The first bit at which the two differ, or at which one ends. */
export function firstDifferentBit(a: Uint8Array, b: Uint8Array): number {
  const at = commonPrefixLength(a, b);
  if (at === a.length || at === b.length) return 8 * at;
  const different = a[at] ^ b[at];
  return 8 * at + 31 - Math.clz32(different & -different);
}
