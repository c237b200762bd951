import { type Account, mistake, RIGHT } from "../account.ts";
import { mirror } from "../raw_bits.ts";

/** A payload, read on some guess at how its bits were put into bytes. */
export interface Packing {
  raw: Uint8Array;
  /** The same bits, LSB-first. */
  bytes: Uint8Array;
  fault: Account;
}

function swapWords(bytes: Uint8Array, size: number): Uint8Array {
  const swapped = new Uint8Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) swapped[i] = bytes[i ^ size - 1];
  return swapped;
}

/** A byte at a time, from either end. */
export function bytePackings(raw: Uint8Array): Packing[] {
  const message = "Each byte is filled from bit 7 downward, not from bit 0 upward.";
  return [
    { raw, bytes: raw, fault: RIGHT },
    { raw, bytes: mirror(raw), fault: mistake("msb-first", 3, message) },
  ];
}

/** A word at a time, in the two ways that do not come to the same as bytes. */
export function wordPackings(raw: Uint8Array): Packing[] {
  return [2, 4, 8].filter((size) => raw.length % size === 0).flatMap((size) => {
    const bytes = swapWords(raw, size);
    const words = `The codes are packed into ${8 * size}-bit words`;
    return [
      { raw: bytes, bytes, fault: mistake("big-endian", 10, `${words}, high byte first.`) },
      {
        raw: bytes,
        bytes: mirror(bytes),
        fault: mistake("msb-first", 10, `${words}, each filled from the top.`),
      },
    ];
  });
}
