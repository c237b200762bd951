// The words for each wrong way to read a file. Each format says what they do to its output.

import { type Misread, MISREADINGS } from "../misreadings.ts";

export interface WrongReading {
  misread: Misread;
  /** Whether it leaves bytes out, stops early, or adds a byte at the end. */
  effect: "skips" | "stops" | "adds";
  how: string;
  howHint: string;
}

const RAW = "Read raw bytes with fread, getchar or cin.get: >>, scanf and line readers drop some.";
const TEXT = "Read the input in binary mode, as bytes and not as lines or characters.";
const STRING = "Keep the length beside the bytes: strlen, and a test for 0, end at the first NUL.";
const SIGNED = "Keep what getchar or read returns in an int, and index with an unsigned byte.";
const END = "Test what the read returns before using the byte: feof and eof() turn true too late.";
const BOUNDS = "Check the bounds of the loop that reads the input.";

const WORDS: Record<keyof typeof MISREADINGS, [WrongReading["effect"], string, string]> = {
  "skip-white-space": ["skips", "white space is skipped", RAW],
  "skip-white-space-last-twice": [
    "skips",
    "white space is skipped, and the last byte read twice",
    RAW,
  ],
  "skip-newlines": ["skips", "newlines are skipped", RAW],
  "skip-line-ends": ["skips", "line ends are skipped", RAW],
  "crlf-as-lf": ["skips", "CR LF is read as LF", TEXT],
  "stop-at-nul": ["stops", "reading stops at the first NUL", STRING],
  "stop-at-0x1a": ["stops", "reading stops at 0x1A, which ends a text file on Windows", TEXT],
  "stop-at-0xff": ["stops", "reading stops at 0xFF, which equals EOF in a signed char", SIGNED],
  "windows-text": ["skips", "CR LF is read as LF and 0x1A as the end, as in Windows text", TEXT],
  "stop-at-newline": ["stops", "only the first line is read", RAW],
  "stop-at-high-byte": ["stops", "reading stops at the first byte above 0x7F", SIGNED],
  "skip-high-bytes": ["skips", "bytes above 0x7F, negative in a signed char, are lost", SIGNED],
  "skip-nul": ["skips", "NUL bytes are skipped", STRING],
  "skip-0xff": ["skips", "0xFF bytes are skipped", SIGNED],
  "eof-as-0xff": ["adds", "the end of file is taken for the byte 0xFF", END],
  "eof-as-nul": ["adds", "the end of file is taken for a NUL", END],
  "last-byte-twice": ["adds", "the last byte is read twice", END],
  "newline-added": ["adds", "a newline is added at the end", TEXT],
  "last-byte-lost": ["skips", "the last byte is not read", BOUNDS],
  "first-byte-lost": ["skips", "the first byte is not read", BOUNDS],
};

export const WRONG_READINGS: readonly WrongReading[] = Object.entries(MISREADINGS)
  .map(([name, misread]) => {
    const [effect, how, howHint] = WORDS[name as keyof typeof MISREADINGS];
    return { misread, effect, how, howHint };
  });
