import { concatBytes } from "../bits/bytes.ts";
import { Input, type Steps } from "../coding/steps.ts";

/** Runs a codec over bytes in memory, handing them over `chunkSize` at a time. */
export function runSteps<Result>(
  start: (input: Input) => Steps<Result>,
  bytes: Uint8Array,
  chunkSize = Infinity,
): { output: Uint8Array<ArrayBuffer>; result: Result } {
  const steps = start(new Input());
  const parts: Uint8Array[] = [];
  let offset = 0;
  let step = steps.next();
  while (!step.done) {
    let chunk: Uint8Array | undefined;
    if (step.value === "rewind") {
      offset = 0;
    } else if (step.value !== "read") {
      parts.push(new Uint8Array(step.value));
    } else if (offset < bytes.length) {
      chunk = bytes.subarray(offset, offset += chunkSize);
    }
    step = steps.next(chunk);
  }
  return { output: concatBytes(parts), result: step.value };
}
