// How the output's own bytes appear in messages. Nothing but printable ASCII gets through.

import { hexByte, hexDigits } from "../bits/bytes.ts";
import { isPrintable } from "../formats/reference/show.ts";
import { counted } from "../text.ts";
import type { FirstDifference } from "./types.ts";

/** How many bytes are shown of those that follow the data. */
export const MOST_EXTRA_SHOWN = 8;

/** Whether a program's messages might hold this byte. ESC starts a colour. */
export function isText(byte: number): boolean {
  return isPrintable(byte) || byte === 0x0a || byte === 0x0d || byte === 0x09 || byte === 0x1b;
}

/** How many bytes the character of text at `at` takes in UTF-8; 0 if none is there. */
export function characterLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (!(lead >= 0xc2 && lead <= 0xf4)) return isText(lead) ? 1 : 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let i = 1; i < length; i++) if (bytes[at + i] >> 6 !== 2) return 0;
  return length;
}

/** Where the run of text that starts at `from` ends. */
export function endOfText(bytes: Uint8Array, from: number): number {
  let end = from;
  for (let step; (step = characterLength(bytes, end)) > 0;) end += step;
  return end;
}

/** Whether the bytes are all text, and too many to be so by chance. */
export function isMessage(bytes: Uint8Array): boolean {
  return bytes.length > 3 && endOfText(bytes, 0) === bytes.length;
}

export function nameByte(byte: number): string {
  return isPrintable(byte) ? `'${String.fromCharCode(byte)}'` : hexByte(byte);
}

export function hex(bytes: Uint8Array): string {
  return Array.from(bytes, hexDigits).join(" ");
}

/** Sets what was found beside what was due, where the output may have run out. */
export function contrast(expected: string, actual: string): string {
  if (actual === "") return `expected ${expected}, but the output ends`;
  const cut = actual.length < expected.length ? " and then the end of the output" : "";
  return `expected ${expected}, found ${actual}${cut}`;
}

/** A clause, with a capital letter and a full stop. */
export function sentence(clause: string): string {
  return `${clause[0].toUpperCase()}${clause.slice(1)}.`;
}

/** The first difference of an output that is right up to `end`, and goes on. */
export function differenceAtEnd(output: Uint8Array, end: number, rule: string): FirstDifference {
  return {
    offset: end,
    field: "end",
    expected: "",
    actual: hex(output.subarray(end, end + MOST_EXTRA_SHOWN)),
    message: `The output should end here, but has ${counted(output.length - end, "more byte")}.`,
    rule,
  };
}
