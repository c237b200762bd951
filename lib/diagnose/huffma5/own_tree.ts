// Finds the tree that an encoder used for one input, where no known rule gives it.

import { commonPrefixLength } from "../../bits/bytes.ts";
import type { Codes } from "../../coding/huffman_tree.ts";
import { remembered } from "../../collections.ts";
import type { Coded } from "../catalogue/known_mistake.ts";
import { spellAll } from "./mistaken_code.ts";
import { countsOf, headerSizeOf, type Huffma5Mistakes } from "./mistaken_encoder.ts";
import { recoverCodes } from "./recover.ts";
import { differsOnlyByTies } from "./ties.ts";

/** How far a tree may be from the format's: by its ties, by anything that is optimal, or at will. */
export type TreeFreedom = "ties" | "optimal" | "any";

const MOST_CANDIDATES = 48;

/** For each output, the searches so far: most other mistakes leave its codes as they are. */
const searchesOf = remembered(() => new Map<string, { found: Codes[]; rest: Iterator<Codes> }>());

/** Goes through what the search has found before, and then lets it go on. */
function* resume(output: Uint8Array, key: string, search: Iterator<Codes>): Generator<Codes, void> {
  const ofOutput = searchesOf(output);
  if (!ofOutput.has(key)) ofOutput.set(key, { found: [], rest: search });
  const { found, rest } = ofOutput.get(key)!;
  yield* found;
  for (let next = rest.next(); !next.done; next = rest.next()) {
    found.push(next.value);
    yield next.value;
  }
}

/** The trees that may have given the output's codes, as options of the mistaken encoder. */
export function* ownTrees(
  { fed, options, bytes }: Coded<Huffma5Mistakes>,
  output: Uint8Array,
  freedom: TreeFreedom,
): Generator<Huffma5Mistakes, void> {
  const { secondPass, absentSymbols, isTreeMiscounted, codeLimit, accumulatorBits } = options;
  const headerSize = headerSizeOf(options);
  const agreed = commonPrefixLength(bytes, output);
  if (agreed < headerSize || agreed === output.length) return;
  if (agreed === bytes.length && freedom !== "any") return;
  // The recovery needs each counted byte to be coded in full, and no other leaf.
  if (absentSymbols || isTreeMiscounted || codeLimit || accumulatorBits) return;
  if (secondPass && secondPass(fed).length !== fed.length) return;

  const { msbFirst, reversedCodes = false, swappedChildren } = options;
  const payload = output.subarray(headerSize);
  for (const isOptimal of freedom === "any" ? [true, false] : [true]) {
    const key = [isOptimal, fed.length, headerSize, !msbFirst, reversedCodes].join();
    const search = recoverCodes(fed, payload, options, isOptimal);
    yield* resume(output, key, search.take(MOST_CANDIDATES))
      .map((codes) => ({ paths: spellAll(codes, { swappedChildren }) }))
      .filter(({ paths }) => freedom !== "ties" || differsOnlyByTies(countsOf(fed), paths));
  }
}
