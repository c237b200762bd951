import type { Phrase } from "../formats/reference/phrase.ts";

/** Counts the bytes in phrases without spelling them out, as a small file can hold gigabytes. */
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

  /** Adds to the counts. Call it before the codes get new meanings, and at the end. */
  settle(): void {
    // A phrase's parent has a lower code, and is used each time that the phrase is.
    for (let code = this.#phrases.length - 1; code >= 0; code--) {
      const phrase = this.#phrases[code];
      if (!phrase) continue;
      this.#counts[phrase.last] += this.#uses[code];
      if (phrase.parent) this.#uses[phrase.parent.code] += this.#uses[code];
    }
    this.#uses.fill(0);
  }
}
