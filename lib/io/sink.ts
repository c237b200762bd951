import { attempt, whenReady } from "./failure.ts";

interface Writable {
  write(bytes: Uint8Array): Promise<number>;
}

/** Where a codec's output goes. It is done with the bytes when its promise is. */
export interface Sink {
  write(bytes: Uint8Array): Promise<void>;
  flush?(): Promise<void>;
}

export async function writeAll(file: Writable, bytes: Uint8Array): Promise<void> {
  while (bytes.length > 0) bytes = bytes.subarray(await whenReady(() => file.write(bytes)));
}

/** Writes one chunk while the codec makes the next. */
export function writingBehind(file: Writable, name: string): Required<Sink> {
  let buffer = new Uint8Array(0);
  let pending = Promise.resolve();
  return {
    async write(bytes: Uint8Array): Promise<void> {
      await pending;
      if (buffer.length < bytes.length) buffer = new Uint8Array(2 * bytes.length);
      buffer.set(bytes);
      pending = attempt(`write ${name}`, () => writeAll(file, buffer.subarray(0, bytes.length)));
      // The next write, or the flush, reports a failure.
      pending.catch(() => {});
    },
    flush: () => pending,
  };
}
