// Cases whose sizes lie at the edge of a 4,096-byte block, the usual size of a program's buffers.

import type { FormatName } from "../../lib/formats/format.ts";
import { compress } from "../../lib/mod.ts";
import { bytesOfRecipe, noise, type Step, text } from "../../lib/suite/recipe.ts";
import { type CaseSource, valid } from "./source.ts";

export const BLOCK = 4096;
/** One byte short of a block, a block, one byte over, and two blocks. */
const EDGES = [BLOCK - 1, BLOCK, BLOCK + 1, 2 * BLOCK];
const SEEDS_TO_TRY = 40;

function blockCase(name: string, input: Step, what: string, size: number): CaseSource {
  const blocks = Math.round(size / BLOCK);
  const edge = ["one short of", "exactly", "one more than"][size - blocks * BLOCK + 1];
  const whole = blocks === 1 ? "a block" : `${blocks} blocks`;
  const why = `${what} ${size.toLocaleString("en")} bytes: ${edge} ${whole} of 4,096.`;
  return valid(`${name}-${size}`, "long-input", [input], why, ["block"]);
}

export const BLOCK_SIZED_INPUTS: CaseSource[] = [...EDGES, 3 * BLOCK - 1]
  .map((size) => blockCase("input", text(size, size), "An input of", size));

/** Makes a step of input from a seed and a length, as `text` and `noise` do. */
type MakeInput = (seed: number, length: number) => Step;

/** An input whose encoding has exactly `size` bytes, if there is one. */
function inputEncodedIn(size: number, format: FormatName, make: MakeInput): Step | undefined {
  for (let seed = size; seed < size + SEEDS_TO_TRY; seed++) {
    const bytes = bytesOfRecipe([make(seed, 3 * size)]);
    let [shortest, longest] = [0, bytes.length];
    while (shortest <= longest) {
      const length = (shortest + longest) >> 1;
      const excess = compress(bytes.subarray(0, length), format).length - size;
      if (excess === 0) return make(seed, length);
      if (excess < 0) shortest = length + 1;
      else longest = length - 1;
    }
  }
}

/**
 * A case for each size, which does not count the first `skipped` bytes of the encoding. An lz78
 * file grows by two or three bytes at a time and so can never have some sizes. The same edge of a
 * later block then takes that size's place.
 */
function encodingsOfSizes(
  sizes: readonly number[],
  format: FormatName,
  make: MakeInput,
  skipped = 0,
): CaseSource[] {
  const [name, what] = skipped > 0
    ? ["payload", "An encoding whose part after the header has"]
    : ["encoding", "An encoding of"];
  const taken = new Set<number>();
  return sizes.map((wanted) => {
    for (let size = wanted; size < wanted + 8 * BLOCK; size += BLOCK) {
      const input = taken.has(size) ? undefined : inputEncodedIn(skipped + size, format, make);
      if (!input) continue;
      taken.add(size);
      return blockCase(name, input, what, size);
    }
    throw new Error(`Cannot generate ${format}/${name}-${wanted}: no input gives that size`);
  });
}

/** Some programs put the header through their buffer and some do not, so both sizes are tried. */
export function blockSizedEncodings(format: FormatName, headerSize: number): CaseSource[] {
  return [0, headerSize].flatMap((skipped) => encodingsOfSizes(EDGES, format, text, skipped));
}

/** One encoding of exactly a block, from random bytes, which get there with the shortest input. */
export function encodingOfOneBlock(format: FormatName): CaseSource {
  return encodingsOfSizes([BLOCK], format, noise)[0];
}
