// A slow HUFFMA5 decoder. With no options it reads the format; each option is one mistake.

import { commonPrefixLength, equalBytes, viewOf } from "../../bits/bytes.ts";
import {
  codedBits,
  type Codes,
  codesOf,
  type HuffmanNode,
  leavesOf,
} from "../../coding/huffman_tree.ts";
import { COOKIE_SIZE, HEADER_SIZE } from "../../formats/huffma5/layout.ts";
import { treeOfCodes } from "../../formats/reference/code_tree.ts";
import { countBytes } from "../../formats/reference/stages.ts";
import type { Misread } from "../misreadings.ts";
import { bitAt, mirror } from "../raw_bits.ts";
import { type CodeMistakes, pathsFor, spellAll } from "./mistaken_code.ts";

export interface Huffma5DecoderMistakes extends CodeMistakes {
  /** Gives the bytes that the program sees of those after the header. */
  readPayload?: Misread;
  /** Stops reading counts at the first byte 0x0a, and finds the codes this many bytes on from it. */
  headerEndsAtNewline?: number;
  /** Keeps only this many low bits of each count. */
  countBits?: 8 | 16;
  /** Goes on until the bits run out, not until all symbols are written. */
  decodesPadding?: boolean;
  /** Writes a symbol only once it has read a bit beyond its code. */
  needsNextBit?: boolean;
  /** Breaks ties in any way: whichever gives the program's output. */
  ownTies?: boolean;
}

/** No right output is longer than its original, so a wrong count is not followed far beyond that. */
const MOST_EXTRA = 1 << 12;
/** The ways to break ties multiply with each merge, so only this many trees and bytes are tried. */
const MOST_TREES = 400;
const MOST_DECODED = 1 << 16;

function split(
  file: Uint8Array,
  mistakes: Huffma5DecoderMistakes,
): { counts: number[]; payload: Uint8Array } {
  const { readPayload, headerEndsAtNewline, countBits = 32 } = mistakes;
  const afterCookie = file.subarray(COOKIE_SIZE);
  const table = new Uint8Array(HEADER_SIZE - COOKIE_SIZE);
  table.set(afterCookie.subarray(0, table.length));
  let payload = afterCookie.subarray(table.length);
  const newline = headerEndsAtNewline === undefined ? -1 : table.indexOf(0x0a);
  if (newline >= 0) {
    table.fill(0, newline);
    payload = afterCookie.subarray(newline + headerEndsAtNewline!);
  }
  if (readPayload) payload = readPayload(payload);
  const view = viewOf(table);
  return {
    counts: Array.from(
      { length: 256 },
      (_, byte) => view.getUint32(4 * byte, true) << 32 - countBits >>> 32 - countBits,
    ),
    payload: mistakes.msbFirst ? mirror(payload) : payload,
  };
}

/** Up to `total` symbols. `filler` is the byte that a read past the end gives; with none, it stops. */
function readSymbols(
  payload: Uint8Array,
  codes: Codes,
  total: number,
  filler?: number,
): Uint8Array {
  const root = treeOfCodes(codes);
  const symbols = new Uint8Array(total);
  let position = 0;
  for (let length = 0; length < total; length++) {
    let node = root;
    while (node.symbol === undefined) {
      const isPastEnd = position >= 8 * payload.length;
      const child =
        node.children[isPastEnd ? filler! >> position % 8 & 1 : bitAt(payload, position)];
      if (!child || (isPastEnd && filler === undefined)) return symbols.subarray(0, length);
      node = child;
      position++;
    }
    symbols[length] = node.symbol;
  }
  return symbols;
}

/** Every tree that some way of breaking ties gives. `waiting` is in order of weight. */
function* treesByTies(waiting: readonly HuffmanNode[]): Generator<HuffmanNode, void> {
  if (waiting.length < 2) return yield* waiting;
  for (const first of waiting.filter(({ weight }) => weight === waiting[0].weight)) {
    const rest = waiting.filter((tree) => tree !== first);
    for (const second of rest.filter(({ weight }) => weight === rest[0].weight)) {
      const merged: HuffmanNode = {
        ...first,
        weight: first.weight + second.weight,
        children: [second, first],
      };
      yield* treesByTies(
        [...rest.filter((tree) => tree !== second), merged].sort((a, b) => a.weight - b.weight),
      );
    }
  }
}

/**
 * What the decoder writes for `file`. Programs differ in what a read past the end gives them, and
 * `ownTies` leaves the tree open: those choices are made to fit `output`, where it is given.
 */
export function decode(
  file: Uint8Array,
  originalSize: number,
  mistakes: Huffma5DecoderMistakes = {},
  output?: Uint8Array,
): Uint8Array {
  const { counts, payload } = split(file, mistakes);
  const leaves = leavesOf(counts);
  const most = Math.max(originalSize, output?.length ?? 0) + MOST_EXTRA;
  const counted = Math.min(counts.reduce((sum, count) => sum + count), most);
  const total = mistakes.decodesPadding && leaves.length > 1 ? 8 * payload.length : counted;
  const codes = spellAll(pathsFor(counts, mistakes), mistakes);
  const usual = readSymbols(payload, codes, total);
  if (mistakes.needsNextBit && codedBits(countBytes(usual), codes) === 8 * payload.length) {
    return usual.subarray(0, leaves.length > 1 ? -1 : 0);
  }
  if (!output || equalBytes(usual, output)) return usual;

  const fillers = [0x00, 0xff, payload.at(-1) ?? 0];
  const isOutput = (symbols: Uint8Array) => equalBytes(symbols, output);
  const withFillers = (codes: Codes, symbols: Uint8Array) =>
    symbols.length < total && !mistakes.decodesPadding &&
      commonPrefixLength(symbols, output) === symbols.length
      ? fillers.values().map((filler) => readSymbols(payload, codes, total, filler)).find(isOutput)
      : undefined;
  const filled = withFillers(codes, usual);
  if (filled || !mistakes.ownTies || leaves.length > 32) return filled ?? usual;
  const trees = treesByTies(leaves.sort((a, b) => a.weight - b.weight));
  for (const tree of trees.take(Math.min(MOST_TREES, MOST_DECODED / total))) {
    const own = spellAll(codesOf(tree), mistakes);
    const symbols = readSymbols(payload, own, total);
    if (isOutput(symbols) || withFillers(own, symbols)) return output;
  }
  return usual;
}
