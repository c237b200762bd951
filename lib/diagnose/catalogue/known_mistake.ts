// An entry of the catalogue: an id, words, and the steps that make the mistake's output.

import type { Misread } from "../misreadings.ts";
import type { CodingRun } from "../subject.ts";
import type { CodeEntry, FirstDifference, Mistake } from "../types.ts";
import { sentence } from "../wording.ts";

/** Changes what a codec wrote. `right` is what it writes with no mistake in the codes. */
export type Rewrite = (bytes: Uint8Array, run: CodingRun, right: Uint8Array) => Uint8Array;

/** A codec's arguments, and what it wrote. */
export interface Coded<Options> {
  fed: Uint8Array;
  options: Options;
  bytes: Uint8Array;
}

/** One output that a mistake reproduces, with all the mistakes of that output made. */
export interface Example<Options> extends Coded<Options> {
  input: Uint8Array;
  output: Uint8Array;
  /** The output with the other mistakes, but not this one. */
  otherwise: Uint8Array;
  /** The sentence on how the mistake may be made, after a space; or nothing. */
  fits: string;
}

export interface KnownMistake<Options = never> {
  readonly id: string;
  /** What all entries of this id have in common, to follow "The program". One of them has it. */
  readonly summary?: string;
  /** What the program does wrong. It must be true of every run that the mistake reproduces. */
  readonly message: string;
  /** Where to look. It must follow from the message alone. */
  readonly hint?: string;
  /** A clause that tells this entry from others with the same message, and the hint for it. */
  readonly how?: string;
  readonly howHint?: string;
  /** In place of the message, where there is one output to speak of. */
  describe?(example: Example<Options>): Pick<Mistake, "message" | "codes">;

  // The steps that make the output, in order. An entry has one or more.
  readonly misread?: Misread;
  readonly options?: Options;
  /** Options that are read from the program's output. The one that follows it furthest is used. */
  infer?(soFar: Coded<Options>, output: Uint8Array): Iterable<Options>;
  /** Rewrites are applied in the catalogue's order. */
  readonly rewrite?: Rewrite;
  /** Takes the rewrite back, so that the earlier steps can read the output behind it. */
  readonly undo?: (output: Uint8Array) => Uint8Array;

  /**
   * Set on a loose mistake, which takes part of its prediction from the program's own output, as
   * "the last byte is wrong" does. The higher the number, the more outputs it would fit.
   */
  readonly looseness?: number;
  /** Of mistakes that fit one output alike, the less rare comes first. A common one has 0. */
  readonly rarity?: number;
  /** A mistake that fits some of the same outputs. Only the others are evidence for this one. */
  readonly narrower?: KnownMistake<Options>;
  /** Where a run can fit without showing that the message is true, tells those that show it. */
  readonly isProvenBy?: (run: CodingRun) => boolean;
  /** Set where the header or plain text shows the mistake, however few the codes are. */
  readonly isOutsideCodes?: boolean;
  /** Set where another mistake often gives the same first bytes, as another tree does. */
  readonly needsWholeOutput?: boolean;
  /** The fewest bytes of codes in which one output shows it. Infinity if that takes several runs. */
  readonly leastCodes?: number;
}

/** The mistakes that a program is supposed to have, in the catalogue's order. */
export type Theory<Options> = readonly KnownMistake<Options>[];

/** What can go wrong in one direction of one format. */
export interface Catalogue<Options> {
  readonly mistakes: readonly KnownMistake<Options>[];
  /** The codec's options where there is no mistake. */
  readonly defaults?: Options;
  /** Sets of mistakes that hide each other, so that they must be tried together to be found. */
  readonly combinations?: readonly Theory<Options>[];
  /**
   * What a program with these options writes. Where the format leaves a choice, it is taken from
   * `run.output`.
   */
  write(options: Options, run: CodingRun, most?: number): Uint8Array;
  /** Set if `write` codes only the input's first `most` bytes. */
  readonly codesOpenings?: boolean;
  /** How many times as fast as the others `write` is. */
  readonly speed?: number;
  /** What the program would be given in an experiment on this input. */
  feed(input: Uint8Array): Uint8Array;
}

/** An encoder's catalogue for a format that fixes its bytes, so that one output can be judged. */
export interface LayoutCatalogue<Options> extends Catalogue<Options> {
  readonly headerSize: number;
  /** Further sets, which hide each other in one output, but not across several inputs. */
  readonly rareCombinations: readonly Theory<Options>[];

  /** Undefined if the output conforms. */
  firstDifference(input: Uint8Array, output: Uint8Array): FirstDifference | undefined;
  /** The Huffman code that was used, if it is not the format's. */
  ownCodes?(coded: Coded<Options>): CodeEntry[] | undefined;
}

/** Whether a theory cannot have both: they set the same thing, or are forms of one mistake. */
export function excludes<Options>(a: KnownMistake<Options>, b: KnownMistake<Options>): boolean {
  if (a.id === b.id && [a, b].some(({ rewrite, looseness }) => rewrite && looseness)) return true;
  // Inferred options would hide what the other form does, and so let it fit whether true or not.
  if (a.id === b.id && [a, b].some(({ infer, looseness }) => infer && looseness)) return true;
  if (a.misread && b.misread) return true;
  if (a.rewrite && b.rewrite) return a.id === b.id;
  return Object.keys(a.options ?? {}).some((option) => option in (b.options ?? {}));
}

export function without<Options>(
  theory: Theory<Options>,
  left: KnownMistake<Options>,
): Theory<Options> {
  return theory.filter((other) => other !== left);
}

/** The hint that holds whichever of these entries, which share a message, is the true one. */
export function commonHint([first, ...others]: Theory<unknown>): string {
  const isShared = others.every(({ howHint }) => howHint === first.howHint);
  return (isShared ? first.howHint : undefined) ?? first.hint ?? "";
}

/**
 * What can be said of a program that has one of these mistakes, which all fit: the message and
 * the `how` if they agree, the message alone if only that agrees, and otherwise nothing.
 */
export function commonStatement(fitting: Theory<unknown>): Mistake | undefined {
  const { id, message, how } = fitting[0];
  if (fitting.some((other) => other.message !== message || other.id !== id)) return undefined;
  const detail = how && fitting.every((other) => other.how === how) ? ` ${sentence(how)}` : "";
  return { id, message: message + detail, hint: commonHint(fitting) };
}

/** The mistake's words, less those that say how it is made. */
export function withoutHow({ id, message, hint }: KnownMistake<unknown>): KnownMistake {
  return { id, message, hint };
}
