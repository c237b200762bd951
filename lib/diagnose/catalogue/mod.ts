// The catalogue of known mistakes, by format and direction. `diagnose` and `grade` both search it.

import type { FormatName } from "../../formats/format.ts";
import type { Subject } from "../subject.ts";
import { anyDecoder } from "./any_decoder.ts";
import { anyEncoder } from "./any_encoder.ts";
import { huffma5Decoder } from "./huffma5_decoder.ts";
import { huffma5Encoder } from "./huffma5_encoder.ts";
import type { Catalogue, LayoutCatalogue } from "./known_mistake.ts";
import { lz78Decoder } from "./lz78_decoder.ts";
import { lz78Encoder } from "./lz78_encoder.ts";
import { onlyMessage } from "./text.ts";

export const DIAGNOSED_FORMATS = ["huffma5", "lz78"] as const;
export type DiagnosedFormat = typeof DIAGNOSED_FORMATS[number];

interface Layout {
  /** `magic` is the whole cookie or magic number that is due, if not the usual one. */
  encoder(magic?: Uint8Array): LayoutCatalogue<unknown>;
  decoder(subject: Subject): Catalogue<unknown>;
}

/** The formats that have mistaken codecs of their own. */
export const LAYOUTS: Record<DiagnosedFormat, Layout> & Partial<Record<FormatName, Layout>> = {
  huffma5: { encoder: huffma5Encoder, decoder: huffma5Decoder },
  lz78: { encoder: lz78Encoder, decoder: lz78Decoder },
};

export function catalogueFor(subject: Subject): Catalogue<unknown> {
  const layout = subject.isOurLayout ? LAYOUTS[subject.format.name] : undefined;
  const catalogue = subject.direction === "compress"
    ? layout?.encoder() ?? anyEncoder(subject)
    : layout?.decoder(subject) ?? anyDecoder(subject);
  return { ...catalogue, mistakes: [...catalogue.mistakes, ...onlyMessage(subject.runs)] };
}
