import { attempt, whenReady } from "./failure.ts";
import { ignoreHarmlessSignals } from "./interrupt.ts";

interface Writable {
  write(bytes: Uint8Array): Promise<number>;
}

/** Where a codec's output goes. The caller may reuse `bytes` once `write` has resolved. */
export interface Sink {
  write(bytes: Uint8Array): Promise<void>;
  /** Starts to write what it has gathered. */
  send?(): Promise<void>;
  /** Writes what it has gathered, and waits until that is done. */
  flush?(): Promise<void>;
}

export async function writeAll(file: Writable, bytes: Uint8Array): Promise<void> {
  while (bytes.length > 0) bytes = bytes.subarray(await whenReady(() => file.write(bytes)));
}

const BATCH_SIZE = 2 << 20;

/**
 * Writes one batch while the codec makes the next. Batches are large because each write must wake
 * Deno's writing thread, which costs more than the copying.
 */
export function writingBehind(file: Writable, name: string): Required<Sink> {
  ignoreHarmlessSignals();
  const batches = [new Uint8Array(BATCH_SIZE), new Uint8Array(BATCH_SIZE)];
  let length = 0;
  let pending = Promise.resolve();
  const send = async (): Promise<void> => {
    if (length === 0) return;
    await pending;
    const batch = batches.reverse()[1].subarray(0, length);
    length = 0;
    pending = attempt(`write ${name}`, () => writeAll(file, batch));
    // The next batch, or the flush, reports a failure.
    pending.catch(() => {});
  };
  return {
    async write(bytes: Uint8Array): Promise<void> {
      while (bytes.length > 0) {
        const part = bytes.subarray(0, BATCH_SIZE - length);
        batches[0].set(part, length);
        length += part.length;
        bytes = bytes.subarray(part.length);
        if (length === BATCH_SIZE) await send();
      }
    },
    send,
    flush: () => send().then(() => pending),
  };
}
