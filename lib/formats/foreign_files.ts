// Files that reach a decoder by mistake, known by their first bytes.

import { latin1, startsWith } from "../bits/bytes.ts";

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

const UTF16 = /^(\xff\xfe|\xfe\xff|([ -~]\0){4}|(\0[ -~]){4})/;
/** The starts of xxd, hexdump, od, and of bare pairs of digits. */
const HEX_DUMP = /^\s*([0-9a-f]{6,16}:?\s+)?((0x|\\x)?[0-9a-f]{2}[,\s]*){8}/i;
const FORMAT_HEX = /^\s*(Label:|Path:|Offset\s+Bytes|00 01 02 03 04)/;

/** What these first bytes are, with what to do about it; undefined if they are nothing known. */
export function describeForeignFile(head: Uint8Array): string | undefined {
  for (const [magic, what, tool] of OTHER_TOOLS) {
    if (startsWith(head, latin1(magic))) return `${what}; open it with ${tool}`;
  }
  const text = String.fromCharCode(...head.subarray(0, HEAD_SIZE));
  if (UTF16.test(text)) {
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
