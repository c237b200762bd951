// Mistakes of any format in which data is taken for text, or text is written with it.

import {
  commonPrefixLength,
  concatBytes,
  equalBytes,
  latin1,
  startsWith,
} from "../../bits/bytes.ts";
import { counted, quotedBytes } from "../../text.ts";
import { expandLineFeeds, foldLineEnds, MISREADINGS } from "../misreadings.ts";
import type { CodingRun } from "../subject.ts";
import { characterLength, endOfText, isText } from "../wording.ts";
import type { Example, KnownMistake } from "./known_mistake.ts";

const LF = 0x0a;
const QUESTION_MARK = 0x3f;
const LONGEST_MESSAGE = 4096;
/** Stands for the unknown bytes of a loose mistake that always shows, where the output has none. */
const UNKNOWN = latin1("?");
const NOTHING = new Uint8Array(0);
const readAsText = MISREADINGS["windows-text"];

export const WRITES_CR_LF: KnownMistake = {
  id: "text-mode",
  summary: "uses text mode for binary data",
  message: "Each 0x0a is written as 0x0d 0x0a, as in Windows text mode.",
  hint: 'Open the input and the output in binary mode: "rb" and "wb", ios::binary, ' +
    "_setmode(_fileno(stdout), _O_BINARY), or sys.stdout.buffer.",
  rewrite: expandLineFeeds,
  undo: foldLineEnds,
};

const READS_TEXT_TOO = "its input is in that mode too: 0x0d 0x0a is read as 0x0a, and 0x1a ends it";

export const ENCODER_IN_TEXT_MODE: KnownMistake = {
  ...WRITES_CR_LF,
  how: READS_TEXT_TOO,
  misread: readAsText,
  isProvenBy: ({ output }) => output!.includes(LF),
};

/**
 * A decoder whose codes are cut or changed by text mode may write anything from there on.
 * `isModelled` says that a mistaken decoder gives what it writes before that. In a round trip
 * the encoder reads and writes text too, so that only a 0x1a harms the codes.
 */
export function decoderInTextMode(isModelled: boolean, isRoundTrip: boolean): KnownMistake {
  return {
    ...WRITES_CR_LF,
    how: READS_TEXT_TOO,
    misread: readAsText,
    isProvenBy: ({ input, output }) =>
      commonPrefixLength(output!, expandLineFeeds(input)) > commonPrefixLength(output!, input),
    rewrite(bytes, { input, fed, output }) {
      const written = expandLineFeeds(isRoundTrip ? readAsText(bytes) : bytes);
      if (isRoundTrip ? !fed.includes(0x1a) : readAsText(fed).length === fed.length) return written;
      const sure = isModelled ? written.subarray(0, -1) : NOTHING;
      const fits = output && startsWith(output, sure) &&
        !equalBytes(output, expandLineFeeds(input));
      return fits ? output : sure;
    },
  };
}

/** The output as characters, if it is valid UTF-8 or starts as UTF-16 does. */
function charactersOf(output: Uint8Array): { text: string; isUtf16: boolean } | undefined {
  const [a, b, c, d] = output;
  const isLowFirst = (a === 0xff && b === 0xfe) || (a > 0 && b === 0 && d === 0);
  const isUtf16 = isLowFirst || (a === 0xfe && b === 0xff) || (b > 0 && a === 0 && c === 0);
  try {
    const encoding = !isUtf16 ? "utf-8" : isLowFirst ? "utf-16le" : "utf-16be";
    return { text: new TextDecoder(encoding, { fatal: !isUtf16 }).decode(output), isUtf16 };
  } catch {
    return undefined;
  }
}

const RE_ENCODED = {
  id: "re-encoded",
  summary: "writes bytes as characters",
  message: "The output's bytes are written as characters.",
  hint: "Write bytes, not characters: an OutputStream in Java, sys.stdout.buffer in Python. " +
    "PowerShell's > also re-encodes; redirect in cmd.exe.",
  isOutsideCodes: true,
};

