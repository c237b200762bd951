import { hexByte } from "../bits/bytes.ts";
import {
  lzwMethod,
  type LzwRules,
  PhrasePacker,
  PhraseUnpacker,
} from "../coding/dictionary_kernel.ts";
import { TruncatedError } from "../errors.ts";
import { LZW_RULES } from "../formats/hc/layout.ts";
import { undefinedCode } from "../formats/undefined_code.ts";
import { ChunkCoder } from "./chunk_coder.ts";

/** A variant of LZW. An encoder and its decoder must be given the same one. */
export interface LzwOptions {
  /** The width of every code, from 9 to 16. The default is 12. */
  codeBits?: number;
  /** The byte values that take the first codes, in order. The default is all 256. */
  alphabet?: Uint8Array;
  /** Whether a full dictionary stays as it is (the default), or goes back to the alphabet. */
  whenFull?: "freeze" | "reset";
}

function rulesOf(
  { codeBits = LZW_RULES.codeBits, alphabet = LZW_RULES.alphabet, whenFull = LZW_RULES.whenFull }:
    LzwOptions,
): LzwRules {
  if (!Number.isInteger(codeBits) || codeBits < 9 || codeBits > 16) {
    throw new RangeError(`Cannot use codes of ${codeBits} bits: the width must be from 9 to 16`);
  }
  if (new Set(alphabet).size !== alphabet.length) {
    throw new RangeError("Cannot use the alphabet: a byte stands in it twice");
  }
  if (whenFull !== "freeze" && whenFull !== "reset") {
    throw new RangeError(`Cannot ${whenFull} a full dictionary: use "freeze" or "reset"`);
  }
  return { codeBits, alphabet, whenFull };
}

/**
 * Turns bytes into LZW codes of one width, packed LSB-first.
 *
 * @example
 * ```ts
 * import { deepStrictEqual } from "node:assert/strict";
 *
 * const encoder = new LzwEncoder({ codeBits: 16 });
 * const codes = [...encoder.push(Uint8Array.of(7, 7, 7)), ...encoder.finish()];
 * deepStrictEqual(codes, [7, 0, 0, 1]);
 * ```
 */
export class LzwEncoder extends ChunkCoder {
  readonly #packer: PhrasePacker;
  readonly #alphabet: Set<number>;

  /** Throws a `RangeError` if an option is out of range. */
  constructor(options: LzwOptions = {}) {
    super();
    const rules = rulesOf(options);
    this.#alphabet = new Set(rules.alphabet);
    this.#packer = new PhrasePacker(lzwMethod(rules));
  }

  /** Packs the code of each phrase that these bytes complete. */
  protected code(bytes: Uint8Array): Iterable<Uint8Array> {
    const stray = this.#alphabet.size < 256 ? bytes.find((b) => !this.#alphabet.has(b)) : undefined;
    if (stray !== undefined) {
      throw new RangeError(`Cannot encode byte ${hexByte(stray)}: it is not in the alphabet`);
    }
    return this.#packer.push(bytes);
  }

  /** Packs the last phrase's code, and pads the last byte. */
  protected end(): Uint8Array {
    return this.#packer.finish();
  }
}

/** Reads what an {@linkcode LzwEncoder} with the same options wrote. */
export class LzwDecoder extends ChunkCoder {
  readonly #unpacker: PhraseUnpacker;
  #bytesRead = 0;

  /** Throws a `RangeError` if an option is out of range. */
  constructor(options: LzwOptions = {}) {
    super();
    this.#unpacker = new PhraseUnpacker(lzwMethod(rulesOf(options)));
  }

  /** Gives the phrase of each code that these bytes complete. */
  protected *code(bytes: Uint8Array): Iterable<Uint8Array> {
    this.#bytesRead += bytes.length;
    yield* this.#unpacker.push(bytes);
    const { bitsUsed, refusedCode } = this.#unpacker;
    if (refusedCode !== undefined) throw undefinedCode(Math.floor(bitsUsed / 8), refusedCode);
  }

  /** Throws a `TruncatedError` if the input ends inside a code. */
  protected end(): Uint8Array {
    this.#unpacker.finish();
    if (this.#bytesRead * 8 - this.#unpacker.bitsUsed >= 8) {
      throw new TruncatedError(this.#bytesRead, "inside a code");
    }
    return new Uint8Array(0);
  }
}
