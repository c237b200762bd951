// Delta debugging: takes ever smaller pieces out of an input for as long as it still fails.

import { concatBytes } from "../../bits/bytes.ts";

const SHORT = 64;

/** The smallest failing input found before `isOutOfTime`. With time, no one byte of it can go. */
export async function shrink(
  input: Uint8Array,
  fails: (candidate: Uint8Array) => Promise<boolean>,
  isOutOfTime: () => boolean,
): Promise<Uint8Array> {
  let smallest = input;
  const passed = new Set<string>();
  const adopt = async (candidate: Uint8Array): Promise<boolean> => {
    const key = candidate.length <= SHORT ? candidate.join() : undefined;
    if (isOutOfTime() || (key !== undefined && passed.has(key))) return false;
    if (await fails(candidate)) smallest = candidate;
    else if (key !== undefined) passed.add(key);
    return smallest === candidate;
  };

  // Most faults show within the first few bytes.
  for (let length = 0; length < smallest.length; length = Math.max(1, length * 4)) {
    await adopt(smallest.subarray(0, length));
  }
  let piece = Math.ceil(smallest.length / 2);
  while (piece > 0 && !isOutOfTime()) {
    const before = smallest.length;
    for (let at = 0; at < smallest.length && !isOutOfTime();) {
      const rest = concatBytes([smallest.subarray(0, at), smallest.subarray(at + piece)]);
      if (!await adopt(rest)) at += piece;
    }
    if (piece === 1 && smallest.length === before) break;
    piece = Math.ceil(Math.min(piece, smallest.length) / 2);
  }
  return smallest;
}
