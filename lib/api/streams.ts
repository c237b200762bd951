import { Input } from "../coding/steps.ts";
import type { FormatName } from "../formats/format.ts";
import { formatNamed } from "../formats/table.ts";
import { CodecTransformer } from "./codec_transformer.ts";
import {
  type Bytes,
  checkedFacts,
  type CompressOptions,
  decoderFor,
  type DecompressOptions,
} from "./options.ts";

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
export class CompressStream extends TransformStream<Bytes, Uint8Array<ArrayBuffer>> {
  /** Throws if there is no such format, or an option is out of range. */
  constructor(format: FormatName = "huffma5", options: CompressOptions = {}) {
    const { encode, readsTwice } = formatNamed(format);
    const transformer = new CodecTransformer();
    super(transformer, undefined, { highWaterMark: 1 });
    transformer.attach(this, encode(new Input(), checkedFacts(options)), readsTwice);
  }
}

/**
 * Decompresses a stream, as `DecompressionStream` does, no faster than it is read. With no format
 * it goes by the magic number. Bad data errors both sides of the stream with a `HuffmaError`.
 */
export class DecompressStream extends TransformStream<Bytes, Uint8Array<ArrayBuffer>> {
  /** Throws if there is no such format, or an option is out of range. */
  constructor(format?: FormatName, options: DecompressOptions = {}) {
    const transformer = new CodecTransformer();
    super(transformer, undefined, { highWaterMark: 1 });
    transformer.attach(this, decoderFor(format, options)(new Input()), false);
  }
}
