// The few calls of Linux's C library that Deno has no API for.

import { openLibc } from "../../io/libc.ts";

const SYMBOLS = {
  prctl: { parameters: ["i32", "usize", "usize", "usize", "usize"], result: "i32" },
  waitpid: { parameters: ["i32", "pointer", "i32"], result: "i32" },
  open: { parameters: ["buffer", "i32"], result: "i32" },
  read: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  getdents64: { parameters: ["i32", "buffer", "usize"], result: "isize", optional: true },
  close: { parameters: ["i32"], result: "i32" },
} as const;

type Libc = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];

let loaded: { symbols: Libc | undefined } | undefined;

/** Undefined where the C library is not glibc. */
export function libc(): Libc | undefined {
  loaded ??= { symbols: openLibc(SYMBOLS) };
  return loaded.symbols;
}
