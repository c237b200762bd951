// Recognises, by their first bytes, files that reach a decoder by mistake.

import { latin1, startsWith, viewOf } from "../bits/bytes.ts";

/** How much of a file's start is enough to tell what it is. */
export const HEAD_SIZE = 96;

const OTHER_TOOLS: readonly (readonly [magic: string, what: string, tool: string])[] = [
  ["\x1f\x8b", "a gzip file", "gzip -d"],
  ["\x1f\x9d", "a .Z file", "uncompress"],
  ["PK\x03\x04", "a zip archive", "unzip"],
  ["PK\x05\x06", "a zip archive", "unzip"],
  ["\x28\xb5\x2f\xfd", "a zstd file", "zstd -d"],
  ["\xfd7zXZ\0", "an xz file", "xz -d"],
  ["BZh", "a bzip2 file", "bzip2 -d"],
  ["7z\xbc\xaf\x27\x1c", "a 7z archive", "7z x"],
];

/** The starts of xxd, hexdump, od, and of bare pairs of digits. */
const HEX_DUMP = /^\s*([0-9a-f]{6,16}:?\s+)?((0x|\\x)?[0-9a-f]{2}[,\s]*){8}/i;
/** The starts of PowerShell's Format-Hex. */
const FORMAT_HEX = /^\s*(Label:|Path:|Offset\s+Bytes|00 01 02 03 04)/;

/**
 * A byte-order mark alone proves nothing: the `adaptive` stream of any text that starts with "I"
 * begins ff fe. Such a stream goes on with long runs of ones or of zeros, which spell no text.
 */
function isUtf16(head: Uint8Array): boolean {
  const start = String.fromCharCode(...head.subarray(0, 8));
  if (/^(([ -~]\0){4}|(\0[ -~]){4})/.test(start)) return true;
  if (!/^(\xff\xfe|\xfe\xff)/.test(start)) return false;
  const view = viewOf(head);
  const units = Array.from(
    { length: (head.length >> 1) - 1 },
    (_, i) => view.getUint16(2 + 2 * i, head[0] === 0xff),
  );
  // The head may end between the halves of a surrogate pair.
  const text = String.fromCharCode(...units).replace(/[\ud800-\udbff]$/, "");
  const isIllFormed = /[\p{Cs}\p{Co}\p{Cn}]/u.test(text);
  return text.length >= 3 && !isIllFormed && text.slice(1, 3) !== "\0\0";
}

/** What these first bytes are, with what to do about it; undefined if they are nothing known. */
export function describeForeignFile(head: Uint8Array): string | undefined {
  for (const [magic, what, tool] of OTHER_TOOLS) {
    if (startsWith(head, latin1(magic))) return `${what}; open it with ${tool}`;
  }
  const text = String.fromCharCode(...head.subarray(0, HEAD_SIZE));
  if (isUtf16(head.subarray(0, HEAD_SIZE))) {
    return "UTF-16 text, which PowerShell's > makes of binary output; " +
      "write it again with -o, or redirect in cmd.exe";
  }
  const unmarked = text.replace(/^\xef\xbb\xbf/, "");
  if (HEX_DUMP.test(unmarked) || FORMAT_HEX.test(unmarked)) {
    return "a hex dump; use the file that it was made from (xxd -r undoes only a dump by xxd)";
  }
  if (unmarked !== text) {
    return "text with a UTF-8 byte-order mark; it may have been saved by an editor";
  }
  if (/^HUFFMA/.test(text)) {
    return "a stream whose cookie is wrong: it must be HUFFMA5 and a zero byte";
  }
  if (/^SFVGRk1B/.test(text)) return "Base64 text; turn it back into bytes with base64 -d";
  return undefined;
}