/** `characterOf` gives the character that a byte is taken for, whose low 8 bits are that byte. */
function asUtf8(how: string, characterOf: (byte: number) => number): KnownMistake {
  return {
    ...RE_ENCODED,
    how,
    rewrite(bytes) {
      const units = new Uint16Array(bytes.length);
      for (let at = 0; at < bytes.length; at++) units[at] = characterOf(bytes[at]);
      return new TextEncoder().encode(new TextDecoder("utf-16le").decode(units));
    },
    undo(output) {
      const text = charactersOf(output)?.text;
      return text ? new Uint8Array(text.length).map((_, at) => text.charCodeAt(at)) : output;
    },
  };
}

export const RE_ENCODINGS: readonly KnownMistake[] = [
  asUtf8("each byte above 0x7f becomes two bytes of UTF-8", (byte) => byte),
  asUtf8(
    "each byte above 0x7f is taken as a negative number, and becomes three bytes of UTF-8",
    (byte) => byte << 24 >> 24,
  ),
  {
    ...RE_ENCODED,
    how: "each byte above 0x7f becomes '?'",
    rarity: 3,
    rewrite: (bytes) => bytes.map((byte) => byte < 0x80 ? byte : QUESTION_MARK),
  },
];

/** A binary stream went through some code page, which keeps only ASCII as it was. */
const THROUGH_CODE_PAGE: KnownMistake = {
  ...RE_ENCODED,
  looseness: 12,
  rarity: 15,
  rewrite(bytes, { output = bytes }, right) {
    const { text, isUtf16 } = charactersOf(output) ?? { text: "" };
    // Packed bits are valid UTF-8 by chance only when there are very few of them.
    const isConverted = isUtf16 || text.includes("\ufffd") || output.length - text.length >= 3;
    const asciiOf = (start: string) => start.replace(/[^\0-\x7f]|[?\r\n]/g, "");
    const due = asciiOf(String.fromCharCode(...right.subarray(0, 8))).slice(0, 4);
    return text && isConverted && asciiOf(text.slice(0, 12)).startsWith(due) ? output : bytes;
  },
};

function strayText(where: string): KnownMistake {
  return {
    id: "stray-text",
    summary: "mixes text into its data",
    message: `The output has text ${where}.`,
    hint: "Send debugging text and statistics to stderr. The output carries data only.",
    looseness: 2,
    isOutsideCodes: true,
    describe({ output, otherwise }: Example<unknown>) {
      const start = commonPrefixLength(output, otherwise);
      const end = Math.min(
        endOfText(output, start),
        start + Math.max(output.length - otherwise.length, 1),
      );
      const text = output.subarray(start, end);
      return {
        message: `The output has text ${where}, first ${
          counted(text.length, "byte")
        } at byte ${start}: ${quotedBytes(text)}.`,
      };
    },
  };
}

/** Where the output's leading text ends. Debugging text may print a few of the input's own bytes. */
function endOfDebugText(output: Uint8Array): number {
  let [at, others] = [0, 0];
  while (at < output.length && 4 * others <= at) {
    const length = characterLength(output, at);
    if (length === 0) others++;
    at += length || 1;
  }
  return at;
}

/** Text comes first, whatever the input. `magics` are the ways in which the data can start. */
export function leadingText(magics: readonly Uint8Array[] = []): KnownMistake {
  const startOfData = (output: Uint8Array, bytes?: Uint8Array): number => {
    const textEnd = magics.length > 0 ? endOfDebugText(output) : endOfText(output, 0);
    const whole = output.length - (bytes?.length ?? -Infinity);
    if (whole > 1 && whole <= textEnd && startsWith(output.subarray(whole), bytes!)) return whole;
    // If the data is wrong too, its first bytes may still show where it starts.
    const marks = [...magics, ...bytes ? [bytes] : []].map((start) => start.subarray(0, 4));
    for (let at = Math.min(textEnd, 16 * LONGEST_MESSAGE); at > 1; at--) {
      if (marks.some((mark) => startsWith(output.subarray(at, at + 4), mark))) return at;
    }
    return 0;
  };
  return {
    ...strayText("before the data"),
    undo: (output) => output.subarray(startOfData(output)),
    rewrite(bytes, { input, output = UNKNOWN }) {
      // With the data left out by another mistake, any text at all would fit.
      if (bytes.length === 0 && input.length > 0) return UNKNOWN;
      const start = startOfData(output, bytes);
      return concatBytes([start > 0 ? output.subarray(0, start) : UNKNOWN, bytes]);
    },
  };
}

