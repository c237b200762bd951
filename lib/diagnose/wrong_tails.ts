import { reverseBits } from "./raw_bits.ts";

/** Each gives the end of a payload from its last byte, of which `used` bits, 0 to 7, hold codes. */
const WRONG_TAILS = {
  "dropped": () => [],
  "spare-byte": (last) => [last],
  "ones": (last, used) => used > 0 ? [last | 0xff << used] : [],
  "wrong-end": (last, used) => used > 0 ? [last << 8 - used] : [],
  "reversed": (last, used) => used > 0 ? [reverseBits(last, used)] : [],
} satisfies Record<string, (last: number, used: number) => number[]>;

export type WrongTail = keyof typeof WRONG_TAILS;

/** The payload in a buffer that has `bitLength` bits and room for a byte more. */
export function finishPayload(buffer: Uint8Array, bitLength: number, tail?: WrongTail): Uint8Array {
  if (!tail) return buffer.subarray(0, Math.ceil(bitLength / 8));
  const whole = Math.floor(bitLength / 8);
  const end = WRONG_TAILS[tail](buffer[whole], bitLength % 8);
  buffer.set(end, whole);
  return buffer.subarray(0, whole + end.length);
}
