import type { LzwRules } from "../../coding/dictionary_kernel.ts";
import type { Observer } from "./observer.ts";
import { makePhrase, type Phrase } from "./phrase.ts";

/** The textbook LZW decoder, which learns each phrase one code later than the encoder did. */
export class LzwDictionary {
  readonly #rules: LzwRules;
  readonly #observer: Observer;
  readonly #phrases: Phrase[] = [];
  readonly #capacity: number;
  #previous: Phrase | undefined;

  constructor(rules: LzwRules, observer: Observer) {
    this.#rules = rules;
    this.#observer = observer;
    this.#capacity = 2 ** rules.codeBits;
    for (const byte of rules.alphabet) this.#define(undefined, byte);
  }

  /** Takes the file's next code, and gives its phrase; undefined if no phrase has that code. */
  take(code: number): Phrase | undefined {
    const phrases = this.#phrases;
    const previous = this.#previous;
    if (phrases.length < this.#capacity) {
      // The new phrase is the previous one plus the first byte of this one. If this one is the new
      // phrase itself, it starts as the previous one does.
      const source = code === phrases.length ? previous : phrases[code];
      if (previous && source) this.#define(previous, source.first);
    } else if (this.#rules.whenFull === "reset") {
      phrases.length = this.#rules.alphabet.length;
      this.#observer.full?.("reset");
    }
    return this.#previous = phrases[code];
  }

  #define(parent: Phrase | undefined, byte: number): void {
    const phrase = makePhrase(this.#phrases.length, parent, byte);
    this.#phrases.push(phrase);
    this.#observer.define?.(phrase);
    if (this.#phrases.length === this.#capacity && this.#rules.whenFull === "freeze") {
      this.#observer.full?.("freeze");
    }
  }
}
