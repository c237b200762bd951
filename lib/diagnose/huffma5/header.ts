// Finds the table of counts, wherever and however it was written, and judges what is before it.

import { equalBytes, startsWith } from "../../bits/bytes.ts";
import { COOKIES } from "../../formats/huffma5/layout.ts";
import { counted } from "../../text.ts";
import { type Account, mistake, RIGHT, together } from "../account.ts";
import { endOfText, isText, quote } from "../wording.ts";

/** One way to read the output's header. */
export interface Header {
  counts: number[];
  /** How far they are from the input's counts, in bits. */
  distance: number;
  size: number;
  /** What is wrong with the header, apart from the values of the counts. */
  form: Account;
}

interface TableLayout {
  start: number;
  width: number;
  bigEndian: boolean;
}

const LATEST_START = 20;

function hasCookieStem(output: Uint8Array, cookie: Uint8Array): boolean {
  return startsWith(output, cookie.subarray(0, 4)) || /^"HUFF/i.test(quote(output));
}

function explainCookie(found: Uint8Array, cookie: Uint8Array): Account {
  if (equalBytes(found, cookie)) return RIGHT;
  const after = found.subarray(cookie.length);
  if (startsWith(found, cookie) && after.every(isText)) {
    return mistake("stray-text", 5, `The output has text after the cookie: ${quote(after)}.`);
  }
  const wrong = (cost: number, what: string) =>
    mistake("wrong-cookie", cost, `${what}; it must be ${quote(cookie)}.`);
  if (equalBytes(found, cookie.toReversed())) {
    return mistake("big-endian", 3, "The cookie is written as one number, high byte first.");
  }
  if (found.length === 0) return wrong(6, "The counts have no cookie before them");
  if (equalBytes(found, cookie.subarray(0, -1))) return wrong(3, "The cookie has no NUL");
  if (COOKIES.some((other) => equalBytes(found, other))) {
    return wrong(2, `The cookie is another year's, ${quote(found)}`);
  }
  const isNear = hasCookieStem(found, cookie) &&
    found.subarray(cookie.length).every((byte) => byte <= 0x20);
  return wrong(isNear ? 4 : 14, `The cookie is ${quote(found)}`);
}

/** The cookie's fault in an output whose counts cannot be found. */
export function explainCookieAlone(output: Uint8Array, cookie: Uint8Array): Account {
  const isCookie = hasCookieStem(output, cookie) && output.length >= cookie.length &&
    output.subarray(0, 2 * cookie.length).includes(0);
  return isCookie ? explainCookie(output.subarray(0, cookie.length), cookie) : RIGHT;
}

function readCounts(output: Uint8Array, { start, width, bigEndian }: TableLayout): number[] {
  const counts = new Array<number>(256);
  for (let byte = 0, at = start; byte < 256; byte++, at += width) {
    let count = 0;
    for (let i = 0; i < width; i++) {
      count = count * 256 + output[at + (bigEndian ? i : width - 1 - i)];
    }
    counts[byte] = count;
  }
  return counts;
}

/** Compares counts by their logarithms: bytes read in the wrong place give huge ones. */
function compare(counts: readonly number[], truth: readonly number[]) {
  let [shared, excess, lack] = [0, 0, 0];
  for (let byte = 0; byte < 256; byte++) {
    if (counts[byte] === 0 && truth[byte] === 0) continue;
    const [found, due] = [Math.log2(1 + counts[byte]), Math.log2(1 + truth[byte])];
    shared += Math.min(found, due);
    if (found > due) excess += found - due;
    else lack += due - found;
  }
  return { shared, excess, distance: excess + lack };
}

function explainForm(output: Uint8Array, layout: TableLayout, cookie: Uint8Array): Account {
  const { start, width, bigEndian } = layout;
  return together(
    explainCookie(output.subarray(0, start), cookie),
    bigEndian ? mistake("big-endian", 3, "The counts are written high byte first.") : RIGHT,
    width === 4
      ? RIGHT
      : mistake("wrong-counts", 7, `Each count takes ${counted(width, "byte")}, not 4.`, {
        hint: "Write each count from a 32-bit type: long and size_t are often 8 bytes.",
      }),
  );
}

function* otherLayouts(output: Uint8Array, cookie: Uint8Array): Generator<TableLayout, void> {
  const textEnd = endOfText(output, cookie.length);
  const starts = new Set([cookie.length - 1, cookie.length, textEnd - 1, textEnd]);
  for (let start = 0; start <= LATEST_START; start++) starts.add(start);
  for (const start of starts) {
    const isUsual = start === cookie.length || start === cookie.length - 1;
    for (const width of isUsual ? [4, 8, 2, 1] : [4]) {
      if (start + 256 * width > output.length) continue;
      yield { start, width, bigEndian: false };
      if (width > 1) yield { start, width, bigEndian: true };
    }
  }
}

/** The readings worth following: the format's own, and the best other. None for foreign bytes. */
export function readHeaders(
  output: Uint8Array,
  cookie: Uint8Array,
  truth: readonly number[],
): Header[] {
  const total = truth.reduce((sum, count) => sum + count);
  const hasStem = hasCookieStem(output, cookie);
  const read = (layout: TableLayout, isOwn = false): Header[] => {
    const size = layout.start + 256 * layout.width;
    if (size > output.length) return [];
    const counts = readCounts(output, layout);
    const { shared, excess, distance } = compare(counts, truth);
    const isExact = distance === 0 && (total > 0 || hasStem || output.length === size);
    const isNear = shared > 0 && excess <= 1 + shared / 4 && (hasStem || distance < shared / 2);
    // Even a table that was never zeroed is largely small numbers. Noise and text are not.
    const isTable = isOwn && hasStem && counts.filter((n) => n <= 2 * total + 1).length >= 64;
    if (!isExact && !isNear && !isTable) return [];
    // Text that mentions the cookie can come near by chance, but a table holds zeros.
    if (!isExact && !output.subarray(layout.start, size).includes(0)) return [];
    return [{ counts, distance, size, form: explainForm(output, layout, cookie) }];
  };

  const own = read({ start: cookie.length, width: 4, bigEndian: false }, true);
  if (own[0]?.distance === 0) return own;
  const score = ({ distance, form }: Header) => distance + form.cost / 4;
  const [other] = [...otherLayouts(output, cookie)].flatMap((layout) => read(layout))
    .sort((a, b) => score(a) - score(b));
  return other && other.distance < (own[0]?.distance ?? Infinity) ? [...own, other] : own;
}
