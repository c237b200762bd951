import type { FormatName } from "../formats/format.ts";
import { runSteps } from "../formats/run.ts";
import { formatNamed } from "../formats/table.ts";
import {
  type Bytes,
  checkedFacts,
  type CompressOptions,
  decoderFor,
  type DecompressOptions,
  toBytes,
} from "./options.ts";

/**
 * Compresses bytes.
 *
 * @example
 * ```ts
 * import { deepStrictEqual } from "node:assert/strict";
 *
 * const packed = compress(new TextEncoder().encode("abracadabra"), "huffma5");
 * deepStrictEqual(packed.subarray(1032), Uint8Array.of(0x69, 0x0c, 0x69));
 * ```
 */
export function compress(
  data: Bytes,
  format: FormatName = "huffma5",
  options: CompressOptions = {},
): Uint8Array<ArrayBuffer> {
  const bytes = toBytes(data);
  const { checkInputSize, encode } = formatNamed(format);
  checkInputSize?.(bytes.length);
  return runSteps((input) => encode(input, checkedFacts(options)), bytes).output;
}

/**
 * Decompresses bytes. With no format it goes by the magic number, which `adaptive` lacks.
 * Bad data throws a `HuffmaError`.
 *
 * @example
 * ```ts
 * import { deepStrictEqual } from "node:assert/strict";
 *
 * deepStrictEqual(decompress(Uint8Array.of(0xf0), "adaptive"), Uint8Array.of(97));
 * ```
 */
export function decompress(
  data: Bytes,
  format?: FormatName,
  options: DecompressOptions = {},
): Uint8Array<ArrayBuffer> {
  return runSteps(decoderFor(format, options), toBytes(data)).output;
}
