import { attempt, whenReady } from "./failure.ts";
import { ignoreHarmlessSignals, mayBlock } from "./interrupt.ts";

/** Writes some of the bytes, and says how many. */
type WriteSome = (bytes: Uint8Array) => number | Promise<number>;

/** An open file, or stdout. */
interface Writable {
  write(bytes: Uint8Array): Promise<number>;
  writeSync(bytes: Uint8Array): number;
}

/** Where a codec's output goes. The caller may reuse `bytes` once a call has resolved. */
export interface Sink {
  write(bytes: Uint8Array): Promise<void>;
  /** Takes a copy, for another thread to write later. That is quicker if a core is idle. */
  writeBehind?(bytes: Uint8Array): Promise<void>;
  /** Waits until all that `writeBehind` took is written. */
  flush?(): Promise<void>;
}

export async function writeAll(writeSome: WriteSome, bytes: Uint8Array): Promise<void> {
  while (bytes.length > 0) bytes = bytes.subarray(await whenReady(() => writeSome(bytes)));
}

/** Large, because each batch must wake Deno's writing thread, which costs more than the copying. */
const BATCH_SIZE = 2 << 20;

/** A regular file never keeps a write waiting for long, so blocking calls are always safe for it. */
export function sinkOf(file: Writable, name: string, { isRegular = false } = {}): Required<Sink> {
  ignoreHarmlessSignals();
  const inBackground: WriteSome = (bytes) => file.write(bytes);
  const atOnce: WriteSome = (bytes) =>
    isRegular || mayBlock() ? file.writeSync(bytes) : file.write(bytes);
  const put = (writeSome: WriteSome, bytes: Uint8Array): Promise<void> =>
    attempt(`write ${name}`, () => writeAll(writeSome, bytes));

  const batches = [new Uint8Array(BATCH_SIZE), new Uint8Array(BATCH_SIZE)];
  let length = 0;
  let pending: Promise<void> | undefined;
  const send = async (writeSome: WriteSome): Promise<void> => {
    await pending;
    pending = put(writeSome, batches.reverse()[1].subarray(0, length));
    length = 0;
    // The next batch, or the flush, reports a failure.
    pending.catch(() => {});
  };
  const flush = async (): Promise<void> => {
    if (!pending && length === 0) return;
    await send(atOnce);
    await pending;
    pending = undefined;
  };
  return {
    async write(bytes: Uint8Array): Promise<void> {
      await flush();
      await put(atOnce, bytes);
    },
    async writeBehind(bytes: Uint8Array): Promise<void> {
      while (bytes.length > 0) {
        const part = bytes.subarray(0, BATCH_SIZE - length);
        batches[0].set(part, length);
        length += part.length;
        bytes = bytes.subarray(part.length);
        if (length === BATCH_SIZE) await send(inBackground);
      }
    },
    flush,
  };
}
