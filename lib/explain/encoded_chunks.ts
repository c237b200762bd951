import { Input } from "../coding/steps.ts";
import type { FileFacts, Format } from "../formats/format.ts";

/** Gives a file's chunks from its start, each time it is called. Chunks are never reused. */
export type Opener = () => Iterable<Uint8Array>;

/** The encoding of a file, made only as fast as it is asked for. */
export function* encodedChunks(
  format: Format,
  open: Opener,
  facts: FileFacts = {},
): Generator<Uint8Array, void> {
  const steps = format.encode(new Input(), facts);
  let chunks = open()[Symbol.iterator]();
  for (let step = steps.next(); !step.done;) {
    const request = step.value;
    if (request === "rewind") chunks = open()[Symbol.iterator]();
    else if (request !== "read") yield request.slice();
    step = steps.next(request === "read" ? chunks.next().value : undefined);
  }
}
