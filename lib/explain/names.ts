// How bytes and numbers are shown: in printable ASCII, so that no file can control a terminal.

import { hexByte } from "../bits/bytes.ts";
import { EOF } from "../coding/adaptive_model.ts";
import type { Format } from "../formats/format.ts";
import { isPrintable } from "../formats/reference/show.ts";
import { counted } from "../text.ts";
import type { PhraseText, Place } from "./explanation.ts";
import { hasTwoStages } from "./traits.ts";

const ESCAPES: Record<number, string> = { 9: "\\t", 10: "\\n", 13: "\\r", 92: "\\\\" };

export function escapeByte(byte: number): string {
  return ESCAPES[byte] ??
    (isPrintable(byte) ? String.fromCharCode(byte) : `\\${hexByte(byte).slice(1)}`);
}

/** With two stages, a symbol is a piece of the LZW stream, so it is never shown as a letter. */
export function symbolName(symbol: number, format: Format): string {
  if (symbol === EOF) return "EOF";
  const isText = !hasTwoStages(format) && (isPrintable(symbol) || symbol in ESCAPES);
  return isText ? `'${escapeByte(symbol)}'` : hexByte(symbol);
}

export function phraseName({ bytes, length }: PhraseText): string {
  const text = bytes.map((byte) => byte === 0x22 ? '\\"' : escapeByte(byte)).join("");
  return length > bytes.length ? `"${text}"... (${counted(length, "byte")})` : `"${text}"`;
}

/** Shortens a long code, such as `adaptive` gives a new byte: `01{198}0` has 198 ones in a row. */
export function shortCode(bits: string): string {
  return bits.length <= 40
    ? bits
    : bits.replace(/0{9,}|1{9,}/g, (run) => `${run[0]}{${run.length}}`);
}

/** The first and last bit, each as BYTE.BIT. */
export function placeName(places: readonly Place[]): string {
  if (places.length === 0) return "";
  const first = `${places[0].offset}.${places[0].from}`;
  const last = `${places.at(-1)!.offset}.${places.at(-1)!.to}`;
  return first === last ? first : `${first}-${last}`;
}
