// An LZ78 encoder. With no option but `mode` it is the format; each other is one mistake.

import { concatBytes, viewOf } from "../../bits/bytes.ts";
import { Trie } from "../../coding/trie.ts";
import type { FileFacts } from "../../formats/format.ts";
import { firstDifferentBit, mirror, putNumber, reverseBits } from "../raw_bits.ts";
import { finishPayload, type WrongTail } from "../wrong_tails.ts";
import {
  DEFAULT_MODE,
  EMPTY,
  FIRST_FREE,
  HEADER_SIZE,
  LIMIT,
  MAGICS,
  MODE_OFFSET,
  STOP,
  widthFor,
} from "../../formats/lz78/layout.ts";

/** A dictionary that is never reset is emptied at this size, to bound its memory. */
const MOST_PHRASES = 1 << 21;

export type Reversed = "codes" | "symbols" | "codes and symbols";

export interface Lz78Mistakes {
  /** Gives the bytes that the program sees of the input. */
  read?: (input: Uint8Array) => Uint8Array;
  /** The header's size, if it is cut short or padded. */
  headerSize?: number;
  /** Four bytes to write in place of the magic number. */
  magic?: Uint8Array;
  bigEndian?: boolean;
  /** The width of a pair's code, from the next free code and the pair's index. */
  width?: (nextCode: number, index: number) => number;
  /** Starts a new phrase at this byte, even where the dictionary has a longer one. */
  neverExtends?: number;
  /** The next free code at which the dictionary is full; Infinity if it never is. */
  limit?: number;
  /** What is done with a full dictionary, in place of a reset. */
  whenFull?: "freeze" | "keep-phrases" | "keep-counting";
  /** The next free code after a reset. */
  restartAt?: number;
  /** The empty phrase's code after a reset. */
  emptyAfterReset?: number;
  /** A phrase that the input stops inside is left out, sent with its own code, or given no code. */
  partialPhrase?: "dropped" | "own-code" | "own-code-and-zero" | "not-counted";
  /** Sends these parts of a pair high bit first. */
  reversed?: Reversed;
  /** Fills each byte from bit 7 downward. */
  msbFirst?: boolean;
  tail?: WrongTail;
  /** Writes no STOP pair. */
  noStop?: boolean;
  stopCode?: number;
}

export interface Pair {
  code: number;
  byte: number;
  /** The next free code when the pair is written. */
  nextCode: number;
  /** How many input bytes this pair and those before it stand for. */
  end: number;
  /** Whether the input stopped inside this phrase. */
  partial?: boolean;
}

/** The pairs of the input, the STOP pair last. */
export function* pairsOf(bytes: Uint8Array, mistakes: Lz78Mistakes = {}): Generator<Pair, void> {
  const { limit = LIMIT, whenFull, restartAt = FIRST_FREE, neverExtends } = mistakes;
  const trie = new Trie();
  let nextCode = FIRST_FREE;
  let empty = EMPTY;
  const define = (code: number, byte: number): void => {
    if (whenFull === "freeze" && nextCode === limit) return;
    if (nextCode % MOST_PHRASES === 0 && nextCode > 0) trie.clear();
    trie.add(code, byte, nextCode);
    if (++nextCode !== limit || whenFull === "freeze") return;
    if (whenFull !== "keep-phrases") trie.clear();
    if (whenFull !== "keep-counting") nextCode = restartAt;
    empty = mistakes.emptyAfterReset ?? EMPTY;
  };

  let parent = EMPTY;
  let phrase = EMPTY;
  let inPhrase = false;
  for (let i = 0; i < bytes.length; i++) {
    const child = bytes[i] === neverExtends ? undefined : trie.child(phrase, bytes[i]);
    inPhrase = child !== undefined;
    if (!inPhrase) {
      yield { code: phrase === EMPTY ? empty : phrase, byte: bytes[i], nextCode, end: i + 1 };
      define(phrase, bytes[i]);
    }
    parent = phrase;
    phrase = child ?? EMPTY;
  }

  const end = bytes.length;
  if (inPhrase && mistakes.partialPhrase !== "dropped") {
    const { partialPhrase } = mistakes;
    const hasOwnCode = partialPhrase === "own-code" || partialPhrase === "own-code-and-zero";
    const code = hasOwnCode ? phrase : parent === EMPTY ? empty : parent;
    const byte = partialPhrase === "own-code-and-zero" ? 0 : bytes[end - 1];
    yield { code, byte, nextCode, end, partial: true };
    if (partialPhrase !== "not-counted") define(parent, byte);
  }
  if (!mistakes.noStop) yield { code: mistakes.stopCode ?? STOP, byte: 0, nextCode, end };
}

/** A number's bits in the order in which they are sent, low bit first unless `reversed` names it. */
export function asSent(
  value: number,
  width: number,
  part: "codes" | "symbols",
  reversed?: Reversed,
): number {
  return reversed === part || reversed === "codes and symbols" ? reverseBits(value, width) : value;
}

/** A stream, and the bits at which its dictionary first fills and its STOP code lies, if they do. */
export interface Written {
  bytes: Uint8Array;
  fullAt?: number;
  stopStart?: number;
  stopEnd?: number;
}

export function write(input: Uint8Array, options: FileFacts & Lz78Mistakes = {}): Written {
  const { mode = DEFAULT_MODE, width = widthFor, bigEndian, reversed } = options;
  const { headerSize = HEADER_SIZE, msbFirst, tail } = options;
  const header = new Uint8Array(Math.max(headerSize, HEADER_SIZE));
  viewOf(header).setUint32(0, viewOf(options.magic ?? MAGICS[0]).getUint32(0, true), !bigEndian);
  viewOf(header).setUint16(MODE_OFFSET, mode, !bigEndian);

  let buffer = new Uint8Array(64);
  let [position, index] = [0, 0];
  let fullAt, stopStart, stopEnd;
  for (const { code, byte, nextCode } of pairsOf(options.read?.(input) ?? input, options)) {
    if (position / 8 + 16 > buffer.length) {
      buffer = concatBytes([buffer, new Uint8Array(buffer.length)]);
    }
    if (nextCode === LIMIT - 1) fullAt ??= 8 * headerSize + position;
    const bits = width(nextCode, index++);
    putNumber(buffer, position, asSent(code, bits, "codes", reversed), bits);
    if (code === STOP) {
      [stopStart, stopEnd] = [8 * headerSize + position, 8 * headerSize + position + bits];
    }
    putNumber(buffer, position + bits, asSent(byte, 8, "symbols", reversed), 8);
    position += bits + 8;
  }
  const payload = finishPayload(buffer, position, tail);
  const bytes = concatBytes([header.subarray(0, headerSize), msbFirst ? mirror(payload) : payload]);
  return { bytes, fullAt, stopStart, stopEnd };
}

/** Whether `output` is the stream. Its STOP pair's symbol may be cut short, and its padding is free. */
export function endsAlike({ bytes, stopEnd = Infinity }: Written, output: Uint8Array): boolean {
  const agreed = firstDifferentBit(bytes, output);
  return agreed >= stopEnd && agreed >= 8 * (Math.min(bytes.length, output.length) - 1);
}

export function encode(input: Uint8Array, options: FileFacts & Lz78Mistakes = {}): Uint8Array {
  return write(input, options).bytes;
}
