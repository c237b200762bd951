// Finds the tree that an encoder used for one input, where no known rule gives it.

import { commonPrefixLength } from "../../bits/bytes.ts";
import { codedBits, type Codes } from "../../coding/huffman_tree.ts";
import { countBytes } from "../../formats/reference/stages.ts";
import { MISREADINGS } from "../misreadings.ts";
import { mirror } from "../raw_bits.ts";
import { CodedInput } from "./coded_input.ts";
import { spellAll } from "./mistaken_code.ts";
import { encode, headerSizeOf, type Huffma5Mistakes } from "./mistaken_encoder.ts";
import { CodeRecovery } from "./recover.ts";
import { differsOnlyByTies } from "./ties.ts";

/** How far a tree may be from the format's: by its ties, by anything that is optimal, or at will. */
export type TreeFreedom = "ties" | "optimal" | "any";

const MOST_CANDIDATES = 24;

/** Whether the paths leave no branch unused, as those of a tree that was built by merging do. */
function isComplete(paths: Codes): boolean {
  return paths.reduce((sum, path) => path === undefined ? sum : sum + 2 ** -path.length, 0) === 1;
}

function* candidates(
  coded: CodedInput,
  payload: Uint8Array,
  mistakes: Huffma5Mistakes,
  freedom: TreeFreedom,
): Generator<Codes, void> {
  if (coded.appearance.length < 2) return;
  const { msbFirst, reversedCodes = false, swappedChildren, tail } = mistakes;
  const bytes = msbFirst ? mirror(payload) : payload;
  const optimalBits = codedBits(coded.counts, coded.paths());
  const searches = [
    { hasQuotas: true, bits: optimalBits },
    // The quotas of optimal lengths are sampled, so this search also finds what they miss.
    { hasQuotas: false, bits: freedom === "any" ? 8 * payload.length : optimalBits },
  ];
  for (const { hasQuotas, bits } of searches) {
    const trusted = tail === "dropped" || tail === "wrong-end" ? bits - bits % 8 : bits;
    if (trusted > 8 * payload.length || bits < optimalBits) continue;
    if (payload.length > bits / 8 + 2) continue;
    yield* new CodeRecovery(coded, hasQuotas).candidates(bytes, bits, trusted, reversedCodes)
      .filter(isComplete)
      .map((codes) => spellAll(codes, { swappedChildren }))
      .filter((paths) => freedom !== "ties" || differsOnlyByTies(coded.counts, paths))
      .take(MOST_CANDIDATES);
  }
}

/** Remembers the trees found for each output, since most other mistakes leave them as they are. */
export class OwnTrees {
  readonly #found = new WeakMap<Uint8Array, Map<string, Codes | undefined>>();

  /** What the encoder writes with the tree that fits `output` best: the format's, if none does. */
  encode(
    input: Uint8Array,
    output: Uint8Array,
    mistakes: Huffma5Mistakes,
    freedom: TreeFreedom,
  ): Uint8Array {
    const usual = encode(input, mistakes);
    const { misreading, secondPass, absentSymbols, miscount, codeLimit, accumulatorBits } =
      mistakes;
    const bytes = misreading ? MISREADINGS[misreading](input) : input;
    // The recovery needs each counted byte to be coded in full, and no other leaf.
    const isPlain = !absentSymbols && !miscount && !codeLimit && !accumulatorBits &&
      (secondPass?.(bytes) ?? bytes).length === bytes.length;
    const headerSize = headerSizeOf(mistakes);
    const agreed = commonPrefixLength(usual, output);
    if (!isPlain || agreed < headerSize || agreed === output.length) return usual;

    const { msbFirst, reversedCodes, swappedChildren, tail } = mistakes;
    const key = [freedom, bytes.length, headerSize, msbFirst, reversedCodes, swappedChildren, tail]
      .join();
    if (!this.#found.has(output)) this.#found.set(output, new Map());
    const found = this.#found.get(output)!;
    if (!found.has(key)) {
      const coded = new CodedInput(bytes, countBytes(bytes));
      const trees = candidates(coded, output.subarray(headerSize), mistakes, freedom);
      let [best, most]: [Codes | undefined, number] = [undefined, agreed];
      for (const paths of agreed === usual.length && freedom !== "any" ? [] : trees) {
        const encoded = encode(input, { ...mistakes, paths });
        const length = commonPrefixLength(encoded, output);
        if (length > most) [best, most] = [paths, length];
        if (length === encoded.length) break;
      }
      found.set(key, best);
    }
    const paths = found.get(key);
    return paths ? encode(input, { ...mistakes, paths }) : usual;
  }
}
