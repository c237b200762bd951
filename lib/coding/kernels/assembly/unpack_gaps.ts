// Each lane of a stretch writes to a place of its own, which leaves gaps between their symbols.

import { OUTBOX } from "./buffers";

/** The three gaps, in order: for each, where in the outbox it starts and ends. One may be empty. */
export const GAPS: usize = memory.data(3 * 8, 8);

function startOf(gap: usize): usize {
  return load<usize>(gap << 3, GAPS);
}

function endOf(gap: usize): usize {
  return load<usize>(gap << 3, GAPS + 4);
}

export function clearGaps(): void {
  memory.fill(GAPS, 0, 3 * 8);
}

export function noteGap(gap: usize, start: usize, end: usize): void {
  store<usize>(gap << 3, start - OUTBOX, GAPS);
  store<usize>(gap << 3, end - OUTBOX, GAPS + 4);
}

export function gapBytes(): usize {
  return endOf(0) - startOf(0) + endOf(1) - startOf(1) + endOf(2) - startOf(2);
}

/** Moves the symbols that end at the address `end` together. Returns where they end then. */
export function closeGaps(end: usize): usize {
  let out = OUTBOX + startOf(0);
  for (let gap: usize = 0; gap < 3; gap++) {
    const from = OUTBOX + endOf(gap);
    const length = (gap < 2 ? OUTBOX + startOf(gap + 1) : end) - from;
    if (from != out) memory.copy(out, from, length);
    out += length;
  }
  clearGaps();
  return out;
}
