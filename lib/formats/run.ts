import { concatBytes } from "../bits/bytes.ts";
import { Input, type Steps } from "../coding/steps.ts";

/** Runs a codec over bytes in memory. The codec reuses its buffer, so `write` must copy to keep. */
export function runInto<Result>(
  steps: Steps<Result>,
  bytes: Uint8Array,
  write: (output: Uint8Array) => void,
  chunkSize = Infinity,
): Result {
  let offset = 0;
  let step = steps.next();
  while (!step.done) {
    let chunk: Uint8Array | undefined;
    if (step.value === "rewind") {
      offset = 0;
    } else if (step.value !== "read") {
      write(step.value);
    } else if (offset < bytes.length) {
      chunk = bytes.subarray(offset, offset += chunkSize);
    }
    step = steps.next(chunk);
  }
  return step.value;
}

/** Runs a codec over bytes in memory, `chunkSize` at a time, and gathers its output. */
export function runSteps<Result>(
  start: (input: Input) => Steps<Result>,
  bytes: Uint8Array,
  chunkSize = Infinity,
): { output: Uint8Array<ArrayBuffer>; result: Result } {
  const parts: Uint8Array[] = [];
  const keep = (output: Uint8Array): void => void parts.push(new Uint8Array(output));
  const result = runInto(start(new Input()), bytes, keep, chunkSize);
  return { output: concatBytes(parts), result };
}
