// The one writer of stdout. It is right on a descriptor that another process has made non-blocking.
//
// Deno's own writer is not: it passes through a line buffer, and when the descriptor is full it may
// throw WouldBlock after writing a part, without saying how large. So we call the C library where we
// may. Elsewhere we give Deno only slices whose fate we can tell, by these rules of its buffer:
//
// - A slice that ends in a line feed goes out in one system call. If it is small, a pipe or a Unix
//   socket takes all of it or none.
// - A slice with no line feed does too if it is at least as large as the buffer, and the count is
//   true. A smaller one is put in the buffer, where it stays until the descriptor has room.

import { Refusal } from "./failure.ts";
import { enlargePipe, LARGE_PIPE_SIZE, streamCalls } from "./libc.ts";

const LINE_FEED = 10;
const LINE_BUFFER_SIZE = 1024;
/** Linux's smallest socket buffer takes this much whole. POSIX promises 512 for a pipe. */
const WHOLE_WRITE_SIZE = Deno.build.os === "linux" ? 2048 : 512;
/** Small slices are slow. After this many in which stdout was never full, we make it block. */
const TRIAL_WRITES = 512;

let written = 0;
let trialWrites = 0;
/** How many bytes wait in Deno's buffer. They are the start of what the next call is given. */
let buffered = 0;
let hasBeenFull = false;
let takesSmallWritesWhole: boolean | undefined;
let isTerminal: boolean | undefined;
/** Node's handle on stdout. It is kept, since collecting it might close the descriptor. */
let handle: PipeHandle | undefined;

interface PipeHandle {
  open(descriptor: number): number;
  setBlocking(isBlocking: boolean): number;
}

interface NodeBindings {
  util: { guessHandleType?(descriptor: number): string };
  pipe_wrap: { Pipe: new (type: number) => PipeHandle };
}

/** The first call loads Node's modules, which takes about 15 ms. */
function nodeBinding<Name extends keyof NodeBindings>(name: Name): NodeBindings[Name] {
  return (globalThis.process as unknown as { binding(name: Name): NodeBindings[Name] })
    .binding(name);
}

/** Clears O_NONBLOCK, as Node does on the stdout of each child. It needs no permission. */
function makeBlocking(): void {
  try {
    handle = new (nodeBinding("pipe_wrap").Pipe)(0);
    handle.open(1);
    handle.setBlocking(true);
  } catch {
    // Deno before 2.7 cannot, and then a write that loses count is an error.
  }
}

function sliceForDeno(bytes: Uint8Array): Uint8Array {
  if (buffered > 0) return bytes.subarray(0, 0);
  if (Deno.build.os === "windows") return bytes;
  // A terminal may take a part of any write, so each line feed goes by itself.
  isTerminal ??= Deno.stdout.isTerminal();
  if (isTerminal) {
    const end = bytes.indexOf(LINE_FEED);
    return end < 0 ? bytes : bytes.subarray(0, end || 1);
  }
  if (!hasBeenFull && ++trialWrites === TRIAL_WRITES) makeBlocking();
  if (!hasBeenFull && trialWrites >= TRIAL_WRITES) return bytes;
  const slice = bytes.subarray(0, WHOLE_WRITE_SIZE);
  return slice.subarray(0, slice.lastIndexOf(LINE_FEED) + 1 || slice.length);
}

/** Whether stdout is a pipe or a Unix socket, and not a network's. */
function isLocalPipe(): boolean {
  return globalThis.process.getBuiltinModule("node:fs").fstatSync(1).isFIFO() ||
    Deno.build.os === "linux" && nodeBinding("util").guessHandleType?.(1) === "PIPE";
}

/** Notes what became of a slice that Deno failed to write, and returns the error to throw. */
function afterFailure(slice: Uint8Array, error: unknown): unknown {
  if (!(error instanceof Deno.errors.WouldBlock)) return error;
  hasBeenFull = true;
  if (!slice.includes(LINE_FEED)) {
    if (slice.length < LINE_BUFFER_SIZE) buffered += slice.length;
    return error;
  }
  const isUnwritten = slice.length === 1 ||
    slice.length <= WHOLE_WRITE_SIZE && slice.at(-1) === LINE_FEED &&
      (takesSmallWritesWhole ??= isLocalPipe());
  return isUnwritten ? error : new Refusal(
    "it is non-blocking, and Deno has lost count of what it wrote; " +
      'pipe it through cat, or on Linux add --allow-ffi (or -A) after "deno run"',
  );
}

function afterSuccess(count: number): number {
  count += buffered;
  buffered = 0;
  if (written < LARGE_PIPE_SIZE && written + count >= LARGE_PIPE_SIZE) enlargePipe(1);
  written += count;
  return count;
}

/** The C library, unless it is quicker to do without loading it. */
function libcFor(bytes: Uint8Array): ReturnType<typeof streamCalls> {
  return buffered > 0 || written + bytes.length <= WHOLE_WRITE_SIZE ? undefined : streamCalls();
}

/**
 * Each write says how many bytes it took. After WouldBlock, call it again with the same bytes. When
 * the C library fails, Deno is given one byte, so that it meets the error and names it.
 */
export const stdout = {
  isTerminal: (): boolean => Deno.stdout.isTerminal(),

  writeSync(bytes: Uint8Array): number {
    const count = libcFor(bytes)?.write(1, bytes as BufferSource, BigInt(bytes.length));
    if (count && count > 0) return afterSuccess(Number(count));
    const slice = count === undefined ? sliceForDeno(bytes) : bytes.subarray(0, 1);
    try {
      return afterSuccess(Deno.stdout.writeSync(slice));
    } catch (error) {
      throw afterFailure(slice, error);
    }
  },

  async write(bytes: Uint8Array): Promise<number> {
    const count = await libcFor(bytes)
      ?.writeInBackground(1, bytes as BufferSource, BigInt(bytes.length));
    if (count && count > 0) return afterSuccess(Number(count));
    const slice = count === undefined ? sliceForDeno(bytes) : bytes.subarray(0, 1);
    try {
      return afterSuccess(await Deno.stdout.write(slice));
    } catch (error) {
      throw afterFailure(slice, error);
    }
  },
};
