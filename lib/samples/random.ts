// Seeded random numbers. The suite's inputs are made from these, so a seed's numbers never change.

/** Marsaglia's xorshift32. Each call gives the next unsigned 32-bit state; the seed must not be 0. */
export function xorshift32(seed: number): () => number {
  let state = seed;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
}

/** Random choices that are the same on every machine for one seed, which may be any whole number. */
export class Random {
  readonly #next: () => number;

  constructor(seed: number) {
    // Neighbouring seeds would otherwise start with nearly the same numbers.
    this.#next = xorshift32(Math.imul(seed ^ seed >>> 15, 0x9e3779b1) || 1);
  }

  /** A whole number that is at least 0 and less than `bound`. */
  below(bound: number): number {
    return Math.floor(this.#next() / 2 ** 32 * bound);
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  bytes(length: number): Uint8Array {
    return Uint8Array.from({ length }, () => this.below(256));
  }
}
