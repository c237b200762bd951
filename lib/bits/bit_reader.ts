import { TruncatedError } from "../errors.ts";
import { type BitOrder, isMsbFirst } from "./bit_writer.ts";

/**
 * Reads bits from bytes. Reading past the end throws a {@linkcode TruncatedError}.
 *
 * @example
 * ```ts
 * import { strictEqual } from "node:assert/strict";
 *
 * strictEqual(new BitReader(Uint8Array.of(0b1010_0000), "msb-first").readBits(3), 0b101);
 * ```
 */
export class BitReader {
  /** The next bit, counted from the start. */
  position = 0;
  readonly #bytes: Uint8Array;
  readonly #msbFirst: boolean;

  /** Starts at the first bit of `bytes`. */
  constructor(bytes: Uint8Array, order: BitOrder = "lsb-first") {
    this.#bytes = bytes;
    this.#msbFirst = isMsbFirst(order);
  }

  /** How many bits are still unread. */
  get bitsLeft(): number {
    return this.#bytes.length * 8 - this.position;
  }

  /** The byte that holds the next bit. */
  get offset(): number {
    return Math.floor(this.position / 8);
  }

  /** Reads one bit: 0 or 1. */
  readBit(): number {
    this.#require(1);
    const place = this.position % 8;
    const byte = this.#bytes[this.offset];
    this.position++;
    return byte >> (this.#msbFirst ? 7 - place : place) & 1;
  }

  /** Reads a number. It is exact up to 2^53. */
  readBits(width: number): number {
    this.#require(width);
    let value = 0;
    for (let i = 0, scale = 1; i < width; i++, scale *= 2) {
      value = this.#msbFirst ? value * 2 + this.readBit() : value + this.readBit() * scale;
    }
    return value;
  }

  /** Reads `length` bytes, which need not start on a byte boundary. */
  readBytes(length: number): Uint8Array {
    this.#require(length * 8);
    return Uint8Array.from({ length }, () => this.readBits(8));
  }

  /** Skips to the next byte boundary. */
  align(): void {
    this.position = Math.ceil(this.position / 8) * 8;
  }

  #require(bits: number): void {
    if (bits > this.bitsLeft) {
      throw new TruncatedError(this.#bytes.length, "where more bits are due");
    }
  }
}
