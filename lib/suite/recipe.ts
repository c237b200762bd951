// Inputs too big to keep in the repository. docs/conformance.md describes these steps.

import { concatBytes } from "../bits/bytes.ts";
import { ordinaryText } from "../samples/ordinary_text.ts";
import { xorshift32 } from "../samples/random.ts";

export type Step =
  | { make: "run"; byte: number; length: number }
  | { make: "noise"; seed: number; first: number; values: number; length: number }
  | { make: "text"; seed: number; length: number };

/** The steps' bytes, end to end, are the input. */
export type Recipe = readonly Step[];

export function run(byte: number, length: number): Step {
  return { make: "run", byte, length };
}

export function noise(seed: number, length: number, first = 0, values = 256): Step {
  return { make: "noise", seed, first, values, length };
}

export function text(seed: number, length: number): Step {
  return { make: "text", seed, length };
}

/** Whether another program can follow the recipe from the docs. A `text` step is too intricate. */
export function isPortable(recipe: Recipe): boolean {
  return recipe.every(({ make }) => make !== "text");
}

/** Runs of 1, 1, 2, 3, 5, … of the bytes from `z` down, which give the deepest tree for their size. */
export function fibonacciRuns(values: number): Recipe {
  const steps: Step[] = [];
  for (let length = 1, next = 1; steps.length < values; [length, next] = [next, length + next]) {
    steps.push(run(122 - steps.length, length));
  }
  return steps;
}

function bytesOfStep(step: Step): Uint8Array {
  if (step.make === "text") return ordinaryText(step.seed, step.length);
  const bytes = new Uint8Array(step.length);
  if (step.make === "run") return bytes.fill(step.byte);
  const next = xorshift32(step.seed);
  for (let i = 0; i < bytes.length; i++) bytes[i] = step.first + (next() >>> 16) % step.values;
  return bytes;
}

export function bytesOfRecipe(recipe: Recipe): Uint8Array {
  return concatBytes(recipe.map(bytesOfStep));
}
