// The scales of how long an input is, and how long its encoding.

import type { Experimenter } from "../experimenter.ts";
import { streamOf } from "./inputs.ts";
import { type Range, spellRanges } from "./ranges.ts";
import type { Scale } from "./scale.ts";

const LEAST_BUFFER = 256;
const HEADER_SLACK = 16;

/** Whether this is about 1 to 9 times a power of 2 or 10. Any other limit may be round by chance. */
function isBufferSize(size: number): boolean {
  for (const [least, base] of [[LEAST_BUFFER, 2], [1000, 10]]) {
    for (let unit = least; unit <= size + HEADER_SLACK; unit *= base) {
      const times = Math.round(size / unit);
      if (times <= 9 && Math.abs(size - times * unit) <= HEADER_SLACK) return true;
    }
  }
  return false;
}

function blockHint([{ from, period }]: readonly Range[]): string {
  return (period ?? 0) >= LEAST_BUFFER || isBufferSize(from)
    ? "That is at the edge of a block. Look at what happens where a buffer is full: when it is " +
      "refilled or flushed, and how many bytes a read really gave."
    : "";
}

export const INPUT_SIZE: Scale = {
  least: 0,
  valuesOf: ({ input }) => [input.length],
  make: (size, variant, maxSize) => size > maxSize ? undefined : streamOf(variant, size),
  describe: (ranges) => ({
    id: "input-size",
    file: `a file whose size in bytes is ${spellRanges(ranges)}`,
    hint: blockHint(ranges),
  }),
};

export function compressedSize(experimenter: Experimenter): Scale {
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
        const encoded = await experimenter.encodingOf(streamOf(variant, length));
        if (!encoded) return undefined;
        sizes.set(length, encoded.length);
      }
    },
    describe: (ranges) => ({
      id: "compressed-size",
      file: experimenter.direction === "compress"
        ? `a file whose encoding's size in bytes is ${spellRanges(ranges)}`
        : `a compressed file whose size in bytes is ${spellRanges(ranges)}`,
      isOfEncoding: true,
      hint: blockHint(ranges),
    }),
  };
}
