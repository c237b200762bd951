interface Word {
  readonly parent: Word | undefined;
  readonly byte: number;
  readonly length: number;
}

const EMPTY: Word = { parent: undefined, byte: 0, length: 0 };

/**
 * A decoder's dictionary: the bytes that each code stands for.
 *
 * @example
 * ```ts
 * import { deepStrictEqual } from "node:assert/strict";
 *
 * const words = new WordTable();
 * words.set(2, Uint8Array.of(97));
 * words.extend(3, 2, 98);
 * deepStrictEqual(words.get(3), Uint8Array.of(97, 98));
 * ```
 */
export class WordTable {
  // A word links to its parent, so a table of long words takes no more room than one of short ones.
  readonly #words = new Map<number, Word>();

  /** Defines `code` as these bytes. */
  set(code: number, bytes: Uint8Array): void {
    this.#words.set(code, bytes.reduce(append, EMPTY));
  }

  /** Defines `code` as the word of `parent` followed by `byte`. */
  extend(code: number, parent: number, byte: number): void {
    const word = this.#words.get(parent);
    if (!word) throw new RangeError(`Cannot extend code ${parent}: it is not defined`);
    this.#words.set(code, append(word, byte));
  }

  /** Whether the code is defined. */
  has(code: number): boolean {
    return this.#words.has(code);
  }

  /** The code's bytes, if it is defined. */
  get(code: number): Uint8Array | undefined {
    let word = this.#words.get(code);
    if (!word) return undefined;
    const bytes = new Uint8Array(word.length);
    for (; word.parent; word = word.parent) bytes[word.length - 1] = word.byte;
    return bytes;
  }

  /** How many codes are defined. */
  get size(): number {
    return this.#words.size;
  }

  /** Forgets every code. */
  clear(): void {
    this.#words.clear();
  }
}

function append(parent: Word, byte: number): Word {
  return { parent, byte, length: parent.length + 1 };
}
