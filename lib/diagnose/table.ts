// The formats whose mistakes are known in depth, and what the diagnosis has for each.

import type { FormatName } from "../formats/format.ts";
import type { Judge } from "./account.ts";
import { huffma5Decoder } from "./huffma5/decoder_faults.ts";
import { huffma5Encoder } from "./huffma5/encoder_faults.ts";
import { Huffma5Judge } from "./huffma5/judge.ts";
import { lz78Decoder } from "./lz78/decoder_faults.ts";
import { lz78Encoder } from "./lz78/encoder_faults.ts";
import { Lz78Judge } from "./lz78/judge.ts";
import type { Model } from "./naming/fault.ts";
import type { Subject, Trial } from "./subject.ts";

export const DIAGNOSED_FORMATS = ["huffma5", "lz78"] as const;
export type DiagnosedFormat = typeof DIAGNOSED_FORMATS[number];

export interface KnownMistakes {
  /** Judges one output. `magic` is the whole cookie or magic number, if not the usual one. */
  judge(input: Uint8Array, output: Uint8Array, magic?: Uint8Array): Judge;
  encoder(trials: readonly Trial[]): Model<unknown>;
  decoder(subject: Subject): Model<unknown>;
}

export const KNOWN_MISTAKES:
  & Record<DiagnosedFormat, KnownMistakes>
  & Partial<Record<FormatName, KnownMistakes>> = {
    huffma5: {
      judge: (input, _, magic) => new Huffma5Judge(input, magic),
      encoder: huffma5Encoder,
      decoder: huffma5Decoder,
    },
    lz78: {
      judge: (input, output, magic) => new Lz78Judge(input, output, magic),
      encoder: lz78Encoder,
      decoder: lz78Decoder,
    },
  };
