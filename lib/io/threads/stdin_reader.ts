// Reads a piped stdin on a thread of its own. While output is waiting, the main thread must not block
// in a read, and each of Deno's asynchronous reads costs about as much as decoding what it brings.

import { checkForSignals, SIGNAL_CHECK_MS } from "../interrupt.ts";
import { type Chunks, PAUSE_MS } from "../source.ts";
import { sharedNumbers, startWorker } from "./worker.ts";

const CHUNKS = 16;
const CHUNK_SIZE = 64 << 10;
const START_MS = 1000;

/** What the two threads share. Chunk number n is kept at n modulo the number of chunks. */
interface Ring {
  chunks: Uint8Array[];
  /** Each chunk's length. 0 is the end of the input, and -1 a read that failed. */
  lengths: Int32Array;
  /** One number each: how many chunks have been filled, and how many of them freed. */
  filled: Int32Array;
  freed: Int32Array;
  /** One number: 1 once the worker has claimed stdin, or -1 if it came too late to. */
  claim: Int32Array;
}

/** The worker's whole program, so it uses nothing from outside itself. */
function fillRing({ chunks, lengths, filled, freed, claim }: Ring): void {
  if (Atomics.compareExchange(claim, 0, 0, 1) !== 0) return;
  Atomics.notify(claim, 0);
  for (let count = 0, length = 1; length > 0; count++) {
    while (Atomics.wait(freed, 0, count - chunks.length) !== "not-equal");
    try {
      length = Deno.stdin.readSync(chunks[count % chunks.length]) ?? 0;
    } catch {
      length = -1;
    }
    lengths[count % chunks.length] = length;
    Atomics.add(filled, 0, 1);
    Atomics.notify(filled, 0);
  }
}

/**
 * The rest of stdin. If the thread cannot start, or a read fails there, the rest comes from
 * `otherwise`, which meets any failure again and reports it.
 */
export function readingAhead(otherwise: Chunks): Chunks {
  const ring: Ring = {
    chunks: Array.from({ length: CHUNKS }, () => new Uint8Array(new SharedArrayBuffer(CHUNK_SIZE))),
    lengths: sharedNumbers(CHUNKS),
    filled: sharedNumbers(1),
    freed: sharedNumbers(1),
    claim: sharedNumbers(1),
  };
  if (!startWorker(`onmessage = ({ data }) => (${fillRing})(data);`, ring)) return otherwise;
  Atomics.wait(ring.claim, 0, 0, START_MS);
  if (Atomics.compareExchange(ring.claim, 0, 0, -1) === 0) return otherwise;

  let taken = 0;
  return async (hint) => {
    Atomics.store(ring.freed, 0, taken);
    // Waking the worker is costly, so it is left until it has several chunks to fill.
    if ((Atomics.load(ring.filled, 0) - taken | 0) <= CHUNKS / 2) Atomics.notify(ring.freed, 0);
    const patience = hint?.isUrgent ? PAUSE_MS : SIGNAL_CHECK_MS;
    for (let outcome; (outcome = Atomics.wait(ring.filled, 0, taken, patience)) !== "not-equal";) {
      if (outcome === "timed-out" && hint?.isUrgent) return new Uint8Array(0);
      await checkForSignals();
    }
    const length = ring.lengths[taken % CHUNKS];
    if (length < 0) return otherwise(hint);
    return length === 0 ? undefined : ring.chunks[taken++ % CHUNKS].subarray(0, length);
  };
}
