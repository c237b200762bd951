import type { Phrase } from "../formats/reference/phrase.ts";

/**
 * Counts each byte value in the phrases that a file uses. It counts the uses of each phrase instead
 * of going through its bytes, because a small file can decode to gigabytes.
 */
export class PhraseCounter {
  readonly #counts: number[];
  readonly #phrases: (Phrase | undefined)[] = [];
  readonly #uses = new Float64Array(2 ** 16);

  constructor(counts: number[]) {
    this.#counts = counts;
  }

  define(phrase: Phrase): void {
    this.#phrases[phrase.code] = phrase;
  }

  use(phrase: Phrase): void {
    this.#uses[phrase.code]++;
  }

  /** Turns the uses so far into counts of bytes. Call it at each reset, and at the end. */
  flush(): void {
    // Each use of a phrase is its last byte plus a use of its parent, whose code is lower.
    for (let code = this.#phrases.length - 1; code >= 0; code--) {
      const phrase = this.#phrases[code];
      if (!phrase) continue;
      this.#counts[phrase.last] += this.#uses[code];
      if (phrase.parent) this.#uses[phrase.parent.code] += this.#uses[code];
    }
    this.#uses.fill(0);
  }
}
