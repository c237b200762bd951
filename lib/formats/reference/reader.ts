import type { BitOrder } from "../../bits/bit_writer.ts";
import { concatBytes } from "../../bits/bytes.ts";
import { TruncatedError } from "../../errors.ts";
import type { Observer } from "./observer.ts";

/** Reads a file bit by bit as its chunks arrive, and tells an observer of fields and padding. */
export class Reader {
  readonly observer: Observer;
  order: BitOrder = "lsb-first";
  /** Ends the message if the file turns out to be cut short here. Decoders keep it up to date. */
  where = "inside the header";
  /** How many bytes have been read, in whole or in part. */
  offset = 0;
  readonly #chunks: Iterator<Uint8Array>;
  #chunk: Uint8Array = new Uint8Array(0);
  #next = 0;
  #byte = 0;
  /** How many bits of `#byte` are still unread. */
  #spareBits = 0;

  /** Chunks are not copied, so the caller must not write into one again. */
  constructor(chunks: Iterable<Uint8Array>, observer: Observer = {}) {
    this.#chunks = chunks[Symbol.iterator]();
    this.observer = observer;
  }

  /** How many bits have been read. */
  get position(): number {
    return this.offset * 8 - this.#spareBits;
  }

  /** The next `length` whole bytes, or all that are left. They stay unread. */
  peek(length: number): Uint8Array {
    while (this.#chunk.length - this.#next < length) {
      const { done, value } = this.#chunks.next();
      if (done) break;
      const rest = this.#chunk.subarray(this.#next);
      this.#chunk = rest.length > 0 ? concatBytes([rest, value]) : value;
      this.#next = 0;
    }
    return this.#chunk.subarray(this.#next, this.#next + length);
  }

  get hasBit(): boolean {
    return this.#spareBits > 0 || this.#next < this.#chunk.length || this.peek(1).length > 0;
  }

  bit(): number {
    if (this.#spareBits === 0) {
      if (!this.hasBit) throw new TruncatedError(this.offset, this.where);
      this.#byte = this.#chunk[this.#next++];
      this.#spareBits = 8;
      this.offset++;
    }
    const spare = --this.#spareBits;
    return this.#byte >> (this.order === "msb-first" ? spare : 7 - spare) & 1;
  }

  /** A number of up to 31 bits, low bit first. */
  number(width: number): number {
    let value = 0;
    for (let place = 0; place < width; place++) value |= this.bit() << place;
    return value;
  }

  bytes(length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    for (let i = 0; i < length; i++) bytes[i] = this.number(8);
    return bytes;
  }

  /** Reads a header's field, whose value `show` puts into words. */
  field(name: string, size: number, show: (bytes: Uint8Array) => string): Uint8Array {
    const offset = this.offset;
    const bytes = this.bytes(size);
    this.observer.field?.({ name, offset, size, value: show(bytes) });
    return bytes;
  }

  /** Reads a little-endian field. */
  integer(name: string, size: number, show: (value: bigint) => string = String): number {
    return Number(littleEndian(this.field(name, size, (bytes) => show(littleEndian(bytes)))));
  }

  /** Reads a field made of entries. The observer hears of it even if the file ends inside it. */
  table(name: string, value: string, readEntries: () => void): void {
    const offset = this.offset;
    try {
      readEntries();
    } finally {
      const size = this.offset - offset;
      if (size > 0) this.observer.field?.({ name, offset, size, value });
    }
  }

  /** Reads the bits that end a stream: by default, the rest of this byte. */
  padding(width: number = this.#spareBits): void {
    const start = this.position;
    const bits = Array.from({ length: width }, () => this.bit()).join("");
    this.observer.padding?.(start, bits, "file");
  }
}

export function littleEndian(bytes: Uint8Array): bigint {
  return bytes.reduceRight((value, byte) => value << 8n | BigInt(byte), 0n);
}
