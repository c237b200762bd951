// Cuts a codec's input into blocks, has a pool code them, and gives them back to the codec in order.
// The main thread moves all the bytes, straight into and out of the kernels' memories.

import type { BlockRunner, BlockWork } from "../../coding/blocks.ts";
import { type Kernel, PIECE_SIZE } from "../../coding/kernels/kernel.ts";
import type { Input, Steps } from "../../coding/steps.ts";
import type { ReadHint } from "../source.ts";
import { Pool } from "./pool.ts";

/** The main thread can read and write for about this many; more would only wait for it. */
const USEFUL_THREADS = 8;
const MAX_THREADS = 32;

export interface RunnerOptions {
  /** The input's size, if it is known. */
  inputSize?: number;
  /** For work that leaves the choice open. It is at most PIECE_SIZE. */
  blockSize?: number;
  /** How much one thread could code in the time that it takes to start another. */
  startCost?: number;
}

interface Posted {
  slot: number;
  bytes: Uint8Array;
}

/** After a refusal, work is left to the codec up to an offset. Each refusal doubles the gap. */
interface Pause {
  until: number;
  gap: number;
}

export class PoolRunner implements BlockRunner {
  /** Goes with the "read" that is now being asked for, if that is for a block. */
  hint: ReadHint | undefined;
  readonly #pool: Pool;
  readonly #options: Required<RunnerOptions>;
  /** For each slot, the work that its kernel is ready for. */
  readonly #prepared: object[] = [];
  readonly #pauses = new WeakMap<object, Pause>();
  /** The bytes that have gone into and come out of accepted blocks. */
  #traffic = 0;

  constructor(
    pool: Pool,
    { inputSize = 0, blockSize = PIECE_SIZE, startCost = 16 << 20 }: RunnerOptions = {},
  ) {
    this.#pool = pool;
    this.#options = { inputSize, blockSize, startCost };
  }

  *run<Exports>(work: BlockWork<Exports>, input: Input, most: number): Steps {
    const blockSize = work.blockSize ?? this.#options.blockSize;
    if (most < blockSize || input.offset < (this.#pauses.get(work)?.until ?? 0)) return;
    const pool = this.#pool;
    if (work.guesses && pool.threads === 1 && !pool.mayStartThread || !pool.hasKernel()) return;
    const start = input.offset;
    const queue: Posted[] = [];
    let isReading = true;
    pool.drain();
    while (isReading || queue.length > 0) {
      const slot = pool.freeSlot();
      if (isReading && slot !== undefined) {
        const offset = input.offset;
        const kernel = pool.kernelAt<Exports>(slot);
        const size = Math.min(blockSize, start + most - offset);
        const bytes = yield* this.#readBlock(work, input, kernel, size, queue.length > 0);
        isReading = !input.hasEnded && input.offset < start + most;
        if (bytes.length > 0) {
          if (this.#prepared[slot] !== work) work.prepare?.(kernel);
          this.#prepared[slot] = work;
          pool.post(slot, work.job, bytes.length, work.argumentAt?.(offset) ?? 0);
          queue.push({ slot, bytes });
        }
        // A short block means that the input has paused, so its output goes out before more is read.
        if (bytes.length === size) continue;
        while (queue.length > 0) {
          isReading = (yield* this.#deliver(work, input, queue)) && isReading;
        }
      } else if (!(yield* this.#deliver(work, input, queue))) {
        break;
      }
    }
  }

  /** Reads up to `size` bytes into the kernel's inbox. It waits for input only if no output does. */
  *#readBlock<Exports>(
    work: BlockWork<Exports>,
    input: Input,
    kernel: Kernel<Exports>,
    size: number,
    isOutputWaiting: boolean,
  ): Steps<Uint8Array> {
    const helper = this.#pool.running > 1 ? this.#pool : undefined;
    // A lone thread gains nothing by gathering what a pipe gives into larger blocks.
    const gathers = work.blockSize !== undefined || helper !== undefined;
    let length = 0;
    do {
      const buffer = kernel.inbox.subarray(length, size);
      this.hint = { buffer, isUrgent: isOutputWaiting || length > 0, helper };
      const piece = yield* input.readOnce(buffer.length);
      this.hint = undefined;
      if (piece.length === 0) break;
      length += kernel.load(piece, length);
    } while (gathers && length < size);
    return kernel.inbox.subarray(0, length);
  }

  /** Gives the oldest block to the codec, and yields its output. Returns false if it is refused. */
  *#deliver<Exports>(work: BlockWork<Exports>, input: Input, queue: Posted[]): Steps<boolean> {
    const collect = ({ slot, bytes }: Posted) => ({
      kernel: this.#pool.kernelAt<Exports>(slot),
      result: this.#pool.collect(slot),
      bytes,
    });
    const block = collect(queue.shift()!);
    const outputs = work.accept(block);
    if (!outputs) {
      for (const refused of [block, ...queue.splice(0).map(collect)].reverse()) {
        work.discard?.(refused);
        input.unread(refused.bytes.slice());
      }
      // A block that was cut short by a pause in the input says nothing about those to come.
      if (block.bytes.length >= (work.blockSize ?? 0)) this.#pause(work, input.offset);
      return false;
    }
    for (const output of outputs) {
      this.#traffic += output.length;
      yield output;
    }
    this.#traffic += block.bytes.length;
    this.#addThreadIfItPays(work.originalSize ?? 0);
    return true;
  }

  #pause(work: object, offset: number): void {
    const last = this.#pauses.get(work);
    const isRepeated = last && offset - last.until < 16 * this.#options.blockSize;
    const gap = isRepeated ? 2 * last.gap : this.#options.blockSize;
    this.#pauses.set(work, { until: offset + gap, gap });
  }

  #addThreadIfItPays(originalSize: number): void {
    const { inputSize, startCost } = this.#options;
    const { threads, mayStartThread } = this.#pool;
    const size = Math.max(inputSize, originalSize, this.#traffic);
    const saving = size / threads - size / (threads + 1);
    if (mayStartThread && saving >= startCost) this.#pool.startThread();
  }
}

let sharedPool: Pool | undefined;

/** A runner for one input. With `threads` 0, it may use every core. Workers serve later inputs too. */
export function runnerFor(threads: number, inputSize?: number): PoolRunner {
  const limit = Math.min(
    threads || Math.min(navigator.hardwareConcurrency, USEFUL_THREADS),
    MAX_THREADS,
  );
  if (sharedPool?.limit !== limit) {
    sharedPool?.close();
    sharedPool = new Pool(limit);
  }
  return new PoolRunner(sharedPool, { inputSize });
}
