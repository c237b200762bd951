// How a coder offers its work to threads. It needs none: whatever they do not take, and whatever it
// refuses of their results, stays in the input for the coder's ordinary loop. That loop therefore
// meets every end of a stream and every fault, and reports them the same with any number of threads.

import type { Kernel } from "./kernels/kernel.ts";
import type { Input, Steps } from "./steps.ts";

/** A part of the input, and what a kernel made of it. */
export interface Block<Exports> {
  readonly kernel: Kernel<Exports>;
  /** The input, in the kernel's inbox. */
  readonly bytes: Uint8Array;
  /** What the job returned. */
  readonly result: number;
}

/** Work that can be done on each block of the input by itself, in any order. */
export interface BlockWork<Exports> {
  /** The kernel's function that a thread calls, with the block's length and `argumentAt`. */
  readonly job: keyof Exports & string;
  /** Set where the format fixes a block's size. Such blocks save time even on one thread. */
  readonly blockSize?: number;
  /** Set where the job starts from a guess. A lone thread does better with the ordinary loop. */
  readonly guesses?: boolean;
  /** The size of the original, where a header gives it. It shows how many threads will pay. */
  readonly originalSize?: number;
  /** Makes a kernel ready, before its first block of this work. */
  prepare?(kernel: Kernel<Exports>): void;
  /** The job's second argument, for the block that starts at this offset of the input. */
  argumentAt?(offset: number): number;
  /** Takes the blocks in order. Returns the output, or undefined to refuse the block. */
  accept(block: Block<Exports>): Iterable<Uint8Array> | undefined;
  /** Undoes the job of a block that was refused, or that came after one. */
  discard?(block: Block<Exports>): void;
}

/** Whatever runs such work. The command line has one, in io/threads/. */
export interface BlockRunner {
  /** Codes up to `most` bytes of input. It stops early at the end, or at a block that is refused. */
  run<Exports>(work: BlockWork<Exports>, input: Input, most: number): Steps;
}
