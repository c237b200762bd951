// Wrong ways to read a file. Each gives the bytes that the program sees.

import { concatBytes } from "../bits/bytes.ts";

export type Misread = (bytes: Uint8Array) => Uint8Array;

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

const repeatLast: Misread = (bytes) => concatBytes([bytes, bytes.subarray(-1)]);
const skipWhiteSpace = skip((byte) => byte === 0x20 || (byte >= 0x09 && byte <= CR));

export const MISREADINGS = {
  "skip-white-space": skipWhiteSpace,
  "skip-white-space-last-twice": (bytes) => repeatLast(skipWhiteSpace(bytes)),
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
  "last-byte-twice": repeatLast,
  "newline-added": append(LF),
  "last-byte-lost": (bytes) => bytes.subarray(0, -1),
  "first-byte-lost": (bytes) => bytes.subarray(1),
} satisfies Record<string, Misread>;
