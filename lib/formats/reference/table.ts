// The slow codecs, which read like the pages in docs/formats. Tests compare the fast ones with them.

import * as adaptiveDecoder from "../adaptive/reference_decoder.ts";
import * as adaptiveEncoder from "../adaptive/reference_encoder.ts";
import type { FormatName } from "../format.ts";
import * as hcDecoder from "../hc/reference_decoder.ts";
import * as hcEncoder from "../hc/reference_encoder.ts";
import * as huffma5Decoder from "../huffma5/reference_decoder.ts";
import * as huffma5Encoder from "../huffma5/reference_encoder.ts";
import * as huffmanDecoder from "../huffman/reference_decoder.ts";
import * as huffmanEncoder from "../huffman/reference_encoder.ts";
import * as lz78Decoder from "../lz78/reference_decoder.ts";
import * as lz78Encoder from "../lz78/reference_encoder.ts";
import * as lzwDecoder from "../lzw/reference_decoder.ts";
import * as lzwEncoder from "../lzw/reference_encoder.ts";
import type { Walk } from "./collect.ts";

export interface Reference {
  encode(bytes: Uint8Array): Uint8Array;
  /** Does not check the magic number: call `chooseFormat` first. */
  decode(bytes: Uint8Array): Uint8Array;
  walk: Walk;
}

export const REFERENCES: Record<FormatName, Reference> = {
  huffma5: { ...huffma5Encoder, ...huffma5Decoder },
  lz78: { ...lz78Encoder, ...lz78Decoder },
  hc: { ...hcEncoder, ...hcDecoder },
  adaptive: { ...adaptiveEncoder, ...adaptiveDecoder },
  huffman: { ...huffmanEncoder, ...huffmanDecoder },
  lzw: { ...lzwEncoder, ...lzwDecoder },
};
