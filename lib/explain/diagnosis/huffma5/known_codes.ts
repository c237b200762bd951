// Tries the codes that the reference encoder gives with its mistakes switched on.

import type { Codes } from "../../../coding/huffman_tree.ts";
import {
  type Mistakes,
  type Overflow,
  OVERFLOWS,
  spell,
} from "../../../formats/huffma5/reference_encoder.ts";
import type { TieRule } from "../../../formats/huffma5/reference_tie_rules.ts";
import { type Explanation, lowestCost, MARGIN, mistake, RIGHT, together } from "../explanation.ts";
import { nameByte } from "../wording.ts";
import { bytePackings, type Packing, wordPackings } from "./packings.ts";
import type { Source } from "./source.ts";
import type { Fit } from "./tail.ts";
import { RULE_NAMES, tieBreak } from "./ties.ts";

/** A way to turn paths into bits. */
interface Spelling {
  mistakes: Mistakes;
  fault: Explanation;
}

type TreeGuess = Pick<Mistakes, "tieRule" | "absentSymbols"> & { cost: number };

export const SWAPPED = mistake(
  "swapped-children",
  3,
  "Left and right are exchanged: the first tree taken out has bit 0, and the second bit 1.",
);
export const REVERSED = mistake(
  "reversed-codes",
  4,
  "Each code is written backwards, from the leaf to the root.",
);
const ABSENT = mistake(
  "absent-symbols",
  4.5,
  "Byte values that never occur were put in the heap, which makes the rarest byte's code longer.",
);
export const CODE_LIMITS = [8, 16, 32];
const TIE_COST = 4;

const ORIENTATIONS: readonly Spelling[] = [
  { mistakes: {}, fault: RIGHT },
  { mistakes: { swappedChildren: true }, fault: SWAPPED },
  { mistakes: { reversedCodes: true }, fault: REVERSED },
  { mistakes: { swappedChildren: true, reversedCodes: true }, fault: together(SWAPPED, REVERSED) },
];

export function longCode(source: Source, paths: Codes, limit: number): Explanation {
  const byte = source.appearance.find((byte) => paths[byte]!.length > limit)!;
  return mistake(
    "long-code",
    5,
    `Codes lose what does not fit in ${limit} bits. The first that is longer is that of ` +
      `${nameByte(byte)}, with ${paths[byte]!.length}.`,
  );
}

function spellings(source: Source, paths: Codes): Spelling[] {
  const longest = Math.max(...source.appearance.map((byte) => paths[byte]!.length));
  if (longest === 0) {
    const message = "The input has one distinct byte, whose code has no bits, but the output " +
      "spends one bit on each byte.";
    const fault = mistake("lone-symbol-bit", 2, message);
    return [
      ORIENTATIONS[0],
      ...(["0", "1"] as const).map((loneCode) => ({
        mistakes: { loneCode },
        fault,
      })),
    ];
  }
  const cuts = CODE_LIMITS.filter((limit) => limit < longest).flatMap((codeLimit) => {
    const cut = longCode(source, paths, codeLimit);
    return (Object.keys(OVERFLOWS) as Overflow[]).flatMap((overflow) =>
      ORIENTATIONS.map(({ mistakes, fault }) => ({
        mistakes: { ...mistakes, codeLimit, overflow },
        fault: together(fault, cut),
      }))
    );
  });
  return [...ORIENTATIONS, ...cuts];
}

/** Whether so many bits agree that a guess of this cost is unlikely to fit by chance. */
export function isEvidence({ tail, verified }: Fit, cost: number): boolean {
  return cost === 0 || verified >= cost + (tail.cost > 0 ? 4 : 0);
}

/** The trees to try, cheapest first. */
function trees(): TreeGuess[] {
  const ties = (Object.keys(RULE_NAMES) as TieRule[])
    .map((tieRule, rank) => ({ cost: TIE_COST + rank / 50, tieRule }));
  return [
    { cost: 0 },
    ...ties,
    { cost: ABSENT.cost, absentSymbols: true },
    ...ties.slice(0, 12).map((tie) => ({
      ...tie,
      cost: tie.cost + ABSENT.cost,
      absentSymbols: true,
    })),
  ];
}

export function explainByKnownCodes(source: Source, payload: Uint8Array): Explanation[] {
  const found: Explanation[] = [];
  const tried = new Set<string>();
  const packings = bytePackings(payload);
  // Only a short payload can fit two codes, and so has alternatives worth the search.
  const margin = payload.length > 16 ? 0 : MARGIN;
  const isHopeless = (cost: number) => cost > lowestCost(found) + margin;

  const tryTree = (tree: TreeGuess, packings: readonly Packing[]) => {
    const paths = source.paths(tree);
    const key = `${packings[0]?.fault.cost} ${source.appearance.map((byte) => paths[byte])}`;
    if (tried.has(key)) return;
    tried.add(key);
    for (const { mistakes, fault } of spellings(source, paths)) {
      for (const packing of packings) {
        const cost = tree.cost + fault.cost + packing.fault.cost;
        if (isHopeless(cost)) continue;
        const fit = source.fit((byte) => spell(paths[byte]!, mistakes), packing);
        if (!fit || !isEvidence(fit, cost)) continue;
        found.push(together(packing.fault, fault, explainTree(source, tree, paths), fit.tail));
      }
    }
  };
  for (const tree of trees()) if (!isHopeless(tree.cost)) tryTree(tree, packings);
  if (found.length === 0) tryTree({ cost: 0 }, wordPackings(payload));
  return found;
}

function explainTree(
  source: Source,
  { cost, tieRule, absentSymbols }: TreeGuess,
  paths: Codes,
): Explanation {
  if (!tieRule) return absentSymbols ? ABSENT : RIGHT;
  if (!absentSymbols) return tieBreak(source, paths, cost, tieRule);
  const message = `Equal weights fit this rule, not the format's: ${RULE_NAMES[tieRule]}.`;
  return together(ABSENT, mistake("tie-break", cost - ABSENT.cost, message));
}
