// The slow LZ78 encoder. With no option but `mode` it is the format; each other is one mistake.

import { BitWriter } from "../../bits/bit_writer.ts";
import { concatBytes, viewOf } from "../../bits/bytes.ts";
import { Trie } from "../../coding/trie.ts";
import type { FileFacts } from "../../formats/format.ts";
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

export interface Mistakes {
  /** Four bytes to write in place of the magic number. */
  magic?: Uint8Array;
  bigEndian?: boolean;
  /** Encodes this byte after the input. */
  extraSymbol?: number;
  /** The width of a pair's code, from the next free code. */
  width?: (nextCode: number) => number;
  /** The next free code at which the dictionary is full; Infinity if it never is. */
  limit?: number;
  /** What is done with a full dictionary, in place of a reset. */
  whenFull?: "freeze" | "keep-phrases" | "keep-counting";
  /** The next free code after a reset. */
  restartAt?: number;
  /** Writes nothing for a phrase that the input stops inside. */
  dropPartialPhrase?: boolean;
  /** Fills bytes from the top, and sends numbers high bit first. */
  msbFirst?: boolean;
  tail?: WrongTail;
  /** Writes no STOP pair. */
  noStop?: boolean;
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
export function* pairsOf(bytes: Uint8Array, mistakes: Mistakes = {}): Generator<Pair, void> {
  const { limit = LIMIT, whenFull, restartAt = FIRST_FREE } = mistakes;
  const trie = new Trie();
  let nextCode = FIRST_FREE;
  const define = (code: number, byte: number): void => {
    if (whenFull === "freeze" && nextCode === limit) return;
    trie.add(code, byte, nextCode);
    if (++nextCode !== limit || whenFull === "freeze") return;
    if (whenFull !== "keep-phrases") trie.clear();
    if (whenFull !== "keep-counting") nextCode = restartAt;
  };

  let parent = EMPTY;
  let phrase = EMPTY;
  let inPhrase = false;
  for (let i = 0; i < bytes.length; i++) {
    const child = trie.child(phrase, bytes[i]);
    inPhrase = child !== undefined;
    if (!inPhrase) {
      yield { code: phrase, byte: bytes[i], nextCode, end: i + 1 };
      define(phrase, bytes[i]);
    }
    parent = phrase;
    phrase = child ?? EMPTY;
  }

  const end = bytes.length;
  if (inPhrase && !mistakes.dropPartialPhrase) {
    yield { code: parent, byte: bytes[end - 1], nextCode, end, partial: true };
    define(parent, bytes[end - 1]);
  }
  if (!mistakes.noStop) yield { code: STOP, byte: 0, nextCode, end };
}

export function encode(input: Uint8Array, options: FileFacts & Mistakes = {}): Uint8Array {
  const { mode = DEFAULT_MODE, extraSymbol, width = widthFor, bigEndian, tail } = options;
  const header = new Uint8Array(HEADER_SIZE);
  viewOf(header).setUint32(0, viewOf(options.magic ?? MAGICS[0]).getUint32(0, true), !bigEndian);
  viewOf(header).setUint16(MODE_OFFSET, mode, !bigEndian);

  const writer = new BitWriter(options.msbFirst ? "msb-first" : "lsb-first");
  writer.writeBytes(header);
  const bytes = extraSymbol === undefined
    ? input
    : concatBytes([input, Uint8Array.of(extraSymbol)]);
  for (const { code, byte, nextCode } of pairsOf(bytes, options)) {
    writer.writeBits(code, width(nextCode));
    writer.writeBits(byte, 8);
  }
  return finishPayload(writer, tail);
}
