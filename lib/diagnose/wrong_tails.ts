import type { BitWriter } from "../bits/bit_writer.ts";

/**
 * A wrong last byte: dropped if partial, written even if it holds no bits, padded with ones, or
 * with its bits at the wrong end.
 */
export type WrongTail = "dropped" | "spare-byte" | "ones" | "wrong-end";

/** Ends a mistaken encoder's bits: padded with zeros, unless a mistake is asked for. */
export function finishPayload(writer: BitWriter, tail?: WrongTail, msbFirst?: boolean): Uint8Array {
  const spareBits = -writer.bitLength & 7;
  if (tail === "dropped") return writer.take();
  if (tail === "ones") writer.writeBits(0xff, spareBits);
  if (tail === "spare-byte" && spareBits === 0) writer.writeBits(0, 8);
  const bytes = writer.finish();
  if (tail !== "wrong-end" || spareBits === 0) return bytes;
  const last = bytes.at(-1)!;
  return bytes.with(-1, msbFirst ? last >> spareBits : last << spareBits);
}
