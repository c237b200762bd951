// Reads what a program or a build has printed.

import { readStart, sizeOf, unlock } from "../../files/tree.ts";
import { readableText } from "./binary_lines.ts";
import { withoutNotices } from "./environment.ts";

/** Of a long text, this much is kept at each end. */
const END_BYTES = 4000;
const SEARCHED_END_BYTES = 2 << 20;
/** How LeakSanitizer starts a report of leaks, or of its own failure. */
const LEAK_CHECK = /==\d+==(?:ERROR: LeakSanitizer: (detected memory leaks)|LeakSanitizer has enc)/;
const LEAK_SUMMARY = /^SUMMARY: \w+: (\d{1,20} byte\(s\) leaked in \d{1,20} allocation\(s\))/m;

/** The text of a file. A long one loses its middle, and a line in its place says so. */
export function readEnds(path: string, endBytes: number = END_BYTES): string {
  unlock(path);
  const read = (limit: number, offset: number) =>
    withoutNotices(readableText(readStart(path, limit, offset) ?? new Uint8Array()));
  const size = sizeOf(path);
  if (size <= 2 * endBytes) return read(size, 0);
  const [start, end] = [read(endBytes, 0), read(endBytes, size - endBytes)];
  // Each part is cut back to whole lines, unless it is all one line.
  return `${start.slice(0, start.lastIndexOf("\n") + 1) || `${start}\n`}[... left out ...]\n` +
    (end.slice(end.indexOf("\n") + 1) || end);
}

/** Undefined if LeakSanitizer wrote nothing in this file. `leaked` is absent if it failed. */
export function leakCheckIn(path: string): { leaked?: string } | undefined {
  const text = readEnds(path, SEARCHED_END_BYTES);
  const report = text.match(LEAK_CHECK);
  if (!report) return undefined;
  return report[1] ? { leaked: text.match(LEAK_SUMMARY)?.[1] ?? report[1] } : {};
}
