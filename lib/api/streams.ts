import { Input, type Steps } from "../coding/steps.ts";
import type { FormatName } from "../formats/format.ts";
import { formatNamed } from "../formats/table.ts";
import {
  type Bytes,
  checkedFacts,
  type CompressOptions,
  decoderFor,
  type DecompressOptions,
  toBytes,
} from "./options.ts";

type Output = Uint8Array<ArrayBuffer>;

/** Runs a codec over a stream. For one that reads twice, it keeps the input in memory. */
async function* outputsOf(
  steps: Steps,
  reader: ReadableStreamDefaultReader<Uint8Array>,
  readsTwice: boolean,
): AsyncGenerator<Output, void> {
  const kept: Uint8Array[] = [];
  let replaying = false;
  for (let step = steps.next(); !step.done;) {
    let chunk: Uint8Array | undefined;
    if (step.value === "rewind") {
      kept.reverse();
      replaying = true;
    } else if (step.value === "read") {
      chunk = replaying ? kept.pop() : (await reader.read()).value;
      if (chunk && readsTwice && !replaying) kept.push(chunk);
    } else if (step.value.length > 0) {
      yield new Uint8Array(step.value);
    }
    step = steps.next(chunk);
  }
  // The writer would wait for ever if what follows the stream were left unread.
  while (!(await reader.read()).done);
}

/**
 * A transformer cannot wait for its reader in the middle of a chunk, and a kilobyte can decode to
 * gigabytes. So the transform only hands chunks on, and `readable` runs the codec as it is read.
 */
class CodecStream extends TransformStream<Bytes, Output> {
  constructor(steps: Steps, readsTwice: boolean) {
    // The copy lets a writer use its buffer again as soon as its write is done.
    super(
      { transform: (chunk, controller) => controller.enqueue(new Uint8Array(toBytes(chunk))) },
      undefined,
      { highWaterMark: 1 },
    );
    const reader = this.readable.getReader();
    const outputs = outputsOf(steps, reader, readsTwice);
    const stop = (reason: unknown): Promise<void> => reader.cancel(reason).catch(() => {});
    const readable = new ReadableStream<Output>({
      async pull(controller): Promise<void> {
        try {
          const { done, value } = await outputs.next();
          if (done) controller.close();
          else controller.enqueue(value);
        } catch (error) {
          controller.error(error);
          await stop(error);
        }
      },
      cancel: stop,
    });
    Object.defineProperty(this, "readable", { value: readable });
  }
}

/**
 * Compresses a stream, as `CompressionStream` does. All formats but `lz78` and `adaptive` need two
 * passes, so they hold the input in memory and give nothing until it ends.
 *
 * @example
 * ```ts
 * import { strictEqual } from "node:assert/strict";
 *
 * const packed = new Blob(["abab"]).stream().pipeThrough(new CompressStream("lz78"));
 * strictEqual((await new Response(packed).bytes()).length, 14);
 * ```
 */
export class CompressStream extends CodecStream {
  constructor(format: FormatName = "huffma5", options: CompressOptions = {}) {
    const { encode, readsTwice } = formatNamed(format);
    super(encode(new Input(), checkedFacts(options)), readsTwice);
  }
}

/**
 * Decompresses a stream, as `DecompressionStream` does, no faster than it is read. With no format
 * it goes by the magic number. Bad data errors the stream with a `HuffmaError`.
 */
export class DecompressStream extends CodecStream {
  constructor(format?: FormatName, options: DecompressOptions = {}) {
    super(decoderFor(format, options)(new Input()), false);
  }
}
