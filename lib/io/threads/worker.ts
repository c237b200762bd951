/** Numbers that every thread can see, for `Atomics`. */
export function sharedNumbers(count: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * count));
}

/**
 * Starts a worker, and sends it one message. Undefined if that fails. Its program is given as text,
 * because a worker that is started from a file needs --allow-read.
 */
export function startWorker(source: string, message: unknown): Worker | undefined {
  try {
    const url = `data:text/javascript,${encodeURIComponent(source)}`;
    const worker = new Worker(url, { type: "module" });
    // Left alone, a worker's error would end the program. One that matters shows in shared memory.
    worker.onerror = (event) => event.preventDefault();
    worker.postMessage(message);
    return worker;
  } catch {
    return undefined;
  }
}
