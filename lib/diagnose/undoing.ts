// Undoes what can happen to a stream after it is encoded: text is added, or line ends are changed.

import { concatBytes, startsWith } from "../bits/bytes.ts";
import { counted } from "../text.ts";
import { foldLineEnds } from "./misreadings.ts";
import { type Account, type Judge, mistake, together } from "./account.ts";
import { characterLength, endOfText, isText, quote } from "./wording.ts";

/** An output, with some of those changes undone. */
export interface Peeled {
  bytes: Uint8Array;
  undone: Account;
}

const LF = 0x0a;
const CR = 0x0d;
/** The most places at which a stream is sought after text. */
const MOST_STARTS = 3;

function undoTextMode(output: Uint8Array): Peeled[] {
  for (let at = output.indexOf(LF); at >= 0; at = output.indexOf(LF, at + 1)) {
    if (output[at - 1] !== CR) return [];
  }
  const bytes = foldLineEnds(output);
  const added = output.length - bytes.length;
  if (added === 0) return [];
  const message = `Each 0x0a was written as 0x0d 0x0a, which added ${counted(added, "byte")}.`;
  // Packed bits do not hold three CR LFs and no lone LF by chance, so this beats other accounts.
  const isProven = added >= 3 && !output.subarray(output.lastIndexOf(0) + 1).every(isText);
  return [{
    bytes,
    undone: mistake("text-mode", isProven ? -1 : 3, message),
  }];
}

function cutText(output: Uint8Array, start: number, end: number, where: string): Peeled {
  const text = output.subarray(start, end);
  const message = `The output has ${counted(text.length, "byte")} of text ${where}: ${
    quote(text)
  }.`;
  return {
    bytes: concatBytes([output.subarray(0, start), output.subarray(end)]),
    undone: mistake("stray-text", 5, message),
  };
}

/** The end of the last whole line in the text that starts at `from`. */
function endOfLines(output: Uint8Array, from: number): number {
  return from + output.subarray(from, endOfText(output, from)).lastIndexOf(LF) + 1;
}

function undoLeadingText(output: Uint8Array, { markers }: Judge): Peeled[] {
  const starts: number[] = [];
  // Debugging text may print the input's own bytes, so a quarter of it need not be text.
  for (let at = 1, others = 0, covered = 0; at < output.length && others <= 64 + at / 4; at++) {
    if (at > covered) covered = at - 1 + characterLength(output, at - 1);
    if (at > covered) others++;
    for (const marker of markers) {
      const isStart = output[at] === marker[0] && startsWith(output.subarray(at), marker);
      if (isStart && others <= at / 4) starts.push(at);
    }
  }
  // Where the marker is wrong too, the stream may still start after the last line.
  const afterLines = endOfLines(output, 0);
  const isMarked = starts.length > 0 || markers.some((marker) => startsWith(output, marker));
  if (!isMarked && afterLines > 0 && afterLines < output.length) starts.push(afterLines);
  return starts.slice(-MOST_STARTS).map((start) => cutText(output, 0, start, "before the data"));
}

function undoTextAfterHeader(output: Uint8Array, { headerSize }: Judge): Peeled[] {
  const end = endOfLines(output, headerSize);
  if (end < headerSize + 6 || end >= output.length) return [];
  // A header whose cookie has no NUL ends a byte sooner.
  return [headerSize, headerSize - 1].filter((start) => characterLength(output, start) > 0)
    .map((start) => cutText(output, start, end, "after the header"));
}

/** The right bytes with text among them, at any number of places. */
export function undoScatteredText(output: Uint8Array, { expected, headerSize }: Judge): Peeled[] {
  // The last byte is left to the format, which may allow several.
  const wanted = Math.max(expected.length - 1, headerSize);
  const start = output.findIndex((byte, at) => byte !== expected[at]);
  if (start < 0 || start >= expected.length) return [];
  let at = start;
  for (let matched = start; matched < wanted; at++) {
    if (output[at] === expected[matched]) matched++;
    else if (characterLength(output, at) > 0) at += characterLength(output, at) - 1;
    else return [];
  }
  const textEnd = endOfText(output, at);
  const last = wanted < expected.length ? output.lastIndexOf(expected[wanted], textEnd) : -1;
  if (last > at && output[at] !== expected[wanted]) at = last;

  const added = at - wanted;
  const sample = output.subarray(start, Math.min(endOfText(output, start), start + added));
  if (added < 3 && !(added > 0 && sample.every((byte) => byte === LF))) return [];
  const message = `The output has ${counted(added, "byte")} of text among the data, ` +
    `first at byte ${start}: ${quote(sample)}.`;
  return [{
    bytes: concatBytes([expected.subarray(0, wanted), output.subarray(at)]),
    undone: mistake("stray-text", 6, message),
  }];
}

/** The output as it stands, and with each set of changes undone that it shows signs of. */
export function peel(start: Peeled, judge: Judge): Peeled[] {
  let all = [start];
  for (const undo of [undoTextMode, undoLeadingText, undoTextAfterHeader]) {
    const further = all.flatMap((outer) =>
      undo(outer.bytes, judge).map(({ bytes, undone }) => ({
        bytes,
        undone: together(outer.undone, undone),
      }))
    );
    all = [...all, ...further];
  }
  return all;
}
