// The scales of how long an input is, and how long its encoding.

import type { Experimenter } from "../experimenter.ts";
import type { Property, Sample, TriggerEvidence } from "./evidence.ts";
import { FAMILIES, streamOf } from "./inputs.ts";
import { type Range, spellRanges } from "./ranges.ts";
import type { Scale } from "./scale.ts";

const LEAST_BUFFER = 256;
const LARGEST_BLOCK = 1 << 16;
/** The sizes that are tried on each side of a block's, as shares of it. */
const [BELOW, ABOVE] = [0.9, 1.1];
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

/**
 * A fault at the end of a block has no sharp edge if it spares every other file, or if headers differ
 * in length. It still shows as failures a little above a power of two, and none a little below.
 */
export async function findBlock(
  scale: Scale,
  evidence: TriggerEvidence,
): Promise<Property | undefined> {
  const readingsAt = async (size: number) => {
    const inputs = [];
    for (let variant = 0; variant < 3 * FAMILIES; variant++) {
      inputs.push(await scale.make(Math.ceil(size), variant, 20 * size));
    }
    return await Promise.all(inputs.map((input) => evidence.test(input)));
  };
  const least = Math.min(LARGEST_BLOCK, evidence.failure.encoded.length / BELOW);
  for (let block = 2 ** Math.floor(Math.log2(least)); block >= LEAST_BUFFER; block /= 2) {
    const below = await readingsAt(BELOW * block);
    if (below.includes("fails")) continue;
    const twins = below.filter((reading) => reading === "clean").length;
    const holds = ({ encoded }: Sample) => encoded.length > BELOW * block;
    const above = twins < 2 * FAMILIES ? [] : await readingsAt(ABOVE * block);
    const families = above.flatMap((reading, at) => reading === "fails" ? [at % FAMILIES] : []);
    if (new Set(families).size < 2 || evidence.failureRate(holds) < 0.5) return undefined;
    return { ...scale.describe([{ from: block, to: Infinity, isRough: true }])!, holds, twins };
  }
}
