// The CRC-32 of gzip and zip. A remainder is a polynomial whose x^0 term is bit 31.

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
 * A run of bytes, summed up so that a CRC can take in the whole run at once. The fields are kept as
 * signed 32-bit numbers, which V8 stores without allocating.
 */
export interface CrcSpan {
  readonly crc: number;
  /** x to the power of the run's length in bits. */
  readonly shift: number;
}

export const EMPTY_SPAN: CrcSpan = { crc: 0, shift: ONE | 0 };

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
