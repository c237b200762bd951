// The CRC-32 of gzip and zip. It takes the data for a polynomial with coefficients 0 and 1, and
// keeps the remainder after dividing by POLYNOMIAL. Bit 31 of a remainder is x^0, and bit 0 is x^31.

const POLYNOMIAL = 0xedb88320;
const ONE = 0x80000000;

function timesX(remainder: number): number {
  return remainder >>> 1 ^ -(remainder & 1) & POLYNOMIAL;
}

const TABLE = Int32Array.from({ length: 256 }, (_, remainder) => {
  for (let bit = 0; bit < 8; bit++) remainder = timesX(remainder);
  return remainder;
});

function feed(remainder: number, byte: number): number {
  return remainder >>> 8 ^ TABLE[(remainder ^ byte) & 0xff];
}

/** The CRC of some data and one more byte, given the data's `crc`. */
export function crc32Byte(byte: number, crc: number): number {
  return ~feed(~crc, byte) >>> 0;
}

/**
 * The CRC of `bytes`. To go on from earlier data, pass that data's `crc`.
 *
 * @example
 * ```ts
 * import { strictEqual } from "node:assert/strict";
 *
 * strictEqual(crc32(new TextEncoder().encode("123456789")), 0xcbf43926);
 * ```
 */
export function crc32(bytes: Uint8Array, crc = 0): number {
  for (let i = 0; i < bytes.length; i++) crc = crc32Byte(bytes[i], crc);
  return crc;
}

/**
 * A summary of a run of bytes, with which `crc32Span` adds the whole run to a CRC in one step. The
 * fields are signed 32-bit numbers, because V8 would allocate memory for each one of 2^31 or more.
 */
export interface CrcSpan {
  /** The CRC of the run alone. */
  readonly crc: number;
  /** The remainder of x^n, for a run of n bits. Multiplying a CRC by it makes room for the run. */
  readonly shift: number;
}

export const EMPTY_SPAN: CrcSpan = { crc: 0, shift: ONE | 0 };

/** The span that is one byte longer. */
export function extendSpan({ crc, shift }: CrcSpan, byte: number): CrcSpan {
  return { crc: ~feed(~crc, byte), shift: feed(shift, 0) };
}

/** The CRC of some data and then the span's bytes, given the data's `crc`. It takes constant time. */
export function crc32Span(span: CrcSpan, crc: number): number {
  let product = 0;
  for (let terms = span.shift; terms !== 0; terms <<= 1, crc = timesX(crc)) {
    product ^= terms >> 31 & crc;
  }
  return (product ^ span.crc) >>> 0;
}
