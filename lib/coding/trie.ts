/**
 * An encoder's dictionary: phrases known by their codes, each one byte longer than its parent.
 *
 * @example
 * ```ts
 * import { strictEqual } from "node:assert/strict";
 *
 * const trie = new Trie();
 * trie.add(1, 97, 2);
 * strictEqual(trie.child(1, 97), 2);
 * ```
 */
export class Trie {
  readonly #children = new Map<number, number>();

  /** The code of the phrase `parent` followed by `byte`, if it has one. */
  child(parent: number, byte: number): number | undefined {
    return this.#children.get(parent * 256 + byte);
  }

  /** Gives `code` to the phrase `parent` followed by `byte`. */
  add(parent: number, byte: number, code: number): void {
    this.#children.set(parent * 256 + byte, code);
  }

  /** How many phrases have been added. */
  get size(): number {
    return this.#children.size;
  }

  /** Forgets every phrase. */
  clear(): void {
    this.#children.clear();
  }
}
