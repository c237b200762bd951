// Typed text has only the line ends that were typed, each one LF. The file that the student gave
// their program often has others, and then a right output looks wrong.

import { HuffmaError } from "../errors.ts";
import { decompress } from "../mod.ts";
import type { Exercise } from "./judge_output.ts";

const VARIANTS: Record<string, (text: string) => string> = {
  "a newline at its end, as echo and most editors add": (text) => `${text}\n`,
  "no newline at its end": (text) => text.replace(/\n$/, ""),
  "CR LF for each newline, as Windows writes": (text) => text.replaceAll("\n", "\r\n"),
  "CR LF after every line, as Windows writes": (text) => `${text}\n`.replaceAll("\n", "\r\n"),
};

/** A sentence, if the output is an encoding of the typed text with other line ends. */
export function cautionAboutLineEnds(
  { given, isTyped, format }: Exercise,
  output: Uint8Array,
): string | undefined {
  if (!isTyped) return undefined;
  const decoder = new TextDecoder();
  let decoded: string;
  try {
    decoded = decoder.decode(decompress(output, format, { maxOutput: 2 * given.length + 2 }));
  } catch (error) {
    if (error instanceof HuffmaError) return undefined;
    throw error;
  }
  const typed = decoder.decode(given);
  const variant = Object.keys(VARIANTS).find((name) => VARIANTS[name](typed) === decoded);
  if (!variant || decoded === typed) return undefined;
  return `Check the input first: your output decodes to this text with ${variant}. If your program ` +
    'was given that, what follows does not apply: give that very file as "Input file".';
}
