import { UncodedByteError } from "../coding/prefix_kernel.ts";
import type { Steps } from "../coding/steps.ts";
import { checkForSignals } from "./interrupt.ts";
import type { Sink } from "./sink.ts";
import { fileChanged, type Source } from "./source.ts";

/**
 * Runs a codec from a source into a sink. With no sink, the output is dropped. A signal is heeded
 * between the codec's steps, so no step should take long.
 */
export async function pump<Result>(
  steps: Steps<Result>,
  source: Source,
  sink?: Sink,
): Promise<Result> {
  try {
    let step = steps.next();
    while (!step.done) {
      let chunk: Uint8Array | undefined;
      if (step.value === "read") {
        // The read may wait on a slow pipe, and output must not wait with it.
        await sink?.send?.();
        chunk = await source.read();
      } else if (step.value === "rewind") {
        source.rewind!();
      } else {
        await sink?.write(step.value);
      }
      await checkForSignals();
      step = steps.next(chunk);
    }
    return step.value;
  } catch (error) {
    throw error instanceof UncodedByteError ? fileChanged() : error;
  } finally {
    await sink?.flush?.();
  }
}
