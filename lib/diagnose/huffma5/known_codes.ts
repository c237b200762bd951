// Tries the codes that the reference encoder gives with its mistakes switched on.

import type { Codes } from "../../coding/huffman_tree.ts";
import { type CodeMistakes, type Overflow, OVERFLOWS, spell } from "./mistaken_code.ts";
import type { TieRule } from "./tie_rules.ts";
import { type Account, lowestCost, MARGIN, mistake, RIGHT, together } from "../account.ts";
import { LEAST_TELLING_INPUT } from "../doubt.ts";
import { nameByte, some } from "../wording.ts";
import { bytePackings, type Packing, wordPackings } from "./packings.ts";
import type { CodedInput } from "./coded_input.ts";
import type { Fit } from "./tail.ts";
import { ONLY_WEIGHTS, RULE_NAMES, tieBreak } from "./ties.ts";
import { HEAP_STYLES } from "./weight_heaps.ts";

/** A way to turn paths into bits. */
interface Spelling {
  mistakes: CodeMistakes;
  fault: Account;
}

/** A way to build the tree. */
interface TreeGuess extends Pick<CodeMistakes, "tieRule" | "absentSymbols" | "heap"> {
  cost: number;
  /** How it breaks ties, if not as the format does. */
  rule?: string;
}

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
const MOST_RULES = 3;
const TIE_COST = 4;
/** How many of the tie rules are also tried on the far larger tree of all 256 bytes. */
const COMMON_RULES = 4;

const ORIENTATIONS: readonly Spelling[] = [
  { mistakes: {}, fault: RIGHT },
  { mistakes: { swappedChildren: true }, fault: SWAPPED },
  { mistakes: { reversedCodes: true }, fault: REVERSED },
  { mistakes: { swappedChildren: true, reversedCodes: true }, fault: together(SWAPPED, REVERSED) },
];

function longCode(coded: CodedInput, paths: Codes, limit: number): Account {
  const byte = coded.appearance.find((byte) => paths[byte]!.length > limit)!;
  return mistake(
    "long-code",
    5,
    `Codes lose what does not fit in ${limit} bits. The first that is longer is that of ` +
      `${nameByte(byte)}, with ${paths[byte]!.length}.`,
  );
}

function spellings(coded: CodedInput, paths: Codes): Spelling[] {
  const longest = Math.max(...coded.appearance.map((byte) => paths[byte]!.length));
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
    const cut = longCode(coded, paths, codeLimit);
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

const TIES: readonly TreeGuess[] = [
  ...Object.entries(RULE_NAMES).map(([name, rule]) => ({ tieRule: name as TieRule, rule })),
  ...HEAP_STYLES.map((heap) => ({ heap, rule: `${ONLY_WEIGHTS}, as in ${heap.name}` })),
].map((guess, rank) => ({ ...guess, cost: TIE_COST + rank / 50 }));

/** The trees to try, cheapest first. */
const TREES: readonly TreeGuess[] = [
  { cost: 0 },
  ...TIES,
  { cost: ABSENT.cost, absentSymbols: true },
  ...TIES.filter((tie, rank) => tie.heap || rank < COMMON_RULES)
    .map((tie) => ({ ...tie, cost: tie.cost + ABSENT.cost, absentSymbols: true })),
];

export function explainByKnownCodes(coded: CodedInput, payload: Uint8Array): Account[] {
  const found: Account[] = [];
  const tried = new Set<string>();
  const packings = bytePackings(payload);
  // Only a short payload or a very regular tree can fit two accounts that are worth the search.
  const margin = payload.length <= 16 || new Set(coded.counts).size <= 3 ? MARGIN : 0;
  const isHopeless = (cost: number) => cost > lowestCost(found) + margin;

  const tryTree = (tree: TreeGuess, packings: readonly Packing[]) => {
    const paths = coded.paths(tree);
    const key = `${packings[0]?.fault.cost} ${coded.appearance.map((byte) => paths[byte])}`;
    if (tried.has(key)) return;
    tried.add(key);
    for (const { mistakes, fault } of spellings(coded, paths)) {
      for (const packing of packings) {
        const cost = tree.cost + fault.cost + packing.fault.cost;
        if (isHopeless(cost)) continue;
        const fit = coded.fit((byte) => spell(paths[byte]!, mistakes), packing);
        if (!fit || !isEvidence(fit, cost)) continue;
        found.push(together(packing.fault, fault, explainTree(coded, tree, paths), fit.tail));
      }
    }
  };
  for (const tree of TREES) if (!isHopeless(tree.cost)) tryTree(tree, packings);
  if (found.length === 0) tryTree({ cost: 0 }, wordPackings(payload));
  return found;
}

/** Lists every tie rule that gives this tree, since one input cannot tell them apart. */
function explainTree(
  coded: CodedInput,
  { cost, rule, absentSymbols }: TreeGuess,
  paths: Codes,
): Account {
  if (!rule) return absentSymbols ? ABSENT : RIGHT;
  if (!absentSymbols) {
    const givesSame = (tie: TreeGuess) => coded.paths(tie).every((path, at) => path === paths[at]);
    const rules = some(TIES.filter(givesSame).map((tie) => tie.rule!), MOST_RULES, "; or ");
    const isShort = coded.bytes.length < LEAST_TELLING_INPUT;
    return tieBreak(coded, paths, cost, isShort ? undefined : rules);
  }
  const message = `Equal weights fit this rule, not the format's: ${rule}.`;
  return together(ABSENT, mistake("tie-break", cost - ABSENT.cost, message));
}
