import type { Input, Steps } from "../coding/steps.ts";
import { decodeAny } from "../formats/detect.ts";
import type { FormatName } from "../formats/format.ts";
import { formatNamed } from "../formats/table.ts";

/** Settings of {@linkcode compress} and {@linkcode CompressStream}. */
export interface CompressOptions {
  /** The `st_mode` for an `lz78` header. The default is a regular file of mode 0644. */
  mode?: number;
}

/** Settings of {@linkcode decompress} and {@linkcode DecompressStream}. */
export interface DecompressOptions {
  /** Throw a `LimitError` rather than give more bytes than this. Set it for untrusted data. */
  maxOutput?: number;
  /** Called where other bytes follow a whole stream. */
  onWarning?: (message: string) => void;
}

/** The kinds of bytes that the library takes. */
export type Bytes = ArrayBufferView | ArrayBuffer;

export function toBytes(data: Bytes): Uint8Array {
  if (ArrayBuffer.isView(data)) {
    return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  }
  if (data instanceof ArrayBuffer) return new Uint8Array(data);
  throw new TypeError(`Cannot read ${typeof data} data: pass bytes, such as a Uint8Array`);
}

export function checkedFacts({ mode }: CompressOptions): CompressOptions {
  if (mode === undefined || (Number.isInteger(mode) && mode >= 0 && mode <= 0xffff)) {
    return { mode };
  }
  throw new RangeError(`Cannot store the mode ${mode}: use a 16-bit number, such as 0o100644`);
}

export function decoderFor(
  name: FormatName | undefined,
  { maxOutput, onWarning }: DecompressOptions,
): (input: Input) => Steps {
  const format = name === undefined ? undefined : formatNamed(name);
  if (maxOutput !== undefined && !(maxOutput >= 0)) {
    throw new RangeError(`Cannot limit the output to ${maxOutput} bytes: use 0 or more`);
  }
  return function* (input) {
    const { warning } = yield* decodeAny(input, { format, maxOutput });
    if (warning) onWarning?.(warning);
  };
}
