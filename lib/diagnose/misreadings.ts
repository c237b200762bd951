// Wrong ways to read a file. Each gives the bytes that the program sees.

import { concatBytes } from "../bits/bytes.ts";

type Misread = (bytes: Uint8Array) => Uint8Array;

const LF = 0x0a;
const CR = 0x0d;

function skip(isUnseen: (byte: number) => boolean): Misread {
  const steps = Uint8Array.from({ length: 256 }, (_, byte) => isUnseen(byte) ? 0 : 1);
  return (bytes) => {
    const seen = new Uint8Array(bytes.length);
    let length = 0;
    for (let i = 0; i < bytes.length; i++) {
      seen[length] = bytes[i];
      length += steps[bytes[i]];
    }
    return seen.subarray(0, length);
  };
}

/** Makes each CR LF an LF. */
export function foldLineEnds(bytes: Uint8Array): Uint8Array {
  const folded = new Uint8Array(bytes.length);
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] !== CR || bytes[i + 1] !== LF) folded[length++] = bytes[i];
  }
  return folded.subarray(0, length);
}

/** Makes each LF a CR LF. */
export function expandLineFeeds(bytes: Uint8Array): Uint8Array {
  const expanded = new Uint8Array(2 * bytes.length);
  let length = 0;
  for (const byte of bytes) {
    if (byte === LF) expanded[length++] = CR;
    expanded[length++] = byte;
  }
  return expanded.subarray(0, length);
}

function stopAt(byte: number): Misread {
  return (bytes) => bytes.includes(byte) ? bytes.subarray(0, bytes.indexOf(byte)) : bytes;
}

function append(byte: number): Misread {
  return (bytes) => concatBytes([bytes, Uint8Array.of(byte)]);
}

export const MISREADINGS = {
  "skip-white-space": skip((byte) => byte === 0x20 || (byte >= 0x09 && byte <= CR)),
  "skip-newlines": skip((byte) => byte === LF),
  "skip-line-ends": skip((byte) => byte === LF || byte === CR),
  "crlf-as-lf": foldLineEnds,
  "stop-at-nul": stopAt(0x00),
  "stop-at-0x1a": stopAt(0x1a),
  "stop-at-0xff": stopAt(0xff),
  "windows-text": (bytes) => foldLineEnds(stopAt(0x1a)(bytes)),
  "stop-at-newline": stopAt(LF),
  "stop-at-high-byte": (bytes) => {
    const end = bytes.findIndex((byte) => byte >= 0x80);
    return end < 0 ? bytes : bytes.subarray(0, end);
  },
  "skip-high-bytes": skip((byte) => byte >= 0x80),
  "skip-nul": skip((byte) => byte === 0x00),
  "skip-0xff": skip((byte) => byte === 0xff),
  "eof-as-0xff": append(0xff),
  "eof-as-nul": append(0x00),
  "last-byte-twice": (bytes) => concatBytes([bytes, bytes.subarray(-1)]),
  "newline-added": append(LF),
  "last-byte-lost": (bytes) => bytes.subarray(0, -1),
  "first-byte-lost": (bytes) => bytes.subarray(1),
} satisfies Record<string, Misread>;

export type Misreading = keyof typeof MISREADINGS;

/** Whether a misreading adds a byte at the end, stops early, or leaves bytes out. */
export function effectOf(name: Misreading): "adds" | "stops" | "skips" {
  if (MISREADINGS[name](Uint8Array.of(1)).length > 1) return "adds";
  return name.startsWith("stop") ? "stops" : "skips";
}

const SKIPS =
  "Read raw bytes with fread, getchar or cin.get: >>, scanf and line readers drop some.";
const TEXT = "Read the input in binary mode, as bytes and not as lines or characters.";
const STRING = "Keep the length beside the bytes: strlen, and a test for 0, end at the first NUL.";
const SIGNED = "Keep what getchar or read returns in an int, and index with an unsigned byte.";
const END = "Test what the read returns before using the byte: feof and eof() turn true too late.";
const BOUNDS = "Check the bounds of the loop that reads the input.";

/** What each misreading does, and where it comes from. */
export const CAUSES: Record<Misreading, readonly [what: string, hint: string]> = {
  "skip-white-space": ["white space was skipped", SKIPS],
  "skip-newlines": ["newlines were skipped", SKIPS],
  "skip-line-ends": ["line ends were skipped", SKIPS],
  "crlf-as-lf": ["CR LF was read as LF", TEXT],
  "stop-at-nul": ["reading stopped at the first NUL", STRING],
  "stop-at-0x1a": ["reading stopped at the first 0x1A, which ends a text file on Windows", TEXT],
  "stop-at-0xff": ["reading stopped at the first 0xFF, which equals EOF in a signed char", SIGNED],
  "windows-text": ["the input was read as Windows text: CR LF as LF, and only up to 0x1A", TEXT],
  "stop-at-newline": ["only the first line was read", SKIPS],
  "stop-at-high-byte": [
    "reading stopped at the first byte that is negative in a signed char",
    SIGNED,
  ],
  "skip-high-bytes": ["bytes above 0x7F, which are negative in a signed char, were lost", SIGNED],
  "skip-nul": ["NUL bytes were skipped", STRING],
  "skip-0xff": ["0xFF bytes were skipped", SIGNED],
  "eof-as-0xff": ["the end of file was counted, as 0xFF", END],
  "eof-as-nul": ["the end of file was counted, as a NUL", END],
  "last-byte-twice": ["the last byte was read twice", END],
  "newline-added": ["a newline was added at the end", TEXT],
  "last-byte-lost": ["the last byte was not read", BOUNDS],
  "first-byte-lost": ["the first byte was not read", BOUNDS],
};
