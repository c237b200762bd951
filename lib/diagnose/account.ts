// An account is one story of how a wrong output came about. Each has a cost, which is higher the
// rarer its mistakes are and the more of them it needs. The cheapest account is reported.

import { HINTS, type MistakeId } from "./hints.ts";
import type { FirstDifference, Mistake } from "./types.ts";

/** One account of an output, or of a part of it. */
export interface Account {
  readonly mistakes: readonly Mistake[];
  readonly notes: readonly string[];
  readonly cost: number;
}

/** What the diagnosis needs to know of a format, for one input. */
export interface Judge {
  /** A right output. */
  readonly expected: Uint8Array;
  readonly headerSize: number;
  /** Bytes by which the start of a stream can be found among other text. */
  readonly markers: readonly Uint8Array[];
  /** Matches the start of a stream whose bytes have been converted to characters. */
  readonly startAsText: RegExp;
  /** Undefined if the output conforms. */
  firstDifference(output: Uint8Array): FirstDifference | undefined;
  /** At least one account of the output. */
  explain(output: Uint8Array): Account[];
}

/** Any account that leaves a part unexplained costs at least this. */
export const UNEXPLAINED = 100;
/** An account that costs at most this much more than the best is worth listing. */
export const MARGIN = 4;

export const RIGHT: Account = { mistakes: [], notes: [], cost: 0 };

export function mistake(
  id: MistakeId,
  cost: number,
  message: string,
  more: Partial<Mistake> = {},
): Account {
  return { mistakes: [{ id, message, hint: HINTS[id], ...more }], notes: [], cost };
}

export function unexplained(note: string): Account {
  return { mistakes: [], notes: [note], cost: UNEXPLAINED };
}

/** The account in which all of these happened. */
export function together(...parts: Account[]): Account {
  return {
    mistakes: parts.flatMap((part) => part.mistakes),
    notes: parts.flatMap((part) => part.notes),
    cost: parts.reduce((cost, part) => cost + part.cost, 0),
  };
}

export function lowestCost(accounts: readonly Account[]): number {
  return accounts.reduce((lowest, { cost }) => Math.min(lowest, cost), Infinity);
}

/**
 * The best account's mistakes, then those of its rivals: the accounts that are nearly as good, and
 * name something else. Each id comes once.
 */
export function conclude(accounts: readonly Account[]): {
  mistakes: Mistake[];
  notes: string[];
  hasRivals: boolean;
} {
  const [best, ...others] = accounts.toSorted((a, b) => a.cost - b.cost);
  const isNew = ({ id }: Mistake) => best.mistakes.every((named) => named.id !== id);
  const rivals = others.filter(({ cost, mistakes }) =>
    cost < UNEXPLAINED && cost <= best.cost + MARGIN && mistakes.length <= best.mistakes.length &&
    mistakes.some(isNew)
  );
  const all = [
    ...best.mistakes,
    ...rivals.flatMap(({ mistakes }) =>
      mistakes.map((rival): Mistake => ({ ...rival, alternative: true }))
    ),
  ];
  return {
    mistakes: all.filter(({ id }, at) => all.findIndex((other) => other.id === id) === at),
    notes: [...best.notes],
    hasRivals: rivals.length > 0,
  };
}
