import { isShared } from "../coding/kernels/kernel.ts";
import { UncodedByteError } from "../coding/prefix_kernel.ts";
import type { Steps } from "../coding/steps.ts";
import { checkForSignals, settleSignals } from "./interrupt.ts";
import type { Sink } from "./sink.ts";
import { fileChanged, type Source } from "./source.ts";
import type { PoolRunner } from "./threads/runner.ts";

/**
 * Runs a codec from a source into a sink. With no sink, the output is dropped. `runner` is that of
 * the codec's input, if it has one. A signal is heeded between the codec's steps, so no step should
 * take long.
 */
export async function pump<Result>(
  steps: Steps<Result>,
  source: Source,
  sink?: Sink,
  runner?: PoolRunner,
): Promise<Result> {
  const hasSpareCore = navigator.hardwareConcurrency > 1;
  try {
    let step = steps.next();
    while (!step.done) {
      let chunk: Uint8Array | undefined;
      if (step.value === "read") {
        // Output must not wait with the read.
        if (source.mayPause?.()) await sink?.flush?.();
        chunk = await source.read(runner?.hint);
      } else if (step.value === "rewind") {
        source.rewind!();
      } else if (
        sink?.writeBehind && hasSpareCore && !isShared(step.value) && !source.mayPause?.()
      ) {
        // What threads made is left out: they keep the cores busy, and it is slow to copy.
        await sink.writeBehind(step.value);
      } else {
        await sink?.write(step.value);
      }
      await checkForSignals();
      step = steps.next(chunk);
    }
    return step.value;
  } catch (error) {
    // The input may have been cut short by a signal that is about to end us too.
    await settleSignals();
    throw error instanceof UncodedByteError ? fileChanged() : error;
  } finally {
    await sink?.flush?.();
  }
}
