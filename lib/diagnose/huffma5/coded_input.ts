import { BitWriter } from "../../bits/bit_writer.ts";
import { concatBytes } from "../../bits/bytes.ts";
import { codedBits, type Codes } from "../../coding/huffman_tree.ts";
import { PrefixPacker } from "../../coding/prefix_kernel.ts";
import { countBytes } from "../../formats/reference/stages.ts";
import { type CodeMistakes, pathsFor } from "./mistaken_code.ts";
import { bitAt } from "../raw_bits.ts";
import type { Packing } from "./packings.ts";
import { type Fit, fitPayload } from "./tail.ts";

/** From this size, the tuned packer repays the building of its tables. */
const LARGE = 1 << 13;
const OPENING_BITS = 512;

/** The bytes that a program coded, and the counts from which it built its tree. */
export class CodedInput {
  readonly bytes: Uint8Array;
  readonly counts: readonly number[];
  readonly treeCounts: readonly number[];
  /** The byte values in order of first appearance, and where each first appears. */
  readonly appearance: readonly number[];
  readonly firstOffsets: readonly number[];

  /** Bytes that the tree has no leaf for are taken to get no bits. */
  constructor(bytes: Uint8Array, treeCounts: readonly number[]) {
    const counts = countBytes(bytes);
    const isCoded = counts.every((count, byte) => count === 0 || treeCounts[byte] > 0);
    this.bytes = isCoded ? bytes : bytes.filter((byte) => treeCounts[byte] > 0);
    this.counts = counts.map((count, byte) => treeCounts[byte] > 0 ? count : 0);
    this.treeCounts = treeCounts;
    this.firstOffsets = this.counts
      .flatMap((count, byte) => count > 0 ? [this.bytes.indexOf(byte)] : [])
      .sort((a, b) => a - b);
    this.appearance = this.firstOffsets.map((offset) => this.bytes[offset]);
  }

  /** Each byte's path from the root. */
  paths(mistakes: CodeMistakes = {}): Codes {
    return pathsFor(this.treeCounts, mistakes, this.appearance);
  }

  /** How the payload stands to what this code gives; undefined if they part before the end. */
  fit(codeOf: (byte: number) => string, packing: Packing): Fit | undefined {
    const known: string[] = [];
    const remembered = (byte: number) => known[byte] ??= codeOf(byte);
    if (!this.#opensLike(remembered, packing.bytes)) return undefined;
    const codes = this.counts.map((count, byte) => count > 0 ? remembered(byte) : undefined);
    const bits = codedBits(this.counts, codes);
    return fitPayload(bits > 0 ? this.pack(codes) : new Uint8Array(0), bits, packing);
  }

  pack(codes: Codes): Uint8Array {
    if (this.bytes.length < LARGE) {
      const writer = new BitWriter();
      for (const byte of this.bytes) writer.writeCode(codes[byte]!);
      return writer.finish();
    }
    const packer = new PrefixPacker(codes);
    const pieces = Array.from(packer.push(this.bytes), (piece) => piece.slice());
    return concatBytes([...pieces, packer.finish()]);
  }

  /** Most guesses fail within a few bits, and so cost nothing however long the input is. */
  #opensLike(codeOf: (byte: number) => string, payload: Uint8Array): boolean {
    const end = Math.min(OPENING_BITS, 8 * (payload.length - 1));
    const count = Math.min(OPENING_BITS, this.bytes.length);
    let position = 0;
    for (let i = 0; i < count; i++) {
      for (const bit of codeOf(this.bytes[i])) {
        if (position >= end) return true;
        // The last byte may be wrong, and no more than 8 codes reach into it.
        if (+bit !== bitAt(payload, position++)) return i >= this.bytes.length - 8;
      }
    }
    return true;
  }
}
