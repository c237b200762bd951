/** The symbol that ends an adaptive stream. Bytes are the symbols 0 to 255. */
export const EOF = 256;

const LEAVES = 257;
const ROOT = 2 * LEAVES - 2;

/**
 * A Huffman code that follows the symbols seen so far, as in the `adaptive` format. An encoder and
 * a decoder each keep one. It rebuilds its tree only when a new weight makes or breaks a tie.
 *
 * @example
 * ```ts
 * import { strictEqual } from "node:assert/strict";
 *
 * const decoder = new AdaptiveModel();
 * const symbols = new AdaptiveModel().encode(97).map((bit) => decoder.decodeBit(bit));
 * strictEqual(symbols.at(-1), 97);
 * ```
 */
export class AdaptiveModel {
  // Nodes are numbered by rank: the order in which the heap gave them up. So weights never fall as
  // rank rises, siblings are 2n and 2n + 1, and the even one has bit 1.
  readonly #weights = new Float64Array(ROOT + 1);
  /** For each pair of siblings, their parent's rank. */
  readonly #parents = new Uint16Array(LEAVES - 1);
  /** For each rank, its symbol, or LEAVES + the number of the pair below it. */
  readonly #contents = new Uint16Array(ROOT + 1);
  readonly #leafRanks = Uint16Array.from({ length: LEAVES }, (_, symbol) => symbol);
  readonly #heapWeights = new Float64Array(LEAVES + 1);
  readonly #heapContents = new Uint16Array(LEAVES + 1);
  /** Where the bits decoded so far have led. */
  #at = ROOT;

  constructor() {
    this.#weights[EOF] = 1;
    this.#rebuild();
  }

  /** The symbol's present code, root edge first. The model then counts the symbol. */
  encode(symbol: number): number[] {
    const bits = new Uint8Array(LEAVES);
    return Array.from(bits.subarray(0, this.encodeInto(symbol, bits))).reverse();
  }

  /** Like `encode`, into an array of 256 or more, leaf edge first. Returns the code's length. */
  encodeInto(symbol: number, bits: Uint8Array): number {
    if (this.#leafRanks[symbol] === undefined) {
      throw new RangeError(`Cannot encode ${symbol}: symbols run from 0 to ${EOF}`);
    }
    let length = 0;
    for (let rank = this.#leafRanks[symbol]; rank !== ROOT; rank = this.#parents[rank >> 1]) {
      bits[length++] = ~rank & 1;
    }
    this.#count(symbol);
    return length;
  }

  /** Takes one bit. If it completes a code, counts that symbol and returns it. */
  decodeBit(bit: number): number | undefined {
    this.#at = 2 * (this.#contents[this.#at] - LEAVES) + (~bit & 1);
    const content = this.#contents[this.#at];
    if (content >= LEAVES) return undefined;
    this.#at = ROOT;
    this.#count(content);
    return content;
  }

  #count(symbol: number): void {
    const weights = this.#weights;
    let changesTie = false;
    let below = -1;
    for (let rank = this.#leafRanks[symbol]; rank !== ROOT;) {
      const parent = this.#parents[rank >> 1];
      const weight = weights[rank]++;
      // Nodes on the path grow together, so they keep their order among themselves.
      if (rank > 0 && rank - 1 !== below && weights[rank - 1] === weight) changesTie = true;
      if (weights[rank + 1] <= (rank + 1 === parent ? weight : weight + 1)) changesTie = true;
      below = rank;
      rank = parent;
    }
    weights[ROOT]++;
    if (changesTie) this.#rebuild();
  }

  #rebuild(): void {
    const weights = this.#weights;
    let size = 0;
    for (let symbol = 0; symbol < LEAVES; symbol++) {
      this.#moveUp(++size, weights[this.#leafRanks[symbol]], symbol);
    }
    for (let pair = 0; pair < LEAVES - 1; pair++) {
      this.#popTo(2 * pair, size--);
      this.#popTo(2 * pair + 1, size--);
      this.#moveUp(++size, weights[2 * pair] + weights[2 * pair + 1], LEAVES + pair);
    }
    this.#popTo(ROOT, size);
  }

  // The heap's slots count from 1 here, so the children of a slot are 2n and 2n + 1.
  #moveUp(hole: number, weight: number, content: number): void {
    const weights = this.#heapWeights;
    const contents = this.#heapContents;
    for (; hole > 1 && weights[hole >> 1] >= weight; hole >>= 1) {
      weights[hole] = weights[hole >> 1];
      contents[hole] = contents[hole >> 1];
    }
    weights[hole] = weight;
    contents[hole] = content;
  }

  #popTo(rank: number, size: number): void {
    const weights = this.#heapWeights;
    const contents = this.#heapContents;
    const content = contents[1];
    this.#weights[rank] = weights[1];
    this.#contents[rank] = content;
    if (content < LEAVES) this.#leafRanks[content] = rank;
    else this.#parents[content - LEAVES] = rank;

    const lastWeight = weights[size];
    // The freed slot can then stand in for a missing right child, and never be the lighter.
    weights[size] = Infinity;
    let hole = 1;
    for (let child = 2; child < size; child = 2 * hole) {
      child += +(weights[child + 1] < weights[child]);
      weights[hole] = weights[child];
      contents[hole] = contents[child];
      hole = child;
    }
    this.#moveUp(hole, lastWeight, contents[size]);
  }
}
