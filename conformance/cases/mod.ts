import type { FormatName } from "../../lib/formats/format.ts";
import { adaptive } from "./adaptive.ts";
import { hc } from "./hc.ts";
import { huffma5 } from "./huffma5.ts";
import { huffman } from "./huffman.ts";
import { lz78 } from "./lz78.ts";
import { lzw } from "./lzw.ts";
import type { SuiteSource } from "./source.ts";

export const SOURCES: Record<FormatName, SuiteSource> = {
  huffma5,
  lz78,
  hc,
  adaptive,
  huffman,
  lzw,
};
