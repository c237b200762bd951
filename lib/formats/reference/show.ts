// How the reference decoders put bytes and bits into text.

import { hexByte } from "../../bits/bytes.ts";

export function isPrintable(byte: number): boolean {
  return byte >= 0x20 && byte < 0x7f;
}

/** The low `width` bits of a number, in the order in which `Reader.number` reads them. */
export function lowBitFirst(value: number, width: number): string {
  return Array.from({ length: width }, (_, place) => value >> place & 1).join("");
}

/** A magic number made of letters, with its control bytes as escapes. */
export function showMagic(bytes: Uint8Array): string {
  const show = (byte: number): string =>
    isPrintable(byte) ? String.fromCharCode(byte) : `\\${hexByte(byte).slice(1)}`;
  return `"${Array.from(bytes, show).join("")}"`;
}

export function showHex32(value: bigint): string {
  return `0x${value.toString(16).padStart(8, "0")}`;
}
