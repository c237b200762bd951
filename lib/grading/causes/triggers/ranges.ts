// Sets of whole numbers, as a search finds them and as a report says them.

import { hexByte } from "../../../bits/bytes.ts";

export interface Range {
  from: number;
  /** Infinity where there is no upper end. */
  to: number;
  /** Set where the range comes again each time that this is added. */
  period?: number;
  /** Set where `from` is known only to about a tenth. */
  isRough?: boolean;
}

export function includes({ from, to, period }: Range, value: number): boolean {
  return value >= from && (value - from) % (period ?? Infinity) <= to - from;
}

export function spellByte(byte: number): string {
  return hexByte(byte).replace(/[a-f]/g, (digit) => digit.toUpperCase());
}

function spellRange(range: Range, spell: (value: number) => string): string {
  const { from, to, period, isRough } = range;
  if (to === Infinity) return isRough ? `about ${from} or more` : `over ${spell(from - 1)}`;
  const span = from === to ? spell(from) : `${spell(from)} to ${spell(to)}`;
  if (!period) return span;
  const isMultiple = from === period && to === period;
  return isMultiple ? `a multiple of ${period}` : `${span} plus any multiple of ${period}`;
}

/** "over 255", "4095 modulo 4096", "9 to 13 or 32". */
export function spellRanges(
  ranges: readonly Range[],
  spell: (value: number) => string = String,
): string {
  const [{ period }] = ranges;
  const isShared = period && ranges.every((range) => range.period === period && range.to < period);
  if (isShared) {
    return `${spellRanges(ranges.map(({ from, to }) => ({ from, to })), spell)} modulo ${period}`;
  }
  return ranges.toSorted((a, b) => a.from - b.from).map((range) => spellRange(range, spell))
    .join(" or ");
}
