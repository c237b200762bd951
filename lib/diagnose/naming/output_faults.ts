// Faults in how an encoder or a decoder of any format writes its bytes out.

import { concatBytes, latin1, startsWith } from "../../bits/bytes.ts";
import { expandLineFeeds } from "../misreadings.ts";
import type { MistakeId } from "../hints.ts";
import type { Trial } from "../subject.ts";
import { endOfText, isText, quote } from "../wording.ts";
import type { Fault, Rewrite } from "./fault.ts";

/** The sizes that programs give their buffers, commonest first. */
export const BLOCK_SIZES = [4096, 1024, 8192, 512];
const LONGEST_MESSAGE = 4096;
/** Stands for the unknown bytes of a loose fault that always shows, where the output has none. */
const UNKNOWN = latin1("?");

function append(ending: Uint8Array): Rewrite {
  return (bytes) => concatBytes([bytes, ending]);
}

/** Only full buffers are written. The first `unbuffered` bytes do not go through the buffer. */
export function unflushedBuffers(id: MistakeId, unbuffered = 0): Fault[] {
  return BLOCK_SIZES.map((size) => ({
    id,
    message: "The end of the output is missing.",
    cause: `Only whole blocks of ${size} bytes are written.`,
    hint: "Before the program exits, write what is left in the output buffer.",
    rewrite: (bytes) =>
      bytes.subarray(0, bytes.length - Math.max(bytes.length - unbuffered, 0) % size),
  }));
}

/** The output is right as far as it goes, which is at least `least` bytes. */
export function earlyEnd(id: MistakeId, least: number): Fault {
  return {
    id,
    message: "The end of the output is missing.",
    hint: "Look for bytes that are still in a buffer when the program exits, and for a loop that " +
      "ends too soon.",
    looseness: 4,
    rewrite: (bytes, { output }) =>
      output && output.length >= least && startsWith(bytes, output) ? output : bytes,
  };
}

export const NO_OUTPUT: Fault = {
  id: "no-output",
  message: "It writes nothing.",
  rewrite: () => new Uint8Array(0),
};

/** Something follows the data. The first `unbuffered` bytes do not go through a buffer. */
export function additions(id: MistakeId, unbuffered = 0): Fault[] {
  const message = "The output goes on after the end of the data.";
  const endings = {
    "a newline": "\n",
    "a zero byte": "\0",
    "the byte 0xff, which is EOF as a char": "\xff",
  };
  return [
    ...Object.entries(endings).map(([what, ending]): Fault => ({
      id,
      message,
      cause: `It ends with ${what}.`,
      rewrite: append(latin1(ending)),
    })),
    {
      id,
      message,
      cause: "The last byte is written twice.",
      rewrite: (bytes) => concatBytes([bytes, bytes.subarray(-1)]),
    },
    ...BLOCK_SIZES.map((size): Fault => ({
      id,
      message,
      cause: `The last buffer is written whole, with all of its ${size} bytes.`,
      hint: "Write only the used part of the last buffer.",
      isOpenEnded: true,
      rewrite(bytes, { output }) {
        const filled = concatBytes([bytes, new Uint8Array(unbuffered - bytes.length & size - 1)]);
        // A buffer that is not cleared still holds the block before.
        return output?.length === filled.length && startsWith(output, bytes) ? output : filled;
      },
    })),
    {
      id,
      message,
      looseness: 2,
      isOpenEnded: true,
      rewrite: (bytes, { output }) => output && startsWith(output, bytes) ? output : bytes,
    },
  ];
}

function asUtf8(characterOf: (byte: number) => number): Rewrite {
  return (bytes) =>
    new TextEncoder().encode(
      Array.from(bytes, (byte) => String.fromCharCode(characterOf(byte))).join(""),
    );
}

const RE_ENCODED = {
  id: "re-encoded",
  message: "The output's bytes are written as characters.",
} as const;

/** The bytes are taken for text on their way out. */
export const TEXT_CONVERSIONS: readonly Fault[] = [
  {
    ...RE_ENCODED,
    cause: "Each byte above 0x7f becomes two bytes of UTF-8.",
    rewrite: asUtf8((byte) => byte),
  },
  {
    ...RE_ENCODED,
    cause: "Each byte above 0x7f is taken as a negative number, and becomes three bytes of UTF-8.",
    rewrite: asUtf8((byte) => byte << 24 >> 24),
  },
  {
    ...RE_ENCODED,
    cause: "Each byte above 0x7f becomes '?'.",
    rewrite: (bytes) => bytes.map((byte) => byte < 0x80 ? byte : 0x3f),
  },
  { id: "text-mode", message: "Each LF is written as CR LF.", rewrite: expandLineFeeds },
];

/** Text comes before the data, whatever the input. */
export const LEADING_TEXT: Fault = {
  id: "stray-text",
  message: "The output has text before the data.",
  looseness: 2,
  rewrite(bytes, { input, output = UNKNOWN }) {
    // With the data left out by another fault, any text at all would fit.
    if (bytes.length === 0 && input.length > 0) return UNKNOWN;
    const textEnd = endOfText(output, 0);
    const startsAt = (at: number, length: number) =>
      at > 1 && at <= textEnd && startsWith(output.subarray(at), bytes.subarray(0, length));
    let start = output.length - bytes.length;
    // If the data is wrong too, its first bytes may still show where it starts.
    if (!startsAt(start, bytes.length)) {
      for (start = textEnd; start > 0 && !startsAt(start, 4);) start--;
    }
    return concatBytes([start > 0 ? output.subarray(0, start) : UNKNOWN, bytes]);
  },
};

function isAllText(bytes: Uint8Array): boolean {
  return bytes.length > 0 && endOfText(bytes, 0) === bytes.length;
}

/** The program prints a message, the same for every input but for numbers and paths. */
export function onlyMessage(trials: readonly Trial[]): Fault[] {
  const wordsOf = (bytes: Uint8Array) =>
    new TextDecoder().decode(bytes).split(/\s/).filter((word) => !/[\d/]/.test(word)).join(" ");
  const isMessage = (bytes: Uint8Array) => bytes.length <= LONGEST_MESSAGE && isAllText(bytes);
  const sample = trials.find(({ output, passed }) => !passed && output && isMessage(output))
    ?.output;
  if (!sample || !/[a-z]{2}/i.test(wordsOf(sample))) return [];
  return [{
    id: "only-text",
    message: `The output is only a message, such as ${quote(sample)}.`,
    rewrite: (_, { output }) =>
      output && isMessage(output) && wordsOf(output) === wordsOf(sample) ? output : sample,
  }];
}

/** For a format whose streams are never text. */
export const ONLY_TEXT: Fault = {
  id: "only-text",
  message: "The output is only text, where the format is binary.",
  hint:
    "Write each number and each 8 bits of code as bytes, with fwrite, write or put. Send messages to stderr.",
  looseness: 8,
  rewrite: (_, { input, output }) =>
    output && isAllText(output) && !startsWith(output, input.length > 0 ? input : UNKNOWN)
      ? output
      : UNKNOWN,
};

/** The right bytes, with text at any places among them. For a format whose streams are not text. */
export const SCATTERED_TEXT: Fault = {
  id: "stray-text",
  message: "The output has text among the data.",
  looseness: 4,
  rewrite(bytes, { output = bytes }) {
    let matched = 0;
    let textInside = 0;
    for (const byte of output) {
      if (byte === bytes[matched]) matched++;
      else if (!isText(byte)) return bytes;
      else if (matched < bytes.length) textInside++;
    }
    return matched === bytes.length && textInside > 2 ? output : bytes;
  },
};
