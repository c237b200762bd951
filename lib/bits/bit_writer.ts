/**
 * Which end of each byte is filled first: the least significant bit, or the most. A number's bits
 * are written in the same order.
 */
export type BitOrder = "lsb-first" | "msb-first";

export function isMsbFirst(order: BitOrder): boolean {
  if (order === "msb-first" || order === "lsb-first") return order === "msb-first";
  throw new RangeError(`Cannot use the bit order ${order}: use "lsb-first" or "msb-first"`);
}

/**
 * Collects bits into bytes.
 *
 * @example
 * ```ts
 * import { deepStrictEqual } from "node:assert/strict";
 *
 * const writer = new BitWriter("msb-first");
 * writer.writeBits(0b101, 3);
 * deepStrictEqual(writer.finish(), Uint8Array.of(0b1010_0000));
 * ```
 */
export class BitWriter {
  readonly #msbFirst: boolean;
  #bytes = new Uint8Array(64);
  #length = 0;
  /** How many bytes `take` has already handed out. */
  #taken = 0;
  /** The byte that is being filled, and how many bits it has so far. */
  #spareBits = 0;
  #spareCount = 0;

  /** Starts with no bits. */
  constructor(order: BitOrder = "lsb-first") {
    this.#msbFirst = isMsbFirst(order);
  }

  /** How many bits have been written. */
  get bitLength(): number {
    return (this.#taken + this.#length) * 8 + this.#spareCount;
  }

  /** Writes one bit: 0 or 1. */
  writeBit(bit: number): void {
    this.#spareBits |= (bit & 1) << (this.#msbFirst ? 7 - this.#spareCount : this.#spareCount);
    if (++this.#spareCount < 8) return;
    if (this.#length === this.#bytes.length) {
      const larger = new Uint8Array(this.#length * 2);
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    this.#bytes[this.#length++] = this.#spareBits;
    this.#spareBits = this.#spareCount = 0;
  }

  /** Writes the low `width` bits of a number, up to 53 of them. */
  writeBits(value: number, width: number): void {
    for (let i = 0; i < width; i++) {
      const place = this.#msbFirst ? width - 1 - i : i;
      this.writeBit(place < 32 ? value >>> place : value / 2 ** place);
    }
  }

  /** Writes a string of `0` and `1`, from its left. */
  writeCode(code: string): void {
    for (let i = 0; i < code.length; i++) this.writeBit(code.charCodeAt(i) & 1);
  }

  /** Writes whole bytes, which need not start on a byte boundary. */
  writeBytes(bytes: Uint8Array): void {
    for (const byte of bytes) this.writeBits(byte, 8);
  }

  /** The whole bytes written since the last call. The bits of an unfinished byte stay behind. */
  take(): Uint8Array<ArrayBuffer> {
    const bytes = this.#bytes.slice(0, this.#length);
    this.#taken += this.#length;
    this.#length = 0;
    return bytes;
  }

  /** Pads the last byte with zeros, and takes what is left. */
  finish(): Uint8Array<ArrayBuffer> {
    while (this.#spareCount > 0) this.writeBit(0);
    return this.take();
  }
}