/** Whole lines of text follow the header, and then the codes. */
function textAfterHeader(size: number): KnownMistake {
  const linesIn = (output: Uint8Array): Uint8Array => {
    const text = output.subarray(size, endOfText(output, size));
    const length = text.lastIndexOf(LF) + 1;
    // A few bytes of codes can look like a line.
    return text.subarray(0, length >= 6 && size + length < output.length ? length : 0);
  };
  return {
    ...strayText("after the header"),
    undo: (output) =>
      concatBytes([output.subarray(0, size), output.subarray(size + linesIn(output).length)]),
    rewrite: (bytes, { output = bytes }) =>
      concatBytes([bytes.subarray(0, size), linesIn(output), bytes.subarray(size)]),
  };
}

/** The right bytes, with text at any places among them. For a format whose streams are not text. */
const SCATTERED_TEXT: KnownMistake = {
  ...strayText("among the data"),
  looseness: 4,
  rarity: 7,
  rewrite(bytes, { output = bytes }) {
    let [matched, textInside] = [0, 0];
    for (let at = 0; at < output.length; at++) {
      if (output[at] === bytes[matched]) matched++;
      else if (characterLength(output, at) === 0) return bytes;
      else {
        if (matched < bytes.length) textInside++;
        at += characterLength(output, at) - 1;
      }
    }
    return matched === bytes.length && textInside > 2 ? output : bytes;
  },
};

/** The program prints a message, the same for every input but for numbers and paths. */
export function onlyMessage(runs: readonly CodingRun[]): KnownMistake {
  const wordsOf = (bytes: Uint8Array) =>
    new TextDecoder().decode(bytes).split(/\s/).filter((word) => !/[\d/]/.test(word)).join(" ");
  const isShortText = (bytes: Uint8Array) =>
    bytes.length > 0 && bytes.length <= LONGEST_MESSAGE && endOfText(bytes, 0) === bytes.length;
  const sample = runs.find(({ output, passed }) => !passed && output && isShortText(output))
    ?.output;
  const isWorded = sample && /[a-z]{2}/i.test(wordsOf(sample));
  return {
    id: "only-text",
    summary: "writes only text",
    message: `The output is only a message, such as ${quotedBytes(sample ?? NOTHING)}.`,
    hint: "Read the message, and send such messages to stderr.",
    rewrite(bytes, { output }) {
      if (!isWorded) return bytes;
      return output && isShortText(output) && wordsOf(output) === wordsOf(sample) ? output : sample;
    },
  };
}

/** For a format whose streams are never text. A printed table may show a few other bytes. */
const ONLY_TEXT: KnownMistake = {
  id: "only-text",
  message: "The output is only text, where the format is binary.",
  hint: "Write the data as bytes, with fwrite, write or put. Send messages and tables to stderr.",
  looseness: 8,
  leastCodes: Infinity,
  rewrite(_, { input, output = NOTHING }) {
    const others = endOfText(output, 0) === output.length
      ? []
      : output.filter((byte) => !isText(byte));
    const isOnlyText = 8 * others.length < output.length;
    return isOnlyText && !startsWith(output, input.length > 0 ? input : UNKNOWN) ? output : UNKNOWN;
  },
};

/** For an encoder whose layout is known. */
export function textMistakes(magics: readonly Uint8Array[], headerSize: number): KnownMistake[] {
  return [
    textAfterHeader(headerSize),
    leadingText(magics),
    WRITES_CR_LF,
    ENCODER_IN_TEXT_MODE,
    ...RE_ENCODINGS,
    SCATTERED_TEXT,
    THROUGH_CODE_PAGE,
    ONLY_TEXT,
  ];
}
