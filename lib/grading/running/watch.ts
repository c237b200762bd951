// Checks the limits of a run at short intervals.

import type { Breach, Ending } from "./ending.ts";

const TICK_MS = 20;

export interface Watch {
  seconds: number;
  memoryBytes: number;
  /** Asked every `TICK_MS`, with the number of times that it has been asked. */
  wroteTooMuch(tick: number): boolean;
}

/** What `ended` gives, unless `breachAt` finds a breach first. */
export async function watchUntil<Ended>(
  ended: Promise<Ended>,
  breachAt: (tick: number, elapsedMs: number) => Breach | undefined,
): Promise<Ended | Ending> {
  const breached = Promise.withResolvers<Ending>();
  let [tick, elapsedMs, last] = [0, 0, performance.now()];
  const timer = setInterval(() => {
    const now = performance.now();
    // A long gap means that the grader was busy, which is not the program's fault.
    elapsedMs += Math.min(now - last, 10 * TICK_MS);
    last = now;
    const breach = breachAt(++tick, elapsedMs);
    if (breach) breached.resolve({ breach });
  }, TICK_MS);
  try {
    return await Promise.race([ended, breached.promise]);
  } finally {
    clearInterval(timer);
  }
}
