// The catalogue of known mistakes, by format and direction. `diagnose` and `grade` both search it.

import { type Direction, DIRECTIONS, type Format, type FormatName } from "../../formats/format.ts";
import { FORMATS } from "../../formats/table.ts";
import type { CodingRun, Role } from "../subject.ts";
import { anyDecoder } from "./any_decoder.ts";
import { anyEncoder } from "./any_encoder.ts";
import { huffma5Decoder } from "./huffma5_decoder.ts";
import { huffma5Encoder } from "./huffma5_encoder.ts";
import type { Catalogue, KnownMistake, LayoutCatalogue } from "./known_mistake.ts";
import { lz78Decoder } from "./lz78_decoder.ts";
import { lz78Encoder } from "./lz78_encoder.ts";
import { onlyMessage } from "./text.ts";

export const DIAGNOSED_FORMATS = ["huffma5", "lz78"] as const;
export type DiagnosedFormat = typeof DIAGNOSED_FORMATS[number];

interface LayoutCatalogues {
  /** `magic` is the whole cookie or magic number that is due, if not the usual one. */
  encoder(magic?: Uint8Array): LayoutCatalogue<unknown>;
  decoder(role: Role): Catalogue<unknown>;
}

/** The formats that have mistaken codecs of their own. */
export const LAYOUTS:
  & Record<DiagnosedFormat, LayoutCatalogues>
  & Partial<Record<FormatName, LayoutCatalogues>> = {
    huffma5: { encoder: huffma5Encoder, decoder: huffma5Decoder },
    lz78: { encoder: lz78Encoder, decoder: lz78Decoder },
  };

/** A program's message is quoted from its `runs`. */
export function catalogueFor(role: Role, runs: readonly CodingRun[] = []): Catalogue<unknown> {
  const layout = role.isOurLayout ? LAYOUTS[role.format.name] : undefined;
  const catalogue = role.direction === "compress"
    ? layout?.encoder() ?? anyEncoder(role)
    : layout?.decoder(role) ?? anyDecoder(role);
  return { ...catalogue, mistakes: [...catalogue.mistakes, onlyMessage(runs)] };
}

/** The entries for these formats and directions, whether or not our layout is due. */
export function knownMistakes(
  formats: readonly Format[] = FORMATS,
  directions: readonly Direction[] = DIRECTIONS,
): KnownMistake<unknown>[] {
  const entriesOf = (format: Format, direction: Direction) =>
    [true, false].flatMap((isOurLayout) =>
      catalogueFor({ format, direction, isOurLayout, hasReference: false }).mistakes
    );
  return formats.flatMap((format) => directions.flatMap((each) => entriesOf(format, each)));
}

/** A mistake in general, to follow "The program". Undefined for an id that is not in the catalogue. */
export function summaryOfMistake(id: string): string | undefined {
  return knownMistakes().find((entry) => entry.id === id && entry.summary)?.summary;
}
