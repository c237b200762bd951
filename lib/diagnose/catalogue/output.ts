// Mistakes in how an encoder or a decoder of any format ends its output.

import { concatBytes, startsWith } from "../../bits/bytes.ts";
import { counted, quotedBytes } from "../../text.ts";
import { MISREADINGS } from "../misreadings.ts";
import { hex, isMessage, MOST_EXTRA_SHOWN } from "../wording.ts";
import type { Example, KnownMistake, Rewrite } from "./known_mistake.ts";

/** The sizes that programs give their buffers, commonest first. */
const BLOCK_SIZES = [4096, 1024, 8192, 512];
/** The rarity of a mistake that takes a buffer of one size, or another such detail. */
export const PARTICULAR = 4.5;

export const NO_OUTPUT: KnownMistake = {
  id: "no-output",
  summary: "writes nothing",
  message: "It writes nothing.",
  leastCodes: Infinity,
  rewrite: () => new Uint8Array(0),
};

export const END_MISSING = {
  message: "The end of the output is missing.",
  hint: "Look for bytes that are still in a buffer when the program exits, and for a loop that " +
    "ends too soon.",
  describe: ({ output, otherwise, fits }: Example<unknown>) => ({
    message: `The data stops ${counted(otherwise.length - output.length, "byte")} short.${fits}`,
  }),
};

/** Only full buffers are written. The first `unbuffered` bytes do not go through the buffer. */
export function unflushedBuffers(id: string, unbuffered = 0, largest = Infinity): KnownMistake[] {
  return BLOCK_SIZES.filter((size) => size <= largest).map((size) => ({
    ...END_MISSING,
    id,
    how: `only whole blocks of ${size} bytes are written`,
    howHint: "Before the program exits, write what is left in the output buffer.",
    rarity: PARTICULAR,
    rewrite: (bytes) =>
      bytes.subarray(0, bytes.length - Math.max(bytes.length - unbuffered, 0) % size),
  }));
}

/** The output is right as far as it goes, which is at least `least` bytes. */
export function earlyEnd(id: string, least: number): KnownMistake {
  return {
    ...END_MISSING,
    id,
    looseness: 4,
    rarity: 1,
    rewrite: (bytes, { output }) =>
      output && output.length >= least && startsWith(bytes, output) ? output : bytes,
  };
}

function isZeros(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte === 0);
}

export function describeExtra({ output, otherwise }: Example<unknown>): { message: string } {
  const extra = output.subarray(otherwise.length);
  const size = counted(extra.length, "byte");
  const cut = extra.length > MOST_EXTRA_SHOWN ? " and so on" : "";
  let what = `${size} more: ${hex(extra.subarray(0, MOST_EXTRA_SHOWN))}${cut}`;
  if (isMessage(extra)) what = `${size} of text: ${quotedBytes(extra)}`;
  if (isZeros(extra)) what = extra.length > 1 ? `${extra.length} zero bytes` : "a spare zero byte";
  if (extra.length <= 2 && extra.at(-1) === 0x0a && extra[0] <= 0x0d) {
    what = `a line end: ${hex(extra)}`;
  }
  return { message: `After the end of the data, the output has ${what}.` };
}

/** Something follows the data. The first `unbuffered` bytes do not go through a buffer. */
export function additions(id: string, unbuffered = 0): KnownMistake[] {
  const words = {
    id,
    message: "The output goes on after the end of the data.",
    hint: "Write only the used part of each buffer, and print nothing after the data.",
    describe: describeExtra,
    needsWholeOutput: true,
  };
  // "It stops early, and then anything follows" would fit every output.
  const anyEnding: Rewrite = (bytes, { input, output }, right) => {
    if (!output || !startsWith(output, bytes)) return bytes;
    const extra = output.subarray(bytes.length);
    const hasData = bytes.length > unbuffered;
    const isWhole = bytes.length >= right.length &&
      (hasData || input.every((byte) => byte === input[0]));
    const isPlain = hasData && unbuffered > 0 && (isZeros(extra) || isMessage(extra));
    return isWhole || isPlain ? output : bytes;
  };
  return [
    { ...words, how: "it ends with a zero byte", rewrite: MISREADINGS["eof-as-nul"] },
    { ...words, how: "it ends with a newline", rarity: 1, rewrite: MISREADINGS["newline-added"] },
    {
      ...words,
      how: "it ends with 0xff, which is EOF as a char",
      rarity: PARTICULAR,
      rewrite: MISREADINGS["eof-as-0xff"],
    },
    {
      ...words,
      how: "the last byte is written twice",
      rarity: PARTICULAR,
      rewrite: MISREADINGS["last-byte-twice"],
    },
    ...BLOCK_SIZES.map((size): KnownMistake => ({
      ...words,
      how: `the last buffer is written whole, with all of its ${size} bytes`,
      howHint: "Write only the used part of the last buffer.",
      rarity: PARTICULAR,
      rewrite(bytes, run, right) {
        const filled = concatBytes([bytes, new Uint8Array(unbuffered - bytes.length & size - 1)]);
        // A buffer that is not cleared still holds the block before.
        const found = anyEnding(bytes, run, right);
        return found.length === filled.length ? found : filled;
      },
    })),
    { ...words, looseness: 2, rarity: 3, rewrite: anyEnding },
  ];
}
