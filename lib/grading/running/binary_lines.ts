// Turns what a program has printed into text, with a few bytes of hex in place of binary data.

import { hexDigits } from "../../bits/bytes.ts";
import { counted } from "../../text.ts";

const SHOWN_BYTES = 12;
/** Binary data often holds a short stretch that looks like text. */
const LEAST_TEXT_BYTES = 8;
const LINE_FEED = 0x0a;
/** What invalid UTF-8 decodes to, and the control characters but for tab, line ends and escape. */
// deno-lint-ignore no-control-regex
const NOT_TEXT = /[\0-\x08\x0b\x0c\x0e-\x1a\x1c-\x1f\x7f\ufffd]/g;

const decoder = new TextDecoder();

function natureOf(line: Uint8Array): "binary" | "doubtful" | "text" {
  const odd = decoder.decode(line).match(NOT_TEXT)?.length ?? 0;
  if (line.includes(0) || 4 * odd > line.length) return "binary";
  return odd > 0 || line.length < LEAST_TEXT_BYTES ? "doubtful" : "text";
}

function summaryOf(data: Uint8Array): string {
  const hex = Array.from(data.subarray(0, SHOWN_BYTES), hexDigits);
  const more = data.length > SHOWN_BYTES ? " ..." : "";
  return `[${counted(data.length, "byte")} of binary data: ${hex.join(" ")}${more}]\n`;
}

/** Each stretch of binary lines, with the doubtful lines between them, becomes one line. */
export function readableText(bytes: Uint8Array): string {
  const whole = decoder.decode(bytes);
  if (whole.search(NOT_TEXT) < 0) return whole;
  const stretches: { start: number; end: number }[] = [];
  let isOpen = false;
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf(LINE_FEED, start) + 1 || bytes.length;
    const nature = natureOf(bytes.subarray(start, end));
    if (nature === "doubtful") continue;
    if (nature === "binary" && isOpen) stretches.at(-1)!.end = end;
    else if (nature === "binary") stretches.push({ start, end });
    isOpen = nature === "binary";
  }
  let [text, done] = ["", 0];
  for (const { start, end } of stretches) {
    text += decoder.decode(bytes.subarray(done, start)) + summaryOf(bytes.subarray(start, end));
    done = end;
  }
  return text + decoder.decode(bytes.subarray(done));
}
