import { viewOf } from "../bits/bytes.ts";
import type { Format } from "../formats/format.ts";

function parseNumber(text: string): Uint8Array | undefined {
  if (!/^(0x)?[\da-f]{1,8}$/i.test(text)) return undefined;
  const bytes = new Uint8Array(4);
  viewOf(bytes).setUint32(0, parseInt(text, 16), true);
  return bytes;
}

const PARSERS = {
  text: (text: string) => new TextEncoder().encode(`${text}\0`),
  number: parseNumber,
};

/**
 * The bytes that a stream starts with, from the text of `--cookie`: `HUFFMA3` and a zero byte, or
 * the hexadecimal number `0x8BADBEEF`, low byte first. Undefined if the text is not in the
 * format's notation, or the format has no cookie.
 */
export function parseCookie(text: string, { course }: Format): Uint8Array | undefined {
  return course.cookie && PARSERS[course.cookie.notation](text);
}
