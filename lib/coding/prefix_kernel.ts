// The tuned loops that the Huffman formats share: counting, packing and table decoding.

import { hexByte } from "../bits/bytes.ts";
import { CorruptError } from "../errors.ts";
import type { Codes } from "./huffman_tree.ts";
import { type Constant, Kernel, pieces } from "./kernels/kernel.ts";
import { BINARY } from "./kernels/prefix_wasm.ts";
import type { Input, Steps } from "./steps.ts";

interface Exports {
  COUNTS: Constant;
  count(length: number): void;
  settleCounts(): void;
  CODE_BITS: Constant;
  CODE_LENGTHS: Constant;
  startPacking(): void;
  pack(length: number): number;
  packedTail(): number;
  uncodedByte(): number;
  TREE: Constant;
  LEAF: Constant;
  DECODED: Constant;
  startUnpacking(
    shortestCode: number,
    longestCode: number,
    commonFactor: number,
    symbols: number,
  ): void;
  unpack(length: number, wanted: number): number;
  unpackedBits(): number;
  settleDecoded(): void;
}

/** The kernel's counts and lengths are 32 bits wide. */
const KERNEL_RANGE = 2 ** 30;

/** Counts byte values, chunk by chunk. */
export class ByteCounter {
  readonly #kernel = new Kernel<Exports>(BINARY);
  readonly #counts = new Array<number>(256).fill(0);
  #unsettled = 0;

  add(bytes: Uint8Array): void {
    for (const piece of pieces(bytes)) {
      this.#kernel.exports.count(this.#kernel.load(piece));
      this.#unsettled += piece.length;
      if (this.#unsettled >= KERNEL_RANGE) this.#settle();
    }
  }

  finish(): number[] {
    this.#settle();
    this.#kernel.release();
    return this.#counts;
  }

  #settle(): void {
    this.#kernel.exports.settleCounts();
    const counts = this.#kernel.words(this.#kernel.exports.COUNTS, 256);
    counts.forEach((count, byte) => this.#counts[byte] += count);
    counts.fill(0);
    this.#unsettled = 0;
  }
}

/** Writes codes of 1 to 255 bits, LSB-first. */
export class PrefixPacker {
  readonly #kernel = new Kernel<Exports>(BINARY);

  constructor(codes: Codes) {
    const { CODE_BITS, CODE_LENGTHS, startPacking } = this.#kernel.exports;
    const lengths = this.#kernel.bytes(CODE_LENGTHS, 256).fill(0);
    const bits = this.#kernel.bytes(CODE_BITS, 256 * 32).fill(0);
    codes.forEach((code = "", byte) => {
      lengths[byte] = code.length;
      for (let i = 0; i < code.length; i++) bits[byte * 32 + (i >> 3)] |= +code[i] << (i & 7);
    });
    startPacking();
  }

  *push(bytes: Uint8Array): Generator<Uint8Array, void> {
    const { pack, uncodedByte } = this.#kernel.exports;
    for (const piece of pieces(bytes)) {
      const length = pack(this.#kernel.load(piece));
      if (uncodedByte() >= 0) throw new UncodedByteError(uncodedByte());
      yield this.#kernel.output(length);
    }
  }

  /** The last byte, padded with zeros; no byte if the codes ended on a boundary. */
  finish(): Uint8Array {
    const tail = this.#kernel.exports.packedTail();
    this.#kernel.release();
    return new Uint8Array(tail < 0 ? [] : [tail]);
  }
}

/** The packer was given a byte that was not counted. */
export class UncodedByteError extends RangeError {
  constructor(byte: number) {
    super(`Cannot encode byte ${hexByte(byte)}: it has no code`);
  }
}

function commonFactor(a: number, b: number): number {
  return b === 0 ? a : commonFactor(b, a % b);
}

/** Reads a known number of symbols. No code may be empty, or begin another. */
export class PrefixUnpacker {
  /** How many symbols are still to come. */
  remaining: number;
  /** How many bits of the last byte read are left over. */
  spareBits = 0;
  readonly #kernel = new Kernel<Exports>(BINARY);

  constructor(codes: Codes, symbols: number) {
    this.remaining = symbols;
    const lengths = codes.filter((code) => code !== undefined).map((code) => code.length);
    this.#plantTree(codes);
    this.#kernel.exports.startUnpacking(
      Math.min(255, ...lengths),
      Math.max(0, ...lengths),
      lengths.reduce(commonFactor, 0) || 1,
      lengths.length,
    );
  }

  /** Decodes a piece that was just read from `input`, and puts back what follows the last code. */
  decode(piece: Uint8Array, input: Input): Uint8Array {
    const { unpack, unpackedBits } = this.#kernel.exports;
    const length = unpack(this.#kernel.load(piece), Math.min(this.remaining, KERNEL_RANGE));
    input.unread(piece.subarray(Math.ceil(unpackedBits() / 8)));
    if (length < 0) throw new CorruptError(input.offset - 1, "these bits are no symbol's code");
    this.remaining -= length;
    this.spareBits = -unpackedBits() & 7;
    return this.#kernel.output(length);
  }

  /** Decodes every symbol, and yields what `use` makes of each run of them. */
  *decodeAll(input: Input, use: (symbols: Uint8Array) => Iterable<Uint8Array>): Steps {
    while (this.remaining > 0) {
      const piece = yield* input.require(`with ${this.remaining} symbols still to come`);
      for (const output of use(this.decode(piece, input))) yield output;
    }
  }

  /** How often each byte value was decoded, modulo 2^32. It is right only for a complete code. */
  finish(): number[] {
    this.#kernel.exports.settleDecoded();
    this.#kernel.release();
    return Array.from(this.#kernel.words(this.#kernel.exports.DECODED, 256));
  }

  #plantTree(codes: Codes): void {
    const { LEAF, TREE } = this.#kernel.exports;
    const children = new Uint16Array(this.#kernel.memory.buffer, TREE.value, 2 * 8192).fill(0);
    let nodes = 1;
    codes.forEach((code, byte) => {
      if (code === undefined) return;
      let slot = +code[0];
      for (let i = 1; i < code.length; i++) slot = 2 * (children[slot] ||= nodes++) + +code[i];
      children[slot] = LEAF.value + byte;
    });
  }
}
