import { countBytes, lzwCodes, startWithPreamble } from "../reference/stages.ts";
import { MAGIC } from "./layout.ts";

/** Writes a file with the given alphabet and codes, which need not be those that `encode` picks. */
export function encodeWithCodes(
  bytes: Uint8Array,
  alphabet: Uint8Array,
  codes: readonly number[],
): Uint8Array {
  const writer = startWithPreamble(MAGIC, bytes);
  for (let byte = 0; byte < 256; byte++) writer.writeBit(alphabet.includes(byte) ? 1 : 0);
  for (const code of codes) writer.writeBits(code, 16);
  return writer.finish();
}

export function encode(bytes: Uint8Array): Uint8Array {
  const alphabet = Uint8Array.from(countBytes(bytes).flatMap((count, byte) => count ? [byte] : []));
  const codes = lzwCodes(bytes, { codeBits: 16, alphabet, whenFull: "reset" });
  return encodeWithCodes(bytes, alphabet, codes);
}
