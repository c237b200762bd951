// The slow codecs, which read like the formats' descriptions. The tuned ones are held to them.

import { decode as decodeAdaptive } from "../adaptive/reference_decoder.ts";
import { encode as encodeAdaptive } from "../adaptive/reference_encoder.ts";
import type { FormatName } from "../format.ts";
import { decode as decodeHc } from "../hc/reference_decoder.ts";
import { encode as encodeHc } from "../hc/reference_encoder.ts";
import { decode as decodeHuffma5 } from "../huffma5/reference_decoder.ts";
import { encode as encodeHuffma5 } from "../huffma5/reference_encoder.ts";
import { decode as decodeHuffman } from "../huffman/reference_decoder.ts";
import { encode as encodeHuffman } from "../huffman/reference_encoder.ts";
import { decode as decodeLz78 } from "../lz78/reference_decoder.ts";
import { encode as encodeLz78 } from "../lz78/reference_encoder.ts";
import { decode as decodeLzw } from "../lzw/reference_decoder.ts";
import { encode as encodeLzw } from "../lzw/reference_encoder.ts";

export interface Reference {
  encode(bytes: Uint8Array): Uint8Array;
  /** The caller checks the magic number, with `chooseFormat`. */
  decode(bytes: Uint8Array): Uint8Array;
}

export const REFERENCES: Record<FormatName, Reference> = {
  huffma5: { encode: encodeHuffma5, decode: decodeHuffma5 },
  lz78: { encode: encodeLz78, decode: decodeLz78 },
  hc: { encode: encodeHc, decode: decodeHc },
  adaptive: { encode: encodeAdaptive, decode: decodeAdaptive },
  huffman: { encode: encodeHuffman, decode: decodeHuffman },
  lzw: { encode: encodeLzw, decode: decodeLzw },
};
