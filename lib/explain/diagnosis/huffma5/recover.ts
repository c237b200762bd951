// Recovers an unknown optimal code from the input and the payload. Where a byte first appears,
// the only thing to guess is its code's length; its later appearances check the guess.

import { buildHuffmanTree, type Codes, codesOf } from "../../../coding/huffman_tree.ts";
import { countBytes } from "../../../formats/huffma5/reference_encoder.ts";
import { bitAt, bitText } from "../raw_bits.ts";
import type { Source } from "./source.ts";

const MOST_GUESSES = 40_000;
/** How many codes are checked after each guess. The caller checks them all at the end. */
const CHECKED = 48;
const SAMPLED_TREES = 8;

/** For each count, how many of its bytes at most have each length in an optimal code. */
function lengthQuotas({ treeCounts, appearance }: Source): Map<number, number[]> {
  const quotas = new Map<number, number[]>();
  for (let sample = 0; sample < SAMPLED_TREES; sample++) {
    // The oldest and the newest first give the flattest and the deepest tree; others lie between.
    const factor = [1, -1][sample] ?? Math.imul(sample, 0x9e3779b1);
    const paths = codesOf(buildHuffmanTree(treeCounts, {
      winsTie: (a, b) => Math.imul(a.order, factor) < Math.imul(b.order, factor),
    }));
    for (const [count, bytes] of Map.groupBy(appearance, (byte) => treeCounts[byte])) {
      const quota = quotas.get(count) ?? [];
      for (const [length, { length: size }] of Map.groupBy(bytes, (byte) => paths[byte]!.length)) {
        quota[length] = Math.max(quota[length] ?? 0, size);
      }
      quotas.set(count, quota);
    }
  }
  return quotas;
}

function* completions(known: string, length: number): Generator<string, void> {
  if (known.length === length) return yield known;
  yield* completions(`${known}0`, length);
  yield* completions(`${known}1`, length);
}

export class CodeRecovery {
  readonly #source: Source;
  readonly #quotas: Map<number, number[]>;
  /** The counts from each first appearance up to the next, where that is too far to walk. */
  readonly #stretchCounts: number[][] = [];

  constructor(source: Source) {
    this.#source = source;
    this.#quotas = lengthQuotas(source);
  }

  /**
   * Prefix codes that agree with samples of the payload's first `trusted` bits, and make `bits`
   * bits of the input. With `reversed`, the payload has them leaf first.
   */
  *candidates(
    payload: Uint8Array,
    bits: number,
    trusted: number,
    reversed: boolean,
  ): Generator<Codes, void> {
    const { bytes, appearance, firstOffsets, treeCounts } = this.#source;
    const quotas = structuredClone(this.#quotas);
    const written = new Array<string>(256).fill("");
    const paths: string[] = [];
    let guesses = 0;

    /** Where the next new byte's code starts; -1 if the codes on the way do not agree. */
    const advance = (rank: number, start: number): number => {
      const [from, to] = [firstOffsets[rank], firstOffsets[rank + 1] ?? bytes.length];
      let position = start;
      for (let i = from; i < Math.min(to, from + CHECKED); i++) {
        const code = written[bytes[i]];
        for (let j = 0; j < code.length; j++, position++) {
          if (position < trusted && (code.charCodeAt(j) & 1) !== bitAt(payload, position)) {
            return -1;
          }
        }
      }
      if (to - from <= CHECKED) return position;
      const counts = this.#stretchCounts[rank] ??= countBytes(bytes.subarray(from, to));
      return counts.reduce((sum, count, byte) => sum + count * written[byte].length, start);
    };

    function* guess(rank: number, position: number): Generator<Codes, void> {
      const byte = appearance[rank];
      if (byte === undefined) {
        if (position === bits) yield written.map((_, byte) => paths[appearance.indexOf(byte)]);
        return;
      }
      const quota = quotas.get(treeCounts[byte])!;
      const lengths = [...quota.keys()].filter((length) => quota[length] > 0);
      for (const length of lengths.sort((a, b) => quota[b] - quota[a])) {
        if (position + length > bits) continue;
        const known = bitText(payload, position, Math.min(length, trusted - position));
        for (const code of completions(known, length)) {
          if (guesses++ > MOST_GUESSES) return;
          const path = reversed ? [...code].reverse().join("") : code;
          written[byte] = code;
          const next = advance(rank, position);
          if (next < 0 || paths.some((other) => other.startsWith(path) || path.startsWith(other))) {
            continue;
          }
          paths.push(path);
          quota[length]--;
          yield* guess(rank + 1, next);
          quota[length]++;
          paths.pop();
        }
      }
    }
    yield* guess(0, 0);
  }
}
