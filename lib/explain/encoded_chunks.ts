import { Input } from "../coding/steps.ts";
import type { FileFacts, Format } from "../formats/format.ts";

/** Each call gives a file's chunks from its start. Every chunk has a buffer of its own. */
export type Opener = () => Iterable<Uint8Array>;

/** A file's encoding. Each chunk is made when it is asked for, so the whole is never in memory. */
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
