// Reads text in the encodings that editors and spreadsheets save, and edits it in the same one.

import { concatBytes } from "../bits/bytes.ts";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** Replaces the characters from `start` up to `end` with `ascii`. */
export interface Edit {
  start: number;
  end: number;
  ascii: string;
}

/** The text of `bytes` if they are valid UTF-8. */
export function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** What is not UTF-8 is read as Windows-1252. Other code pages agree with that one on ASCII. */
export function utf8OrLegacy(bytes: Uint8Array): string {
  return strictUtf8(bytes) ?? new TextDecoder("windows-1252").decode(bytes);
}

/** Without a byte order mark, UTF-16 is known by the zero byte in each of its ASCII characters. */
export function encodingOf(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const zeros = [0, 0];
  for (let at = -1; (at = bytes.indexOf(0, at + 1)) >= 0;) zeros[at % 2]++;
  if (Math.max(...zeros) > bytes.length / 8) return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
  return strictUtf8(bytes) === undefined ? "windows-1252" : "utf-8";
}

/** Every character of the file, its byte order mark included. */
export function decodeExactly(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes), { ignoreBOM: true }).decode(bytes);
}

/** The text with LF line ends, less any byte order mark or DOS end-of-file mark. */
export function decodeSavedText(bytes: Uint8Array): string {
  return decodeExactly(bytes).replace(/\ufeff|^ï»¿/g, "").replace(/\r\n?/g, "\n").split("\x1a")[0];
}

/** Makes the edits, which are in order and count as `decodeExactly` does. Other bytes are kept. */
export function editSavedText(bytes: Uint8Array, edits: readonly Edit[]): Uint8Array {
  const [encoding, text, utf8] = [encodingOf(bytes), decodeExactly(bytes), new TextEncoder()];
  const unitSize = encoding.startsWith("utf-16") ? 2 : 1;
  const byteLength = (start: number, end: number) =>
    encoding === "utf-8" ? utf8.encode(text.slice(start, end)).length : (end - start) * unitSize;
  const pieces: Uint8Array[] = [];
  let [character, byte] = [0, 0];
  for (const { start, end, ascii } of edits) {
    pieces.push(bytes.subarray(byte, byte + byteLength(character, start)));
    const units = ascii.replace(/./gs, (letter) => {
      return unitSize === 1 ? letter : encoding === "utf-16le" ? `${letter}\0` : `\0${letter}`;
    });
    pieces.push(utf8.encode(units));
    byte += byteLength(character, end);
    character = end;
  }
  return concatBytes([...pieces, bytes.subarray(byte)]);
}
