// How a run ends, on each system.

import { constants } from "node:os";

export const MAX_PROCESSES = 256;

export type Breach = "time" | "memory" | "processes" | "output";

/** Exactly one field is set. */
export interface Ending {
  exitCode?: number;
  /** On Windows, the name of the crash. */
  signal?: string;
  breach?: Breach;
}

const SIGNALS = Object.entries(constants.signals);

const SIGNAL_MEANINGS: Record<string, string> = {
  SIGSEGV: "a bad pointer, or endless recursion",
  SIGBUS: "a bad pointer",
  SIGABRT: "a failed assertion, an uncaught exception or a damaged heap",
  SIGFPE: "a division by zero",
};

/** Windows gives the code of a crash as the exit code. The names are those of its ntstatus.h. */
const WINDOWS_CRASHES = new Map<number, { name: string; meaning?: string }>([
  [0x40000015, { name: "STATUS_FATAL_APP_EXIT", meaning: "a call of abort()" }],
  [0x80000003, { name: "STATUS_BREAKPOINT" }],
  [0xc0000005, { name: "STATUS_ACCESS_VIOLATION", meaning: "a bad pointer" }],
  [0xc000001d, { name: "STATUS_ILLEGAL_INSTRUCTION" }],
  [0xc000007b, { name: "STATUS_INVALID_IMAGE_FORMAT", meaning: "it or a DLL cannot be loaded" }],
  [0xc0000094, { name: "STATUS_INTEGER_DIVIDE_BY_ZERO", meaning: "a division by zero" }],
  [0xc00000fd, {
    name: "STATUS_STACK_OVERFLOW",
    meaning: "endless recursion, or local variables that are too large for the stack",
  }],
  [0xc0000135, { name: "STATUS_DLL_NOT_FOUND", meaning: "a DLL that it needs is not on PATH" }],
  [0xc0000139, {
    name: "STATUS_ENTRYPOINT_NOT_FOUND",
    meaning: "a DLL on PATH is not the version that it was built for",
  }],
  [0xc0000374, { name: "STATUS_HEAP_CORRUPTION", meaning: "a damaged heap" }],
  // The C library of today also ends abort() with this code.
  [0xc0000409, {
    name: "STATUS_STACK_BUFFER_OVERRUN",
    meaning: "a failed assertion, an uncaught exception or an overrun array",
  }],
  [0xe06d7363, { name: "EXCEPTION_CPP", meaning: "an uncaught exception" }],
]);
/** The top half of the code of every fault that Windows itself raises. `exit(-1)` has 0xFFFF. */
const WINDOWS_FAULT = 0xc000;
/** The older C library ends abort() with this exit code, which a program may also choose. */
const WINDOWS_ABORT = 3;
const ABORT_MESSAGE =
  /^Assertion failed|^terminate called|requested the Runtime to terminate|abnormal program term/m;

/** Shells and wrapper scripts report death by a signal as 128 plus its number. */
export function posixEnding(status: number): Ending {
  const signal = SIGNALS.find(([, number]) => number === status - 128)?.[0];
  return signal ? { signal } : { exitCode: status };
}

export function windowsEnding(status: number, stderr: string): Ending {
  const code = status >>> 0;
  const known = WINDOWS_CRASHES.get(code);
  if (known) return { signal: known.name };
  if (code >>> 16 === WINDOWS_FAULT) return { signal: `0x${code.toString(16).toUpperCase()}` };
  if (code === WINDOWS_ABORT && ABORT_MESSAGE.test(stderr)) return { signal: "SIGABRT" };
  return { exitCode: status | 0 };
}

/** What usually lies behind the `signal` of an ending. */
export function meaningOf(signal: string): string | undefined {
  return SIGNAL_MEANINGS[signal] ??
    WINDOWS_CRASHES.values().find(({ name }) => name === signal)?.meaning;
}
