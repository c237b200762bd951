// Runs a codec inside a TransformStream. A plain transformer cannot wait for its reader in the middle
// of a chunk, and a kilobyte can decode to gigabytes. So the transformer only passes chunks on, and
// the stream gets a new `readable`, which runs the codec as it is read.

import type { Steps } from "../coding/steps.ts";
import { type Bytes, toBytes } from "./options.ts";

type Output = Uint8Array<ArrayBuffer>;

/** Passed on after the last chunk, since the stream itself closes only when the codec is done. */
const END: Output = new Uint8Array(0);

/** How many bytes of output `close()` may pile up unread, to learn whether the input is sound. */
const READ_AHEAD = 8 << 20;

/** The codec's output. For a codec that reads twice, the input is kept in memory. */
async function* outputsOf(
  steps: Steps,
  input: ReadableStreamDefaultReader<Output>,
  readsTwice: boolean,
): AsyncGenerator<Output, void> {
  let hasEnded = false;
  const read = async (): Promise<Output | undefined> => {
    const chunk = hasEnded ? undefined : (await input.read()).value;
    hasEnded = chunk === undefined || chunk === END;
    return hasEnded ? undefined : chunk;
  };
  const kept: Uint8Array[] = [];
  let replaying = false;
  for (let step = steps.next(); !step.done;) {
    let chunk: Uint8Array | undefined;
    if (step.value === "rewind") {
      kept.reverse();
      replaying = true;
    } else if (step.value === "read") {
      chunk = replaying ? kept.pop() : await read();
      if (chunk && readsTwice && !replaying) kept.push(chunk);
    } else if (step.value.length > 0) {
      yield new Uint8Array(step.value);
    }
    step = steps.next(chunk);
  }
  // The writer would wait for ever if what follows the stream were left unread.
  while (await read());
}

/** Give it to a TransformStream whose readable side holds one chunk, then `attach` it. */
export class CodecTransformer implements Transformer<Bytes, Output> {
  #outputs!: AsyncGenerator<Output, void>;
  /** Output that `flush` has had made, and that the reader has yet to ask for. */
  readonly #ahead: Promise<IteratorResult<Output, void>>[] = [];
  #pulls = 0;
  #finish!: (failure?: { error: unknown }) => void;
  /** Resolves when the codec has ended or failed, or the reader has cancelled. */
  readonly #finished = new Promise<{ error: unknown } | undefined>((done) => this.#finish = done);

  attach(stream: TransformStream<Bytes, Output>, steps: Steps, readsTwice: boolean): void {
    const input = stream.readable.getReader();
    this.#outputs = outputsOf(steps, input, readsTwice);
    const stopWriter = (reason: unknown): Promise<void> => input.cancel(reason).catch(() => {});
    const readable = new ReadableStream<Output>({
      pull: async (controller) => {
        this.#pulls++;
        try {
          const { done, value } = await (this.#ahead.shift() ?? this.#next());
          if (done) controller.close();
          else controller.enqueue(value);
        } catch (error) {
          controller.error(error);
          await stopWriter(error);
        }
      },
      cancel: (reason) => {
        this.#finish();
        return stopWriter(reason);
      },
    });
    Object.defineProperty(stream, "readable", { value: readable });
  }

  transform(chunk: Bytes, controller: TransformStreamDefaultController<Output>): void {
    // The copy lets a writer use its buffer again as soon as its write is done.
    controller.enqueue(new Uint8Array(toBytes(chunk)));
  }

  /** Makes the writer's `close()` wait for the codec, and fail if the codec does. */
  async flush(controller: TransformStreamDefaultController<Output>): Promise<void> {
    controller.enqueue(END);
    let size = 0;
    while (size < READ_AHEAD) {
      const next = this.#next();
      this.#ahead.push(next);
      const { done, value } = await next;
      if (done) break;
      size += value.length;
    }
    // A program may await `close()` before it reads, so the rest is waited for only if reading has
    // begun. The first pull is no sign of that: the stream makes it to fill its queue.
    if (size >= READ_AHEAD && this.#pulls <= 1) return;
    const failure = await this.#finished;
    if (failure) throw failure.error;
  }

  #next(): Promise<IteratorResult<Output, void>> {
    const next = this.#outputs.next();
    next.then(({ done }) => done && this.#finish(), (error) => this.#finish({ error }));
    return next;
  }
}
