// The slow codecs, which read like the pages in docs/formats. Tests check the fast ones by them.

import { walk as walkAdaptive } from "../adaptive/reference_decoder.ts";
import { encode as encodeAdaptive } from "../adaptive/reference_encoder.ts";
import type { FormatName } from "../format.ts";
import { walk as walkHc } from "../hc/reference_decoder.ts";
import { encode as encodeHc } from "../hc/reference_encoder.ts";
import { walk as walkHuffma5 } from "../huffma5/reference_decoder.ts";
import { encode as encodeHuffma5 } from "../huffma5/reference_encoder.ts";
import { walk as walkHuffman } from "../huffman/reference_decoder.ts";
import { encode as encodeHuffman } from "../huffman/reference_encoder.ts";
import { walk as walkLz78 } from "../lz78/reference_decoder.ts";
import { encode as encodeLz78 } from "../lz78/reference_encoder.ts";
import { walk as walkLzw } from "../lzw/reference_decoder.ts";
import { encode as encodeLzw } from "../lzw/reference_encoder.ts";
import { collect, type Walk } from "./collect.ts";

export interface ReferenceCodec {
  encode(bytes: Uint8Array): Uint8Array;
  /** Does not check the magic number: call `chooseFormat` first. */
  decode(bytes: Uint8Array): Uint8Array;
  walk: Walk;
}

function reference(encode: ReferenceCodec["encode"], walk: Walk): ReferenceCodec {
  return { encode, walk, decode: (bytes) => collect(walk, bytes) };
}

export const REFERENCES: Record<FormatName, ReferenceCodec> = {
  huffma5: reference(encodeHuffma5, walkHuffma5),
  lz78: reference(encodeLz78, walkLz78),
  hc: reference(encodeHc, walkHc),
  adaptive: reference(encodeAdaptive, walkAdaptive),
  huffman: reference(encodeHuffman, walkHuffman),
  lzw: reference(encodeLzw, walkLzw),
};
