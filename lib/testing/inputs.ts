// Seeded inputs for tests and benchmarks, and a check of what a diagnosis names.

import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { concatBytes, latin1 } from "../bits/bytes.ts";
import { diagnose, type DiagnosedFormat, type Diagnosis } from "../diagnose/mod.ts";

/** A seeded source of numbers from 0 up to 1. */
export function seeded(seed: number): () => number {
  let state = seed;
  return () => (state = Math.imul(state, 1664525) + 1013904223 >>> 0) / 2 ** 32;
}

export function noise(length: number, seed = 1): Uint8Array {
  const random = seeded(seed);
  return Uint8Array.from({ length }, () => 256 * random());
}

/** Letters, some far commoner than others. */
export function prose(length: number, seed = 1): Uint8Array {
  const letters = latin1(" etaoinshrdlu\ncmfwyp,vbgk.qjxzTAIS");
  const random = seeded(seed);
  return Uint8Array.from({ length }, () => letters[Math.floor(letters.length * random() ** 3)]);
}

export function join(...parts: (Uint8Array | string)[]): Uint8Array {
  return concatBytes(parts.map((part) => typeof part === "string" ? latin1(part) : part));
}

/** Checks that the diagnosis names just these mistakes, not counting those offered as alternatives. */
export function assertNames(
  format: DiagnosedFormat,
  input: Uint8Array,
  output: Uint8Array,
  ids: string[],
): Diagnosis {
  const diagnosis = diagnose(input, output, format);
  strictEqual(diagnosis.conforms, false);
  const named = diagnosis.mistakes.filter(({ alternative }) => !alternative).map(({ id }) => id);
  deepStrictEqual(named.sort(), ids.toSorted());
  return diagnosis;
}
