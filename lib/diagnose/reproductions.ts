// Accounts for one output by making the known faults, and keeping those that give its very bytes.

import { type Account, together, UNEXPLAINED } from "./account.ts";
import { LEAST_TELLING_INPUT } from "./doubt.ts";
import { Evidence, without } from "./naming/evidence.ts";
import {
  commonStatement,
  type Fault,
  type Model,
  statementOf,
  withoutCause,
} from "./naming/fault.ts";
import { TheorySearch } from "./naming/search.ts";
import type { Mistake } from "./types.ts";

/** Each fault takes a run of a slow encoder, so longer inputs are left to the judges. */
const LONGEST_INPUT = 1 << 14;
/** More than a common mistake costs, and less than two of them. */
const FAULT_COST = 7.5;
/** A fault that leaves the tree open needs this many bytes of codes to be more than chance. */
const LEAST_PAYLOAD_FOR_LOOSE = 32;

function accountOf(mistake: Mistake, cost = FAULT_COST): Account {
  return { mistakes: [mistake], notes: [], cost };
}

/** One account for each id. Where its faults are worded differently, the first is tentative. */
function accountsOf(fitting: readonly Fault<unknown>[]): Account[] {
  return [...Map.groupBy(fitting, ({ id }) => id).values()].map((faults) =>
    accountOf(commonStatement(faults) ?? { ...statementOf(faults[0]), tentative: true })
  );
}

/**
 * Single faults are always tried, since they may be rivals of what the judge found. Sets of faults
 * are tried only if that left something unexplained, which `toBeat`, its lowest cost, shows.
 */
export function reproductions(
  model: Model<unknown>,
  input: Uint8Array,
  output: Uint8Array,
  { headerSize, toBeat }: { headerSize: number; toBeat: number },
): Account[] {
  if (input.length > LONGEST_INPUT || output.length < headerSize) return [];
  const trial = { input, fed: input, output, passed: false };
  const exact = model.faults.filter(({ looseness }) => !looseness);
  const evidence = new Evidence({ ...model, faults: exact }, [trial]);
  if (evidence.fits([], trial)) return [];
  const fitting = exact.filter((fault) => evidence.fits([fault], trial));
  if (fitting.length > 0 || toBeat < UNEXPLAINED) {
    return accountsOf(input.length < LEAST_TELLING_INPUT ? fitting.map(withoutCause) : fitting);
  }
  if (output.length < headerSize + LEAST_PAYLOAD_FOR_LOOSE) return [];

  const theory = new TheorySearch(evidence, () => false).improve([]);
  if (evidence.fits(theory, trial)) {
    return [together(...theory.map((fault) => {
      const rest = without(theory, fault);
      const alike = exact.filter((other) => evidence.fits(evidence.with(rest, other), trial));
      return accountsOf([fault, ...alike.filter(({ id }) => id === fault.id)])[0];
    }))];
  }
  const all = new Evidence(model, [trial]);
  return model.faults
    .filter((fault) => fault.narrower && fault.id !== fault.narrower.id)
    .filter((fault) => all.isWitness([fault], fault, trial))
    .map((fault) => accountOf(statementOf(fault), 4 * FAULT_COST));
}
