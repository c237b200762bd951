// Counts byte values. Long inputs are counted two bytes at a time, which halves the stores.

import { INBOX } from "./buffers";

export const COUNTS: usize = memory.data(256 * 4, 64);
const PAIR_COUNTS: usize = memory.data(65536 * 4, 64);
const WORTH_PAIRING: i32 = 16384;

export class State {
  hasPairs: bool;
}
const state = changetype<State>(memory.data(offsetof<State>(), 8));

export function startCounting(): void {
  settleCounts();
  memory.fill(COUNTS, 0, 256 * 4);
}

function bump(slot: usize, amount: u32): void {
  store<u32>(slot, load<u32>(slot) + amount);
}

function countPair(at: usize, offset: usize): void {
  const slot = <usize> load<u16>(at + offset) << 2;
  store<u32>(slot, load<u32>(slot, PAIR_COUNTS) + 1, PAIR_COUNTS);
}

/** Adds the inbox to the counts. They are 32 bits wide: settle and clear them before they wrap. */
export function count(length: i32): void {
  let at = INBOX;
  const end = INBOX + length;
  if (length >= WORTH_PAIRING) {
    state.hasPairs = true;
    for (const last = end - 16; at <= last; at += 16) {
      inline.always(countPair(at, 0));
      inline.always(countPair(at, 2));
      inline.always(countPair(at, 4));
      inline.always(countPair(at, 6));
      inline.always(countPair(at, 8));
      inline.always(countPair(at, 10));
      inline.always(countPair(at, 12));
      inline.always(countPair(at, 14));
    }
  }
  for (; at < end; at++) bump(COUNTS + (<usize> load<u8>(at) << 2), 1);
}

/** Brings COUNTS up to date. */
export function settleCounts(): void {
  if (!state.hasPairs) return;
  for (let pair: usize = 0; pair < 65536; pair++) {
    const seen = load<u32>(pair << 2, PAIR_COUNTS);
    bump(COUNTS + ((pair & 255) << 2), seen);
    bump(COUNTS + ((pair >> 8) << 2), seen);
  }
  memory.fill(PAIR_COUNTS, 0, 65536 * 4);
  state.hasPairs = false;
}
