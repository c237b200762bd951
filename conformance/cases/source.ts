// Helpers for writing cases down. generate.ts turns the cases into files.
//
// A student who fails a case reads its `why` after "checks:". So it names what the case tries
// ("A count of 300"), and never a mistake, which their program may not have made.

import { readFileSync } from "node:fs";
import { latin1 } from "../../lib/bits/bytes.ts";
import type { ErrorCode } from "../../lib/errors.ts";
import type { CaseFacts } from "../../lib/suite/manifest.ts";
import type { Recipe } from "../../lib/suite/recipe.ts";

/** A string stands for one byte for each character. */
export type CaseInput = string | Uint8Array | Recipe;

export interface CaseSource extends CaseFacts {
  input?: Uint8Array | Recipe;
  /** A valid case has none: the slow encoder makes it. */
  encoded?: Uint8Array;
}

export interface SuiteSource {
  /** The description of each rule, by id. Those that no case carries are left out of the suite. */
  rules: Record<string, string>;
  cases: CaseSource[];
}

/** The one fixture that generate.ts reads and does not make. */
export const PROSE_FILE = "prose.txt";
export const PROSE: Uint8Array = new Uint8Array(
  readFileSync(new URL(`../../fixtures/${PROSE_FILE}`, import.meta.url)),
);

function inputOf(original: CaseInput): Uint8Array | Recipe {
  return typeof original === "string" ? latin1(original) : original;
}

export function valid(
  name: string,
  rule: string,
  original: CaseInput,
  why: string,
  tags: string[] = [],
): CaseSource {
  return { name, kind: "valid", rules: [rule], tags, why, input: inputOf(original) };
}

export function readable(
  name: string,
  original: CaseInput,
  encoded: Uint8Array,
  why: string,
  tags: string[] = [],
): CaseSource {
  return {
    name,
    kind: "readable",
    rules: ["read-variants"],
    tags: ["readable", ...tags],
    why,
    input: inputOf(original),
    encoded,
  };
}

export function invalid(
  name: string,
  error: ErrorCode,
  encoded: Uint8Array,
  why: string,
): CaseSource {
  const rules = [`refuse-${error}`];
  return { name, kind: "invalid", rules, tags: ["invalid"], why, error, encoded };
}

/** A copy with other bytes at `offset`, which counts from the end if it is negative. */
export function patched(bytes: Uint8Array, offset: number, patch: ArrayLike<number>): Uint8Array {
  const copy = bytes.slice();
  copy.set(patch, offset < 0 ? bytes.length + offset : offset);
  return copy;
}

/** A copy with the bits of `mask` flipped in one byte. */
export function flipped(bytes: Uint8Array, offset: number, mask: number): Uint8Array {
  return patched(bytes, offset, [bytes.at(offset)! ^ mask]);
}

/** The bytes from 0 up to `length` − 1. */
export function risingBytes(length: number): Uint8Array {
  return Uint8Array.from({ length }, (_, byte) => byte);
}
