// The tuned loops of the adaptive format.

import { Kernel } from "./kernels/kernel.ts";

interface Exports {
  startAdaptive(): void;
  encodeAdaptive(length: number): number;
  finishAdaptive(): number;
  decodeAdaptive(length: number): number;
  adaptiveEnd(): number;
}

/** Codes one stream in one direction. Each output is valid until the next call. */
export class AdaptiveCoder {
  readonly #kernel = Kernel.borrow<Exports>();

  constructor() {
    this.#kernel.exports.startAdaptive();
  }

  encode(piece: Uint8Array): Uint8Array {
    return this.#kernel.output(this.#kernel.exports.encodeAdaptive(this.#kernel.load(piece)));
  }

  /** The EOF symbol, padded with zeros to a whole byte. */
  encodeEof(): Uint8Array {
    return this.#kernel.output(this.#kernel.exports.finishAdaptive());
  }

  /** Decodes a piece up to any EOF. With an EOF, `rest` is what follows it in the piece. */
  decode(piece: Uint8Array): { output: Uint8Array; rest?: Uint8Array } {
    const { adaptiveEnd, decodeAdaptive } = this.#kernel.exports;
    const output = this.#kernel.output(decodeAdaptive(this.#kernel.load(piece)));
    return adaptiveEnd() < 0 ? { output } : { output, rest: piece.subarray(adaptiveEnd()) };
  }

  finish(): void {
    this.#kernel.release();
  }
}
