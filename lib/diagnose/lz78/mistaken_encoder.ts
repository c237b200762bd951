// The slow LZ78 encoder. With no option but `mode` it is the format; each other is one mistake.

import { BitWriter } from "../../bits/bit_writer.ts";
import { viewOf } from "../../bits/bytes.ts";
import { Trie } from "../../coding/trie.ts";
import type { FileFacts } from "../../formats/format.ts";
import { reverseBits } from "../raw_bits.ts";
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

export type Reversed = "" | "codes" | "symbols" | "codes and symbols";

export interface Lz78Mistakes {
  /** Gives the bytes that the program sees of the input. */
  read?: (input: Uint8Array) => Uint8Array;
  /** The header's size, if it is cut short or padded. */
  headerSize?: number;
  /** Four bytes to write in place of the magic number. */
  magic?: Uint8Array;
  bigEndian?: boolean;
  /** The width of a pair's code, from the next free code. */
  width?: (nextCode: number) => number;
  /** The next free code at which the dictionary is full; Infinity if it never is. */
  limit?: number;
  /** What is done with a full dictionary, in place of a reset. */
  whenFull?: "freeze" | "keep-phrases" | "keep-counting";
  /** The next free code after a reset. */
  restartAt?: number;
  /** The empty phrase's code after a reset. */
  emptyAfterReset?: number;
  /** Writes nothing for a phrase that the input stops inside. */
  dropPartialPhrase?: boolean;
  /** Writes such a phrase with its own code and its last byte or a 0, or gives it no code. */
  partialPhrase?: "own-code" | "own-code-and-zero" | "not-counted";
  /** Sends these parts of a pair from the other end. */
  reversed?: Reversed;
  /** Fills bytes from the top, and sends numbers high bit first. */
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
  const { limit = LIMIT, whenFull, restartAt = FIRST_FREE } = mistakes;
  const trie = new Trie();
  let nextCode = FIRST_FREE;
  let empty = EMPTY;
  const define = (code: number, byte: number): void => {
    if (whenFull === "freeze" && nextCode === limit) return;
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
    const child = trie.child(phrase, bytes[i]);
    inPhrase = child !== undefined;
    if (!inPhrase) {
      yield { code: phrase === EMPTY ? empty : phrase, byte: bytes[i], nextCode, end: i + 1 };
      define(phrase, bytes[i]);
    }
    parent = phrase;
    phrase = child ?? EMPTY;
  }

  const end = bytes.length;
  if (inPhrase && !mistakes.dropPartialPhrase) {
    const { partialPhrase } = mistakes;
    const code = partialPhrase?.startsWith("own-code") ? phrase : parent === EMPTY ? empty : parent;
    const byte = partialPhrase === "own-code-and-zero" ? 0 : bytes[end - 1];
    yield { code, byte, nextCode, end, partial: true };
    if (partialPhrase !== "not-counted") define(parent, byte);
  }
  if (!mistakes.noStop) yield { code: mistakes.stopCode ?? STOP, byte: 0, nextCode, end };
}

/** A stream, and the bits at which its dictionary first fills and its STOP code ends, if they do. */
export interface Written {
  bytes: Uint8Array;
  fullAt?: number;
  stopEnd?: number;
}

export function write(input: Uint8Array, options: FileFacts & Lz78Mistakes = {}): Written {
  const { mode = DEFAULT_MODE, width = widthFor, bigEndian, reversed = "" } = options;
  const { headerSize = HEADER_SIZE, msbFirst, tail } = options;
  const header = new Uint8Array(Math.max(headerSize, HEADER_SIZE));
  viewOf(header).setUint32(0, viewOf(options.magic ?? MAGICS[0]).getUint32(0, true), !bigEndian);
  viewOf(header).setUint16(MODE_OFFSET, mode, !bigEndian);

  const writer = new BitWriter(msbFirst ? "msb-first" : "lsb-first");
  writer.writeBytes(header.subarray(0, headerSize));
  const send = (value: number, bits: number, isReversed: boolean) =>
    writer.writeBits(isReversed ? reverseBits(value, bits) : value, bits);
  const [codesReversed, symbolsReversed] = ["codes", "symbols"].map((part) =>
    reversed.includes(part)
  );
  const bytes = options.read?.(input) ?? input;
  let fullAt, stopEnd;
  for (const { code, byte, nextCode } of pairsOf(bytes, options)) {
    if (nextCode === LIMIT - 1) fullAt ??= writer.bitLength;
    send(code, width(nextCode), codesReversed);
    if (code === STOP) stopEnd = writer.bitLength;
    send(byte, 8, symbolsReversed);
  }
  return { bytes: finishPayload(writer, tail), fullAt, stopEnd };
}

export function encode(input: Uint8Array, options: FileFacts & Lz78Mistakes = {}): Uint8Array {
  return write(input, options).bytes;
}
