// Finds the tree that an encoder used for one input, where no known rule gives it.

import { commonPrefixLength, startsWith } from "../../bits/bytes.ts";
import { codedBits, type Codes } from "../../coding/huffman_tree.ts";
import { countBytes } from "../../formats/reference/stages.ts";
import { MISREADINGS } from "../misreadings.ts";
import { mirror } from "../raw_bits.ts";
import { CodedInput } from "./coded_input.ts";
import { spellAll } from "./mistaken_code.ts";
import { encode, type Huffma5Mistakes } from "./mistaken_encoder.ts";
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
  const { msbFirst, reversedCodes = false, swappedChildren, tail } = mistakes;
  const bytes = msbFirst ? mirror(payload) : payload;
  const optimalBits = codedBits(coded.counts, coded.paths());
  const searches = [{ isOptimal: true, bits: optimalBits }];
  if (freedom === "any") searches.push({ isOptimal: false, bits: 8 * payload.length });
  for (const { isOptimal, bits } of searches) {
    const trusted = tail === "dropped" || tail === "wrong-end" ? bits - bits % 8 : bits;
    if (trusted > 8 * payload.length || bits < optimalBits) continue;
    if (isOptimal && payload.length > bits / 8 + 2) continue;
    yield* new CodeRecovery(coded, isOptimal).candidates(bytes, bits, trusted, reversedCodes)
      .filter(isComplete)
      .map((codes) => spellAll(codes, { swappedChildren }))
      .filter((paths) => freedom !== "ties" || differsOnlyByTies(coded.counts, paths))
      .take(MOST_CANDIDATES);
  }
}

/** What the encoder writes with the tree that fits `output` best: the format's, if none does. */
export function encodeWithOwnTree(
  input: Uint8Array,
  output: Uint8Array,
  mistakes: Huffma5Mistakes,
  freedom: TreeFreedom,
): Uint8Array {
  const usual = encode(input, mistakes);
  const header = encode(input, {
    ...mistakes,
    secondPass: () => new Uint8Array(0),
    tail: undefined,
  });
  const { misreading, secondPass, absentSymbols, miscount, codeLimit } = mistakes;
  const bytes = misreading ? MISREADINGS[misreading](input) : input;
  // The recovery needs each counted byte to be coded in full, and no other leaf.
  const isPlain = !absentSymbols && !miscount && !codeLimit &&
    (secondPass?.(bytes) ?? bytes).length === bytes.length;
  if (!isPlain || !startsWith(output, header) || startsWith(usual, output)) return usual;
  const coded = new CodedInput(bytes, countBytes(bytes));
  if (coded.appearance.length < 2) return usual;
  let best = usual;
  for (const paths of candidates(coded, output.subarray(header.length), mistakes, freedom)) {
    const encoded = encode(input, { ...mistakes, paths });
    if (commonPrefixLength(encoded, output) > commonPrefixLength(best, output)) best = encoded;
    if (startsWith(output, best)) break;
  }
  return best;
}
