// Reads the text of `--cookie`, which names the magic number of another year's course.

import { viewOf } from "../bits/bytes.ts";
import type { Format } from "../formats/format.ts";

function parseNumber(text: string): Uint8Array {
  if (!/^(0x)?[\da-f]{1,8}$/i.test(text)) {
    throw new TypeError(
      `Cannot use the cookie ${JSON.stringify(text)}: give up to 8 hex digits, as in 0x8BADBEEF`,
    );
  }
  const bytes = new Uint8Array(4);
  viewOf(bytes).setUint32(0, parseInt(text, 16), true);
  return bytes;
}

const PARSERS = {
  text: (text: string) => new TextEncoder().encode(`${text}\0`),
  number: parseNumber,
};

/**
 * The bytes that a stream starts with: `HUFFMA3` and a zero byte, or the hexadecimal number
 * `0x8BADBEEF`, low byte first. Throws if the text is not in the format's notation, or the format
 * has no cookie.
 */
export function parseCookie(text: string, { name, course }: Format): Uint8Array {
  if (!course.cookie) throw new TypeError(`Cannot use a cookie: the ${name} format has none`);
  // Handouts write the zero byte as \0, and people type that too.
  return PARSERS[course.cookie.notation](text.replace(/\\0$/, ""));
}
