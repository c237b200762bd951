// Output that was taken for text on its way out, and written as UTF-8 or UTF-16.

import { equalBytes, startsWith } from "../bits/bytes.ts";
import { type Account, type Judge, mistake } from "./account.ts";

export interface DecodedText {
  text: string;
  encoding: "UTF-8" | "UTF-16";
  /** Whether the encoding shows even where every byte was ASCII. */
  evident: boolean;
}

const UTF8_MARK = Uint8Array.of(0xef, 0xbb, 0xbf);
const QUESTION_MARK = 0x3f;

function utf16Order([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (b > 0 && a === 0 && c === 0)) return "utf-16be";
  return undefined;
}

/** The output as characters, if it is valid UTF-8 or looks like UTF-16. */
export function decodeText(output: Uint8Array): DecodedText | undefined {
  const order = utf16Order(output);
  if (order) {
    return { text: new TextDecoder(order).decode(output), encoding: "UTF-16", evident: true };
  }
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(output);
    return { text, encoding: "UTF-8", evident: startsWith(output, UTF8_MARK) };
  } catch {
    return undefined;
  }
}

/** The bytes from before, if each became one character. A signed byte becomes U+FF80 or more. */
export function bytesOfText({ text }: DecodedText): Uint8Array | undefined {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit > 0xff && unit < 0xff80) return undefined;
    bytes[i] = unit;
  }
  return bytes;
}

export function reEncoded({ encoding }: DecodedText, cost: number): Account {
  return mistake(
    "re-encoded",
    cost,
    `The data was taken for characters and written as ${encoding} text, which changed its bytes.`,
  );
}

/** What survives any code page and any change of line ends. */
function survivors(length: number, unitAt: (at: number) => number): Uint8Array {
  const kept = new Uint8Array(length);
  let size = 0;
  for (let at = 0; at < length; at++) {
    const unit = unitAt(at);
    if (unit < 0x80 && unit !== 0x0a && unit !== 0x0d && unit !== QUESTION_MARK) {
      kept[size++] = unit;
    }
  }
  return kept.subarray(0, size);
}

/** Accounts that need no way back to the bytes, as most code pages leave none. */
export function explainLossyText(
  output: Uint8Array,
  decoded: DecodedText,
  { expected, startAsText }: Judge,
): Account[] {
  const { text, evident } = decoded;
  const marks = expected.filter((byte) => byte >= 0x80).length;
  if (marks > 0 && equalBytes(output, expected.map((byte) => byte < 0x80 ? byte : QUESTION_MARK))) {
    const message = "The data was written as ASCII text: each byte above 0x7f became '?'.";
    return [mistake("re-encoded", marks > 1 ? 4 : 7, message)];
  }
  const growth = output.length - text.length;
  if (!evident && growth === 0) return [];
  const isSame = equalBytes(
    survivors(text.length, (at) => text.charCodeAt(at)),
    survivors(expected.length, (at) => expected[at]),
  );
  if (isSame && (evident || (output.length > expected.length && marks > 0))) {
    return [reEncoded(decoded, evident || growth > 1 ? 3 : 8)];
  }
  // Packed bits are valid UTF-8 by chance only when there are very few of them.
  const isProven = (evident || growth >= 5 || text.includes("\ufffd")) && startAsText.test(text);
  return isProven ? [reEncoded(decoded, 40)] : [];
}
