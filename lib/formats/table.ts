import { adaptive } from "./adaptive/codec.ts";
import type { Format } from "./format.ts";
import { hc } from "./hc/codec.ts";
import { huffma5 } from "./huffma5/codec.ts";
import { huffman } from "./huffman/codec.ts";
import { lz78 } from "./lz78/codec.ts";
import { lzw } from "./lzw/codec.ts";

/** Every format, the default first. Commands, help, detection, tests and benchmark all read this. */
export const FORMATS: readonly Format[] = [huffma5, lz78, hc, adaptive, huffman, lzw];

export function formatNamed(name: string): Format {
  const format = FORMATS.find((format) => format.name === name);
  if (format) return format;
  const names = FORMATS.map((format) => format.name).join(", ");
  throw new TypeError(`Cannot use the format ${JSON.stringify(name)}: the formats are ${names}`);
}
