// A property of an input that is a number, so that the failing values can be searched for.

import type { Property, Sample } from "./evidence.ts";
import type { Range } from "./ranges.ts";

type Made = Uint8Array | undefined;

/** How to measure an input, how to make one with a given value, and how to say a range of values. */
export interface Scale {
  least: number;
  /** Set where the values are names rather than amounts, so that a range ends here at the latest. */
  last?: number;
  /** Whether only a threshold makes sense, and no range with an upper end. */
  isThreshold?: boolean;
  /** Values that often fail together, and are tried once one value does. */
  suspects?: readonly number[];
  /** An input has many bytes and many counts, but one size. */
  valuesOf(sample: Sample): readonly number[];
  /** An input with this value, or the nearest above it. It should be at most `maxSize` long. */
  make(value: number, variant: number, maxSize: number): Made | Promise<Made>;
  /** An input with all of these values, to rule out many in one run. */
  makeAll?(values: readonly number[]): Uint8Array;
  /** Undefined if these values mean nothing on this scale. */
  describe(ranges: readonly Range[]): Omit<Property, "holds"> | undefined;
}
