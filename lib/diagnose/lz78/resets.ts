// Accounts for a payload that goes wrong where a dictionary is, or should be, emptied.

import { LIMIT, widthFor } from "../../formats/lz78/layout.ts";
import type { Lz78Mistakes } from "./mistaken_encoder.ts";
import { type Account, mistake, together, UNEXPLAINED } from "../account.ts";
import { explainEnding } from "./ending.ts";
import { follow, nextCodeAt, Pairs, PAIRS_PER_RESET, type PairStream } from "./pairs.ts";

type Variant = readonly [what: string, mistakes: Lz78Mistakes];

const at16 = (nextCode: number) => Math.min(widthFor(nextCode), 16);
const FULL = `When the next free code reaches ${LIMIT}`;

/** What a program may do in place of the reset, once the dictionary is full. */
export const WRONG_RESETS: readonly Variant[] = [
  [`${FULL}, the dictionary goes on growing`, { limit: Infinity }],
  [`${FULL}, the dictionary is kept as it is`, { whenFull: "freeze" }],
  [`The dictionary is reset at code ${LIMIT + 1}, not ${LIMIT}`, { limit: LIMIT + 1 }],
  [`The dictionary is reset at code ${LIMIT + 2}, not ${LIMIT}`, { limit: LIMIT + 2 }],
  [`${FULL}, the dictionary goes on growing`, { limit: Infinity, width: at16 }],
  [`${FULL}, the dictionary is kept`, { limit: LIMIT + 1, whenFull: "freeze", width: at16 }],
  [`${FULL}, it starts again but the phrases are kept`, { whenFull: "keep-phrases" }],
  [`${FULL}, the phrases are dropped but it goes on rising`, { whenFull: "keep-counting" }],
  ...[0, 1, 3].map((restartAt): Variant => [
    `${FULL}, it starts again at ${restartAt}, not 2`,
    { restartAt },
  ]),
];

/** A dictionary that is never emptied grows with the input, so only this much is followed. */
const MOST_FOLLOWED = 2 << 20;
const LOOK_AHEAD = 1 << 12;
const EARLIEST = 14;

export function isNearFirstReset(pair: number): boolean {
  return pair >= PAIRS_PER_RESET - 2 && pair <= PAIRS_PER_RESET + 16;
}

/** Accounts in which the dictionary's fault explains why only `matched` pairs agree. */
export function explainResets(
  input: Uint8Array,
  pairs: Pairs,
  stream: PairStream,
  matched: number,
): Account[] {
  if (matched < EARLIEST || matched > PAIRS_PER_RESET + 16) return [];
  const early = [0, 1, 2].map((back) => nextCodeAt(matched - back))
    .filter((limit) => limit > EARLIEST)
    .flatMap((limit): Variant[] => [
      [`The dictionary is reset at code ${limit}, not ${LIMIT}`, { limit }],
      [`The dictionary stops growing at code ${limit}`, { limit, whenFull: "freeze" }],
    ]);
  const isDue = isNearFirstReset(matched);
  const opening = input.subarray(0, pairs.starts[matched] + LOOK_AHEAD);

  for (const [what, mistakes] of isDue ? [...WRONG_RESETS, ...early] : early) {
    let theirs = new Pairs(opening, mistakes);
    let agreement = follow(theirs, stream);
    const gain = agreement.matched - matched;
    if (agreement.matched < theirs.count - 1 || gain < (isDue ? 0 : 3)) continue;
    const fault = mistake("no-reset", isDue ? 2.5 : 8, `${what}.`);
    if (opening.length < input.length) {
      theirs = new Pairs(input.subarray(0, MOST_FOLLOWED), mistakes);
      agreement = follow(theirs, stream);
      if (input.length > MOST_FOLLOWED && agreement.matched >= theirs.count - 1) return [fault];
    }
    const ending = explainEnding(input, theirs, stream, agreement);
    if (ending.cost < UNEXPLAINED || gain >= 8) return [together(fault, ending)];
  }
  return [];
}
