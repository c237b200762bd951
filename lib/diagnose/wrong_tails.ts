import type { BitWriter } from "../bits/bit_writer.ts";

/** A wrong last byte: dropped if partial, written even if it holds no bits, or padded with ones. */
export type WrongTail = "dropped" | "spare-byte" | "ones";

/** Ends a reference encoder's bits: padded with zeros, unless a mistake is asked for. */
export function finishPayload(writer: BitWriter, tail?: WrongTail): Uint8Array {
  const spareBits = -writer.bitLength & 7;
  if (tail === "dropped") return writer.take();
  if (tail === "ones") writer.writeBits(0xff, spareBits);
  if (tail === "spare-byte" && spareBits === 0) writer.writeBits(0, 8);
  return writer.finish();
}
