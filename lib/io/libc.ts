// The calls of Linux's C library that input and output use, where Deno allows them. Everything
// works without them.

import { isGranted } from "./failure.ts";

/** Loads functions of the C library. Undefined without --allow-ffi, or where it is not glibc. */
export function openLibc<const Symbols extends Deno.ForeignLibraryInterface>(
  symbols: Symbols,
): Deno.DynamicLibrary<Symbols>["symbols"] | undefined {
  if (Deno.build.os !== "linux" || !isGranted({ name: "ffi" })) return undefined;
  try {
    return Deno.dlopen("libc.so.6", symbols).symbols;
  } catch {
    return undefined;
  }
}

const STREAM_CALLS = {
  fcntl: { parameters: ["i32", "i32", "i32"], result: "i32" },
  poll: { parameters: ["buffer", "usize", "i32"], result: "i32" },
  write: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  writeInBackground: {
    name: "write",
    parameters: ["i32", "buffer", "usize"],
    result: "isize",
    nonblocking: true,
  },
} as const;

type StreamCalls = Deno.DynamicLibrary<typeof STREAM_CALLS>["symbols"];

let loaded: { calls: StreamCalls | undefined } | undefined;

export function streamCalls(): StreamCalls | undefined {
  return (loaded ??= { calls: openLibc(STREAM_CALLS) }).calls;
}

const F_SETPIPE_SZ = 1031;
const F_GETPIPE_SZ = 1032;
const POLLIN = 1;

/** The most that a pipe can hold, unless root has raised the limit. It holds 64 KiB at first. */
export const LARGE_PIPE_SIZE = 1 << 20;

/** Lets a pipe hold more, so that its two ends wait for each other less. Failing changes nothing. */
export function enlargePipe(descriptor: number): void {
  const libc = streamCalls();
  if (libc && libc.fcntl(descriptor, F_GETPIPE_SZ, 0) < LARGE_PIPE_SIZE) {
    libc.fcntl(descriptor, F_SETPIPE_SZ, LARGE_PIPE_SIZE);
  }
}

/** Waits up to `ms` until a read would not block. Undefined where the system cannot be asked. */
export function waitForInput(descriptor: number, ms: number): boolean | undefined {
  // A `struct pollfd` is the descriptor, then 16 bits of events to wait for and 16 that occurred.
  const count = streamCalls()?.poll(new Int32Array([descriptor, POLLIN]), 1n, ms);
  return count === undefined ? undefined : count > 0;
}
