// Stdin, stdout and stderr by blocking calls, which are quicker than async ones for small amounts.

import { retryDelayMs, sleepSync } from "./failure.ts";
import { stdout } from "./stdout.ts";

const HEAD_SIZE = 64 << 10;

/** The start of stdin, already read. */
export interface Head {
  bytes: Uint8Array;
  isWhole: boolean;
}

export function readHead(): Head {
  const buffer = new Uint8Array(HEAD_SIZE);
  let length = 0;
  try {
    while (length < HEAD_SIZE) {
      const count = Deno.stdin.readSync(buffer.subarray(length));
      if (!count) return { bytes: buffer.subarray(0, length), isWhole: true };
      length += count;
    }
  } catch (error) {
    if (!(error instanceof Deno.errors.WouldBlock)) throw error;
  }
  return { bytes: buffer.subarray(0, length), isWhole: false };
}

export function writeAllSync(
  stream: { writeSync(bytes: Uint8Array): number },
  bytes: Uint8Array,
): void {
  for (let failures = 0; bytes.length > 0;) {
    try {
      bytes = bytes.subarray(stream.writeSync(bytes));
      failures = 0;
    } catch (error) {
      if (!(error instanceof Deno.errors.WouldBlock)) throw error;
      sleepSync(retryDelayMs(failures++));
    }
  }
}

export function print(text: string): void {
  writeAllSync(stdout, new TextEncoder().encode(text));
}

export function printError(text: string): void {
  try {
    writeAllSync(Deno.stderr, new TextEncoder().encode(text));
  } catch {
    // There is nowhere left to say so, and the exit code still tells.
  }
}
