// The trigger of a fault at the end of the coded data: how full its last byte is.

import { buildHuffmanTree, codedBits, codesOf } from "../../../coding/huffman_tree.ts";
import { remembered } from "../../../collections.ts";
import { runsOf, shuffle, someLetters } from "../../../samples/makers.ts";
import { Random } from "../../../samples/random.ts";
import type { Property, TriggerEvidence } from "./evidence.ts";
import { countsOf, FAMILIES } from "./inputs.ts";

const bitsOf = remembered((input) =>
  codedBits(countsOf(input), codesOf(buildHuffmanTree(countsOf(input))))
);

/** A plain input with no ties, whose codes add up to this many bits, modulo 8. */
function leaving(spare: number, variant: number): Uint8Array {
  const rare = [[2], [1, 3], [2, 5]][variant % FAMILIES];
  // The commonest byte has a code of 1 bit, and the others of 1 or 2.
  const rareBits = rare.length * rare.reduce((sum, count) => sum + count);
  const common = 16 + 48 * (variant % 2) + (spare - rareBits + 64) % 8;
  const random = new Random(8 * variant + spare + 1);
  return shuffle(runsOf(someLetters(random), [common, ...rare]), random);
}

function padding(isWhole: boolean): Property {
  const fill = isWhole ? "fill their last byte exactly" : "leave their last byte partly empty";
  return {
    id: "compressed-size",
    file: `a file whose codes ${fill} (their bits are ${isWhole ? "" : "not "}a multiple of 8)`,
    hint: "The last byte is padded only if some bits are left over, and the decoder must stop " +
      "after the last symbol, wherever in a byte that is.",
    holds: ({ input }) => bitsOf(input) > 0 && (bitsOf(input) % 8 === 0) === isWhole,
  };
}

export async function findPadding(evidence: TriggerEvidence): Promise<Property | undefined> {
  const isWhole = bitsOf(evidence.failure.input) % 8 === 0;
  const property = padding(isWhole);
  const pairs = [1, 2, 3, 4, 5, 6, 7].map((spare) => [leaving(0, spare), leaving(spare, spare)]);
  // The last bits may be right by chance, as when they are all zero.
  const confirmed = await evidence.confirm(property, pairs, 0.7);
  return evidence.failureRate(property.holds) >= 0.7 ? confirmed : undefined;
}
