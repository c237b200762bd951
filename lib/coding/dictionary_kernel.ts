// The tuned loops of LZW and LZ78.

import { concatBytes } from "../bits/bytes.ts";
import { BINARY } from "./kernels/dictionary_wasm.ts";
import { type Constant, Kernel, pieces } from "./kernels/kernel.ts";

interface Exports {
  decodedBits(): number;
  encodedTail(): number;
  nextFreeCode(): number;
  refusedCode(): number;
  ALPHABET: Constant;
  startLzw(width: number, symbols: number, resetWhenFull: boolean, encoding: boolean): void;
  encodeLzw(length: number): number;
  finishLzw(): number;
  decodeLzw(position: number, end: number, wanted: number): number;
  startLz78(encoding: boolean): void;
  encodeLz78(length: number): number;
  finishLz78(): number;
  decodeLz78(position: number, end: number): number;
}

/** A variant of LZW. */
export interface LzwRules {
  /** The width of every code, from 9 to 16. */
  codeBits: number;
  /** The byte values that take the first codes, in order. */
  alphabet: Uint8Array;
  /** Whether a full dictionary stays as it is, or goes back to the alphabet. */
  whenFull: "freeze" | "reset";
}

/** A variant of LZW, or the pairs of the `lz78` format. */
export type Method = LzwRules | "lz78";

function start(method: Method, encoding: boolean): Kernel<Exports> {
  const kernel = new Kernel<Exports>(BINARY);
  const { ALPHABET, startLz78, startLzw } = kernel.exports;
  if (method === "lz78") {
    startLz78(encoding);
  } else {
    kernel.bytes(ALPHABET, 256).set(method.alphabet);
    startLzw(method.codeBits, method.alphabet.length, method.whenFull === "reset", encoding);
  }
  return kernel;
}

/** Turns bytes into codes, LSB-first. For LZW, every byte must be in the alphabet. */
export class PhrasePacker {
  /** After `finish`, whether the codes ended exactly on a byte boundary. */
  endedOnBoundary = false;
  readonly #kernel: Kernel<Exports>;
  readonly #isLz78: boolean;

  constructor(method: Method) {
    this.#kernel = start(method, true);
    this.#isLz78 = method === "lz78";
  }

  *push(bytes: Uint8Array): Generator<Uint8Array, void> {
    const { encodeLz78, encodeLzw } = this.#kernel.exports;
    const encode = this.#isLz78 ? encodeLz78 : encodeLzw;
    for (const piece of pieces(bytes)) yield this.#kernel.output(encode(this.#kernel.load(piece)));
  }

  /** The last codes, padded with zeros to a whole byte. */
  finish(): Uint8Array {
    const { encodedTail, finishLz78, finishLzw } = this.#kernel.exports;
    const whole = this.#kernel.output(this.#isLz78 ? finishLz78() : finishLzw());
    this.endedOnBoundary = encodedTail() < 0;
    this.#kernel.release();
    return concatBytes(this.endedOnBoundary ? [whole] : [whole, Uint8Array.of(encodedTail())]);
  }
}

/** Turns codes back into bytes, a bounded amount at a time. */
export class PhraseUnpacker {
  /** How many bits the codes decoded so far took. */
  bitsUsed = 0;
  /** Decoding stops once this is 0 or less. */
  remaining: number;
  readonly #kernel: Kernel<Exports>;
  readonly #isLz78: boolean;
  /** The bytes that hold the start of a code which the next chunk finishes. */
  #carried: Uint8Array = new Uint8Array(0);

  constructor(method: Method, wanted = Infinity) {
    this.#kernel = start(method, false);
    this.#isLz78 = method === "lz78";
    this.remaining = wanted;
  }

  /** The code at which decoding stopped: one that is not defined, or LZ78's STOP. */
  get refusedCode(): number | undefined {
    const code = this.#kernel.exports.refusedCode();
    return code < 0 ? undefined : code;
  }

  get nextFreeCode(): number {
    return this.#kernel.exports.nextFreeCode();
  }

  get stopped(): boolean {
    return this.remaining <= 0 || this.refusedCode !== undefined;
  }

  *push(bytes: Uint8Array): Generator<Uint8Array, void> {
    const { decodedBits, decodeLz78, decodeLzw, INBOX } = this.#kernel.exports;
    const decode = this.#isLz78 ? decodeLz78 : decodeLzw;
    for (const piece of pieces(bytes)) {
      if (this.stopped) return;
      const end = this.#kernel.load(this.#carried) + this.#kernel.load(piece, this.#carried.length);
      let position = this.bitsUsed % 8;
      while (!this.stopped) {
        const length = decode(position, end * 8, Math.min(this.remaining, 2 ** 30));
        if (length === 0) break;
        this.bitsUsed += decodedBits() - position;
        position = decodedBits();
        this.remaining -= length;
        yield this.#kernel.output(length);
      }
      this.#carried = this.#kernel.bytes(INBOX, end).slice(position >> 3);
    }
  }

  finish(): void {
    this.#kernel.release();
  }
}
