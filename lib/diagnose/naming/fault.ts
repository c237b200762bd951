// A fault is a mistake that can be executed: it says what a program that has it would write.

import type { MistakeId } from "../hints.ts";
import { HINTS } from "../hints.ts";
import type { Trial } from "../subject.ts";
import type { Mistake } from "../types.ts";

/** Changes what a codec wrote. Only a loose fault looks at `trial.output`. */
export type Rewrite = (bytes: Uint8Array, trial: Trial) => Uint8Array;

export interface Fault<Options = never> {
  readonly id: MistakeId;
  /** What the program does wrong. It must be true of every trial that the fault reproduces. */
  readonly message: string;
  /** A sentence on how or why. It is left out if another cause of the same message fits as well. */
  readonly cause?: string;
  /** In place of the id's own hint. It is left out with the cause, unless the rival causes share it. */
  readonly hint?: string;
  /** The mistaken codec's options that make this fault. */
  readonly options?: Options;
  /** Applied after the codec has run, in the order of the model's list. */
  readonly rewrite?: Rewrite;
  /**
   * Set on a loose fault, which takes part of its prediction from the program's own output, as
   * "the last byte is wrong" does. The higher the number, the more outputs the fault would fit.
   */
  readonly looseness?: number;
  /** A fault that fits some of the same outputs. Only the others are evidence for this one. */
  readonly narrower?: Fault<Options>;
  /** Where a trial can fit without showing that the message is true, tells those that show it. */
  readonly isProvenBy?: (trial: Trial) => boolean;
  /** Set on a fault that lets unknown bytes follow the predicted ones. */
  readonly isOpenEnded?: true;
}

/** The faults that a program is supposed to have, in the order of the model's list. */
export type Theory<Options> = readonly Fault<Options>[];

/** What can go wrong in one direction of one format. */
export interface Model<Options> {
  readonly faults: readonly Fault<Options>[];
  /** Sets of faults that hide each other, so that they must be tried together to be found. */
  readonly combinations?: readonly Theory<Options>[];
  /** What a program with these options writes. Only a loose option looks at `trial.output`. */
  run(options: Options, trial: Trial): Uint8Array;
  /** What the program would be given in an experiment on this input. */
  feed(input: Uint8Array): Uint8Array;
}

/** Whether a theory cannot have both: they set the same option, or are forms of one mistake. */
export function excludes<Options>(a: Fault<Options>, b: Fault<Options>): boolean {
  if (a.id === b.id && [a, b].some((fault) => fault.rewrite && fault.looseness)) return true;
  if (a.rewrite && b.rewrite) return a.id === b.id;
  return Object.keys(a.options ?? {}).some((option) => option in (b.options ?? {}));
}

/**
 * What can be said of a program that has one of these faults, which all fit: the fault and its
 * cause if they agree, the message alone if only the causes differ, and otherwise nothing.
 */
export function commonStatement([first, ...others]: Theory<unknown>): Mistake | undefined {
  const { id, message, cause, hint } = first;
  if (others.some((other) => other.message !== message || other.id !== id)) return undefined;
  if (others.every((other) => other.cause === cause)) return statementOf(first);
  const isHintShared = others.every((other) => other.hint === hint);
  return statementOf({ id, message, hint: isHintShared ? hint : undefined });
}

/** The fault's message alone, with neither its cause nor the hint that goes with that. */
export function withoutCause<Options>(fault: Fault<Options>): Fault<Options> {
  return fault.cause ? { id: fault.id, message: fault.message } : fault;
}

/** The fault as it is told to the student. */
export function statementOf({ id, message, cause, hint }: Fault<unknown>): Mistake {
  return { id, message: cause ? `${message} ${cause}` : message, hint: hint ?? HINTS[id] };
}
