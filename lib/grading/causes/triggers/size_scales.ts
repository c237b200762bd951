// The scales of how long an input is, and how long its encoding.

import type { Lab } from "../lab.ts";
import { streamOf } from "./inputs.ts";
import { spellRanges } from "./ranges.ts";
import type { Scale } from "./scale.ts";

const BLOCK_HINT = "Look at what happens where a buffer is full: when it is refilled or flushed, " +
  "how many bytes a read really gave, and a code that lies across two blocks.";

export const INPUT_SIZE: Scale = {
  least: 1,
  valuesOf: ({ input }) => [input.length],
  make: (size, variant, maxSize) => size > maxSize ? undefined : streamOf(variant, size),
  describe: (ranges) => ({
    id: "input-size",
    clause: `the input's size in bytes is ${spellRanges(ranges)}`,
    brief: `on a size that is ${spellRanges(ranges)}`,
    hint: ranges[0].from < 100
      ? "Check the bounds of each loop over the input, and what is done with its last bytes."
      : BLOCK_HINT,
  }),
};

export function compressedSize(lab: Lab): Scale {
  const measured = new Map<number, Map<number, number>>();
  return {
    least: 1,
    valuesOf: ({ encoded }) => [encoded.length],
    // Finds the shortest start of a stream that is large enough, in few steps: each may be a run.
    async make(size, variant, maxSize) {
      const sizes = measured.get(variant) ?? new Map<number, number>();
      measured.set(variant, sizes);
      for (let step = 0;; step++) {
        const lengths = [...sizes.keys()];
        const long = Math.min(...lengths.filter((length) => sizes.get(length)! >= size));
        const short = Math.max(1, ...lengths.filter((length) => length < long));
        if (long <= short + 1) return streamOf(variant, long);
        if (short >= maxSize) return undefined;
        const [low, high] = [sizes.get(short) ?? 0, sizes.get(long)!];
        const part = step % 3 === 2 ? 0.5 : (size - 0.5 - low) / (high - low);
        const length = long === Infinity
          ? Math.min(maxSize, Math.max(size, 2 * short))
          : short + 1 + Math.floor(part * (long - short - 1));
        const encoded = await lab.encodingOf(streamOf(variant, length));
        if (!encoded) return undefined;
        sizes.set(length, encoded.length);
      }
    },
    describe: (ranges) => ({
      id: "compressed-size",
      clause: `the compressed file's size in bytes is ${spellRanges(ranges)}`,
      brief: `on a compressed size that is ${spellRanges(ranges)}`,
      hint: BLOCK_HINT,
    }),
  };
}
