import { canonicalCodes, codeLengthsFor, faultInLengths } from "../coding/canonical_code.ts";
import type { Codes } from "../coding/huffman_tree.ts";
import { pieces } from "../coding/kernels/kernel.ts";
import { ByteCounter, PrefixPacker, PrefixUnpacker } from "../coding/prefix_kernel.ts";
import { Input } from "../coding/steps.ts";
import { CorruptError, TruncatedError } from "../errors.ts";
import { ChunkCoder } from "./chunk_coder.ts";
import { type Bytes, toBytes } from "./options.ts";

/** How often each of the 256 byte values occurs. Pass an earlier result to add a chunk to it. */
export function countBytes(data: Bytes, earlier: readonly number[] = []): number[] {
  const counter = new ByteCounter();
  counter.add(toBytes(data));
  return counter.finish().map((count, byte) => count + (earlier[byte] ?? 0));
}

/**
 * A canonical Huffman code over bytes, which its 256 code lengths describe in full.
 *
 * @example
 * ```ts
 * import { strictEqual } from "node:assert/strict";
 *
 * const saved = CanonicalCode.fromCounts([5, 1, 1]).save();
 * strictEqual(CanonicalCode.load(saved).codes[2], "11");
 * ```
 */
export class CanonicalCode {
  /** Each byte value's code, as a string of `0` and `1`; undefined if it has none. */
  readonly codes: Codes;

  private constructor(lengths: Uint8Array) {
    this.codes = Object.freeze(canonicalCodes(lengths));
  }

  /** The code of the Huffman tree of these counts, with no length over 31. */
  static fromCounts(counts: ArrayLike<number>): CanonicalCode {
    if (
      counts.length > 256 || !Array.from(counts).every((n) => Number.isSafeInteger(n) && n >= 0)
    ) {
      throw new RangeError("Cannot build a code: give up to 256 counts, each a whole number");
    }
    return new CanonicalCode(codeLengthsFor(counts));
  }

  /** The code whose lengths are the first 256 bytes of `saved`. */
  static load(saved: Bytes): CanonicalCode {
    const lengths = toBytes(saved).subarray(0, 256);
    if (lengths.length < 256) throw new TruncatedError(lengths.length, "inside the code lengths");
    const fault = faultInLengths(lengths);
    if (fault) throw new CorruptError(0, fault);
    return new CanonicalCode(lengths);
  }

  /** The 256 code lengths, 0 for a byte value with no code. */
  save(): Uint8Array<ArrayBuffer> {
    return Uint8Array.from(this.codes, (code) => code?.length ?? 0);
  }
}

/** Writes each byte's code, high bit first, packed LSB-first. The last byte is padded with zeros. */
export class HuffmanEncoder extends ChunkCoder {
  readonly #packer: PrefixPacker;

  /** Encodes with this code, which must have an entry for every byte that is pushed. */
  constructor(code: CanonicalCode) {
    super();
    this.#packer = new PrefixPacker(code.codes);
  }

  /** Packs the codes of these bytes. */
  protected code(bytes: Uint8Array): Iterable<Uint8Array> {
    return this.#packer.push(bytes);
  }

  /** Pads the last byte. */
  protected end(): Uint8Array {
    return this.#packer.finish();
  }
}

/** Reads what a {@linkcode HuffmanEncoder} wrote, and ignores what follows it. */
export class HuffmanDecoder extends ChunkCoder {
  readonly #unpacker: PrefixUnpacker;
  readonly #input = new Input();

  /** `length` is how many bytes were encoded: padding could otherwise pass for more. */
  constructor(code: CanonicalCode, length: number) {
    super();
    if (!Number.isSafeInteger(length) || length < 0) {
      throw new RangeError(`Cannot decode ${length} bytes: give the number that were encoded`);
    }
    this.#unpacker = new PrefixUnpacker(code.codes, length);
  }

  /** Decodes these bytes, up to the length that was given. */
  protected *code(bytes: Uint8Array): Iterable<Uint8Array> {
    for (const piece of pieces(bytes)) {
      if (this.#unpacker.remaining === 0) return;
      this.#input.offset += piece.length;
      yield this.#unpacker.decode(piece, this.#input);
    }
  }

  /** Throws a `TruncatedError` if fewer bytes were decoded than were encoded. */
  protected end(): Uint8Array {
    this.#unpacker.finish();
    const { remaining } = this.#unpacker;
    if (remaining > 0) {
      throw new TruncatedError(this.#input.offset, `with ${remaining} symbols still to come`);
    }
    return new Uint8Array(0);
  }
}
