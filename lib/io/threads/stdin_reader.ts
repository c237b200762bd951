// Has a worker read a piped stdin. While output is waiting, the main thread must not block in a read,
// and each of Deno's asynchronous reads costs about as much as decoding what it brings. A worker may
// block: the other threads then do the jobs.

import { checkForSignals, SIGNAL_CHECK_MS } from "../interrupt.ts";
import { type Chunks, type Helper, PAUSE_MS } from "../source.ts";
import { sharedNumbers } from "./board.ts";

const CHUNKS = 32;
const CHUNK_SIZE = 64 << 10;

/** What the two threads share. Chunk number n is kept at n modulo the number of chunks. */
interface Ring {
  chunks: Uint8Array[];
  /**
   * Each chunk's length. 0 is the end of the input. After a read that failed it is `~n`, and the
   * chunk holds the error's message in n bytes: none if stdin is merely non-blocking.
   */
  lengths: Int32Array;
  /** One number each: how many chunks have been filled, and how many may be by now. */
  filled: Int32Array;
  allowed: Int32Array;
  /** One number: 1 once the worker is ready to read. */
  isReady: Int32Array;
}

/** The worker's errand. */
function fillRing({ chunks, lengths, filled, allowed, isReady }: Ring): boolean {
  Atomics.store(isReady, 0, 1);
  for (let count = filled[0] >>> 0; (count | 0) !== Atomics.load(allowed, 0); count++) {
    const chunk = chunks[count % chunks.length];
    let length: number;
    try {
      length = Deno.stdin.readSync(chunk) ?? 0;
    } catch (error) {
      // The system reports some errors only once, so the main thread might not meet this one.
      const text = error instanceof Deno.errors.WouldBlock ? "" : (error as Error).message;
      const message = new TextEncoder().encode(text);
      chunk.set(message);
      length = ~message.length;
    }
    lengths[count % chunks.length] = length;
    Atomics.add(filled, 0, 1);
    Atomics.notify(filled, 0);
    if (length <= 0) return false;
  }
  return true;
}

/**
 * The rest of stdin. It comes from `otherwise` until the helper is ready and `otherwise` `isIdle`,
 * with no read under way, and again once stdin proves to be non-blocking.
 */
export function readingAhead(helper: Helper, otherwise: Chunks, isIdle: () => boolean): Chunks {
  const ring: Ring = {
    chunks: Array.from({ length: CHUNKS }, () => new Uint8Array(new SharedArrayBuffer(CHUNK_SIZE))),
    lengths: sharedNumbers(CHUNKS),
    filled: sharedNumbers(1),
    allowed: sharedNumbers(1),
    isReady: sharedNumbers(1),
  };
  helper.sendErrand(fillRing, ring);

  let taken = 0;
  return async (hint) => {
    if (!Atomics.load(ring.isReady, 0) || !isIdle()) return otherwise(hint);
    // Waking the worker is costly, so it is given half the ring at a time.
    if (taken % (CHUNKS / 2) === 0) {
      Atomics.store(ring.allowed, 0, taken + CHUNKS);
      helper.wake();
    }
    const patience = hint?.isUrgent ? PAUSE_MS : SIGNAL_CHECK_MS;
    for (let outcome; (outcome = Atomics.wait(ring.filled, 0, taken, patience)) !== "not-equal";) {
      if (outcome === "timed-out" && hint?.isUrgent) return new Uint8Array(0);
      await checkForSignals();
    }
    const length = ring.lengths[taken % CHUNKS];
    if (length === ~0) return otherwise(hint);
    if (length < 0) {
      throw new Error(new TextDecoder().decode(ring.chunks[taken % CHUNKS].slice(0, ~length)));
    }
    return length === 0 ? undefined : ring.chunks[taken++ % CHUNKS].subarray(0, length);
  };
}
