// Accounts for a payload in an optimal code that none of the known tie rules gives.

import { codedBits, type Codes } from "../../coding/huffman_tree.ts";
import { spell } from "./mistaken_code.ts";
import { type Account, lowestCost, RIGHT, together } from "../account.ts";
import { isEvidence, REVERSED, SWAPPED } from "./known_codes.ts";
import { bytePackings, type Packing } from "./packings.ts";
import { CodeRecovery } from "./recover.ts";
import type { CodedInput } from "./coded_input.ts";
import { tieBreak } from "./ties.ts";

export const LEAST_RECOVERY_COST = 5;
const MOST_CANDIDATES = 8;

/** Which bit the lighter of two unequal siblings has, throughout the tree. */
function lighterBit({ appearance, treeCounts }: CodedInput, paths: Codes): "0" | "1" | "mixed" {
  const weights = new Map<string, number>();
  for (const byte of appearance) {
    for (let path = paths[byte]!; path !== ""; path = path.slice(0, -1)) {
      weights.set(path, (weights.get(path) ?? 0) + treeCounts[byte]);
    }
  }
  const bits = new Set<string>();
  for (const [path, weight] of weights) {
    const sibling = path.slice(0, -1) + (path.endsWith("0") ? "1" : "0");
    if (weight < weights.get(sibling)!) bits.add(path.at(-1)!);
  }
  return bits.size > 1 ? "mixed" : bits.has("0") ? "0" : "1";
}

/** How many bits it takes to say in which order the bytes of equal count come. */
function freedomOf({ appearance, treeCounts }: CodedInput): number {
  const groups = Map.groupBy(appearance, (byte) => treeCounts[byte]).values();
  return groups.flatMap((bytes) => bytes.keys()).reduce((sum, i) => sum + Math.log2(i + 1), 0);
}

function explainCode(
  coded: CodedInput,
  found: Codes,
  packing: Packing,
  reversedCodes: boolean,
): Account[] {
  const fit = coded.fit((byte) => spell(found[byte]!, { reversedCodes }), packing);
  if (!fit) return [];
  const lighter = lighterBit(coded, found);
  const swappedChildren = lighter === "0";
  const paths = found.map((path) => path && spell(path, { swappedChildren }));
  if (coded.paths().every((path, byte) => path === paths[byte])) return [];

  const freedom = freedomOf(coded) + (lighter === "mixed" ? coded.appearance.length : 0);
  const others = together(
    packing.fault,
    swappedChildren ? SWAPPED : RIGHT,
    reversedCodes ? REVERSED : RIGHT,
  );
  // With nothing else wrong, the bytes prove that it is an optimal code, however few they are.
  const isAlone = packing.fault.cost + fit.tail.cost === 0 && !reversedCodes;
  if (!isAlone && !isEvidence(fit, others.cost + freedom + LEAST_RECOVERY_COST)) return [];
  const cost = LEAST_RECOVERY_COST + Math.min(freedom / 2, 3) + (lighter === "mixed" ? 4 : 0);
  return [together(others, tieBreak(coded, paths, cost), fit.tail)];
}

/** Looks only for accounts that could cost less than `toBeat`. */
export function explainByUnknownCode(
  coded: CodedInput,
  payload: Uint8Array,
  toBeat: number,
): Account[] {
  const bits = codedBits(coded.counts, coded.paths());
  const wholeBytes = Math.ceil(bits / 8) - 1;
  const isOwnTree = coded.counts.every((count, byte) => count === coded.treeCounts[byte]);
  if (bits === 0 || payload.length < wholeBytes || !isOwnTree) return [];

  const recovery = new CodeRecovery(coded);
  const found: Account[] = [];
  for (const trusted of new Set([Math.min(bits, 8 * payload.length), 8 * wholeBytes])) {
    for (const reversed of [false, true]) {
      for (const packing of bytePackings(payload)) {
        const cost = LEAST_RECOVERY_COST + packing.fault.cost + (reversed ? REVERSED.cost : 0) +
          (trusted < bits ? 3 : 0);
        if (cost >= Math.min(toBeat, lowestCost(found))) continue;
        const candidates = recovery.candidates(packing.bytes, bits, trusted, reversed);
        for (const codes of candidates.take(MOST_CANDIDATES)) {
          found.push(...explainCode(coded, codes, packing, reversed));
        }
      }
    }
  }
  return found;
}
