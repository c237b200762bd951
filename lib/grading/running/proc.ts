// Reads Linux's /proc. Deno's file API opens it only with every permission, the network included,
// so the standalone binary, which has fewer, reads it through the C library.

import { concatBytes, viewOf } from "../../bits/bytes.ts";
import { quietly } from "../../files/tree.ts";
import { libc } from "./libc.ts";

const O_CLOEXEC = 0x80000;
/** Where a `linux_dirent64` keeps its size and its name. */
const ENTRY_SIZE = 16;
const ENTRY_NAME = 19;

const decoder = new TextDecoder();
const buffer = new Uint8Array(16 << 10);
let isRefused: boolean | undefined;

/** Whether Deno's file API refuses /proc. */
function isProcRefused(): boolean {
  try {
    isRefused ??= !Deno.statSync("/proc");
  } catch (error) {
    isRefused = error instanceof Deno.errors.NotCapable;
  }
  return isRefused;
}

function readThroughLibc(path: string, call: "read" | "getdents64"): Uint8Array {
  const parts: Uint8Array[] = [];
  const c = libc();
  const descriptor = c?.open(new TextEncoder().encode(`${path}\0`), O_CLOEXEC) ?? -1;
  if (c && descriptor >= 0) {
    const next = (): number => Number(c[call]?.(descriptor, buffer, BigInt(buffer.length)));
    for (let count = next(); count > 0; count = next()) parts.push(buffer.slice(0, count));
    c.close(descriptor);
  }
  return concatBytes(parts);
}

function namesInProc(folder: string): string[] {
  if (!isProcRefused()) {
    return quietly(() => Array.from(Deno.readDirSync(folder), ({ name }) => name)) ?? [];
  }
  const entries = readThroughLibc(folder, "getdents64");
  const names: string[] = [];
  for (let at = 0; at < entries.length; at += viewOf(entries).getUint16(at + ENTRY_SIZE, true)) {
    const start = at + ENTRY_NAME;
    names.push(decoder.decode(entries.subarray(start, entries.indexOf(0, start))));
  }
  return names;
}

/** The ids of the processes or threads that a folder of /proc lists. */
export function numbersIn(folder: string): number[] {
  return namesInProc(folder).map(Number).filter((id) => id > 0);
}

export function livePids(): Set<number> {
  return new Set(numbersIn("/proc"));
}

/** The text of a file in /proc; empty if there is none, as when its process has gone. */
export function readProcFile(path: string): string {
  if (isProcRefused()) return decoder.decode(readThroughLibc(path, "read"));
  return quietly(() => Deno.readTextFileSync(path)) ?? "";
}
