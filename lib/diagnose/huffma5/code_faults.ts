// Faults of the tree and of the order of bits, which an encoder and a decoder can both have.

import type { Fault, Theory } from "../naming/fault.ts";
import type { CodeMistakes } from "./mistaken_code.ts";
import type { TieRule } from "./tie_rules.ts";
import { ONLY_WEIGHTS, RULE_NAMES } from "./ties.ts";
import { HEAP_STYLES } from "./weight_heaps.ts";

type CodeFault = Fault<CodeMistakes>;

export const TIES_BROKEN = "Trees of equal weight are taken out in the wrong order.";

const SWAPPED: CodeFault = {
  id: "swapped-children",
  message:
    "Left and right are exchanged: the first tree taken out has bit 0, and the second bit 1.",
  options: { swappedChildren: true },
};

const ABSENT: CodeFault = {
  id: "absent-symbols",
  message: "Byte values that never occur are put in the tree.",
  options: { absentSymbols: true },
};

function tieFault(rule: string, options: CodeMistakes): CodeFault {
  return {
    id: "tie-break",
    message: TIES_BROKEN,
    cause: `The outputs fit this rule: ${rule}.`,
    options: { tieRule: undefined, ...options },
  };
}

const TIE_FAULTS: readonly CodeFault[] = [
  ...Object.entries(RULE_NAMES).map(([name, rule]) => tieFault(rule, { tieRule: name as TieRule })),
  ...HEAP_STYLES.map((heap) => tieFault(`${ONLY_WEIGHTS}, as in ${heap.name}`, { heap })),
];

/** The faults, with those of the bits' order worded for one direction, and their combinations. */
export function codeFaults(
  msbFirst: Pick<CodeFault, "message" | "hint">,
  reversed: Pick<CodeFault, "message" | "hint">,
): { faults: CodeFault[]; combinations: Theory<CodeMistakes>[] } {
  const orders: CodeFault[] = [
    SWAPPED,
    { id: "msb-first", ...msbFirst, options: { msbFirst: true } },
    { id: "reversed-codes", ...reversed, options: { reversedCodes: true } },
    ABSENT,
  ];
  const subsets = orders.reduce<CodeFault[][]>(
    (sets, fault) => [...sets, ...sets.map((set) => [...set, fault])],
    [[]],
  );
  return {
    faults: [...orders, ...TIE_FAULTS],
    combinations: subsets.filter(({ length }) => length > 1),
  };
}
