// The tuned loops of LZW and LZ78.

import { concatBytes } from "../bits/bytes.ts";
import type { BlockWork } from "./blocks.ts";
import { type Constant, Kernel, pieces } from "./kernels/kernel.ts";
import type { Input, Steps } from "./steps.ts";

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
  decodeLzwStretch(length: number, symbols: number): number;
  decodeLz78Stretch(): number;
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

/** The codes between two resets of a dictionary, where they always take the same number of bytes. */
interface Stretch {
  size: number;
  job: "decodeLzwStretch" | "decodeLz78Stretch";
}

/** Which of the kernel's functions a dictionary coder calls. */
export interface Method {
  alphabet: Uint8Array;
  start(exports: Exports, encoding: boolean): void;
  encode: "encodeLzw" | "encodeLz78";
  finish: "finishLzw" | "finishLz78";
  decode: "decodeLzw" | "decodeLz78";
  stretch?: Stretch;
}

export const LZ78_METHOD: Method = {
  alphabet: new Uint8Array(0),
  start: ({ startLz78 }, encoding) => startLz78(encoding),
  encode: "encodeLz78",
  finish: "finishLz78",
  decode: "decodeLz78",
  // The 65,533 pairs between two resets happen to fill a whole number of bytes.
  stretch: { size: 188_411, job: "decodeLz78Stretch" },
};

export function lzwMethod({ codeBits, alphabet, whenFull }: LzwRules): Method {
  const resets = whenFull === "reset";
  const size = 2 * (2 ** 16 + 1 - alphabet.length);
  return {
    alphabet,
    start: ({ startLzw }, encoding) => startLzw(codeBits, alphabet.length, resets, encoding),
    encode: "encodeLzw",
    finish: "finishLzw",
    decode: "decodeLzw",
    stretch: resets && codeBits === 16 ? { size, job: "decodeLzwStretch" } : undefined,
  };
}

function loadAlphabet(kernel: Kernel<Exports>, { alphabet }: Method): void {
  kernel.bytes(kernel.exports.ALPHABET, 256).set(alphabet);
}

function start(method: Method, encoding: boolean): Kernel<Exports> {
  const kernel = Kernel.borrow<Exports>();
  loadAlphabet(kernel, method);
  method.start(kernel.exports, encoding);
  return kernel;
}

/** Turns bytes into codes, LSB-first. For LZW, every byte must be in the alphabet. */
export class PhrasePacker {
  /** After `finish`, whether the codes ended exactly on a byte boundary. */
  endedOnBoundary = false;
  readonly #kernel: Kernel<Exports>;
  readonly #method: Method;

  constructor(method: Method) {
    this.#kernel = start(method, true);
    this.#method = method;
  }

  *push(bytes: Uint8Array): Generator<Uint8Array, void> {
    const encode = this.#kernel.exports[this.#method.encode];
    for (const piece of pieces(bytes)) yield this.#kernel.output(encode(this.#kernel.load(piece)));
  }

  /** The last codes, padded with zeros to a whole byte. */
  finish(): Uint8Array {
    const { encodedTail, [this.#method.finish]: finish } = this.#kernel.exports;
    const whole = this.#kernel.output(finish());
    this.endedOnBoundary = encodedTail() < 0;
    this.#kernel.release();
    return concatBytes(this.endedOnBoundary ? [whole] : [whole, Uint8Array.of(encodedTail())]);
  }
}

/** Turns codes back into bytes, a bounded amount at a time. */
export class PhraseUnpacker {
  /** How many bits the codes decoded so far took. */
  bitsUsed = 0;
  readonly #wanted: number;
  #made = 0;
  readonly #kernel: Kernel<Exports>;
  readonly #method: Method;
  /** The bytes that hold the start of a code which the next chunk finishes. */
  #carried: Uint8Array = new Uint8Array(0);

  constructor(method: Method, wanted = Infinity) {
    this.#kernel = start(method, false);
    this.#method = method;
    this.#wanted = wanted;
  }

  /** Decoding stops once this is 0 or less. */
  get remaining(): number {
    return this.#wanted - this.#made;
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
    const { decodedBits, [this.#method.decode]: decode, INBOX } = this.#kernel.exports;
    for (const piece of pieces(bytes)) {
      if (this.stopped) return;
      const end = this.#kernel.load(this.#carried) + this.#kernel.load(piece, this.#carried.length);
      let position = this.bitsUsed % 8;
      while (!this.stopped) {
        const length = decode(position, end * 8, Math.min(this.remaining, 2 ** 30));
        if (length === 0) break;
        this.bitsUsed += decodedBits() - position;
        position = decodedBits();
        this.#made += length;
        yield this.#kernel.output(length);
      }
      this.#carried = this.#kernel.bytes(INBOX, end).slice(position >> 3);
    }
  }

  /**
   * Decodes until it has `stopped`, and shows each run of output to `inspect`. `where` describes a
   * cut at the present place. Returns the last piece read, whose end may not have been used.
   */
  *decodeAll(
    input: Input,
    where: () => string,
    inspect: (bytes: Uint8Array) => void = () => {},
  ): Steps<Uint8Array> {
    const start = input.offset;
    const { stretch } = this.#method;
    const work = stretch && this.#blockWork(stretch, inspect);
    const period = stretch?.size ?? Infinity;
    let piece: Uint8Array = new Uint8Array(0);
    while (!this.stopped) {
      const done = (input.offset - start) % period;
      if (work && done === 0) yield* input.inBlocks(work);
      piece = yield* input.require(where(), period - done);
      for (const bytes of this.push(piece)) {
        inspect(bytes);
        yield bytes;
      }
    }
    return piece;
  }

  finish(): void {
    this.#kernel.release();
  }

  /** A block runs from one reset to the next, so it leaves the dictionary as it finds it. */
  #blockWork(
    { size: blockSize, job }: Stretch,
    inspect: (bytes: Uint8Array) => void,
  ): BlockWork<Exports> {
    return {
      job,
      blockSize,
      originalSize: Number.isFinite(this.remaining) ? this.remaining : undefined,
      prepare: (kernel) => loadAlphabet(kernel, this.#method),
      argumentAt: () => this.#method.alphabet.length,
      accept: ({ kernel, bytes, result }) => {
        if (bytes.length < blockSize || result < 0 || result >= this.remaining) return undefined;
        this.bitsUsed += blockSize * 8;
        this.#made += result;
        const output = kernel.output(result);
        inspect(output);
        return [output];
      },
    };
  }
}
