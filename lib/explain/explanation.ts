// What `explain` finds. It is also the shape of its JSON, so no field here may be renamed.
//
// A "position" counts bytes of the original, and an "offset" bytes of the compressed file. The
// "window" is the run of steps that is listed, since a large file has too many to list them all.

import type { BitOrder } from "../bits/bit_writer.ts";
import type { ErrorCode } from "../errors.ts";
import type { FormatName } from "../formats/format.ts";
import type { Field } from "../formats/reference/observer.ts";

/** Bits `from` to `to` of the byte at `offset`, in the order written. Bit 0 is the lowest. */
export interface Place {
  offset: number;
  from: number;
  to: number;
}

/** Some bits, in the order written, and where they lie. */
export interface PlacedBits {
  bits: string;
  places: Place[];
}

export interface TableRow {
  symbol: number;
  /** Absent if the file is damaged and its header holds no counts. */
  count?: number;
  code?: string;
  /** The code length that an `hc` header gives. */
  length?: number;
  /** Where the header has this symbol's entry. */
  offset?: number;
}

/** A leaf, the result of an earlier merge, or all the symbols that `adaptive` has not yet seen. */
export interface Subtree {
  name: string;
  weight: number;
  symbol?: number;
  merge?: number;
}

export interface Merge {
  /** Counted from 1. */
  number: number;
  first: Subtree;
  second: Subtree;
  weight: number;
  /** Why each tie fell as it did. */
  ties: string[];
}

export interface CodeChange {
  symbol: number;
  from: string;
  to: string;
}

/** One Huffman code in the file. In `hc`, it stands for a byte of the LZW stream. */
export interface SymbolStep extends PlacedBits {
  position: number;
  symbol: number;
  /** Set where a code of no bits stands for a whole run. */
  repeat?: number;
  /** In `adaptive`: the symbol's weight before this step. */
  weight?: number;
  /** In `adaptive`: how many codes this step changed, and the first few of those changes. */
  changedCodes?: number;
  changes?: CodeChange[];
}

export interface PhraseText {
  length: number;
  /** The first few bytes. */
  bytes: number[];
}

/** One dictionary code, with its byte in `lz78`. In `hc`, its places are in the LZW stream. */
export interface PhraseStep extends PlacedBits, PhraseText {
  position: number;
  code: number;
  width: number;
  symbol?: number;
  /** The phrase that this step adds to the dictionary. */
  adds?: PhraseText & { code: number; last: number };
  /** Set if the dictionary is full after this step: it is emptied, or kept as it is. */
  then?: "reset" | "freeze";
}

/** A step is one code in the file. A format has symbols, phrases or (with two stages) both. */
export interface StepLists {
  symbols: SymbolStep[];
  phrases: PhraseStep[];
}

/** A point at which codes get a new width, or the dictionary is full. */
export interface Milestone {
  kind: "width" | "reset" | "freeze";
  position: number;
  offset: number;
  width?: number;
}

/** Bits that follow the last step. */
export interface Trailer extends PlacedBits {
  kind: "stop" | "padding";
  within: "file" | "lzw-stream";
}

export interface Statistics {
  originalBytes: number;
  compressedBytes: number;
  /** The bits of the codes alone, without header and padding. */
  payloadBits: number;
  /** This and the next two are in bits per byte of the original. The entropy is of single bytes. */
  entropy: number;
  bitsPerSymbol: number;
  bitsPerSymbolWithHeader: number;
}

export interface Explanation extends StepLists {
  format: FormatName;
  source: "plain" | "compressed";
  bitOrder: BitOrder;
  /** Of joined streams, only the one in which the window starts is shown. */
  streams: { count: number; shown: number };
  header: Field[];
  table: TableRow[];
  merges: Merge[];
  /** `next` is the first position not listed, if any. `weights` are `adaptive`'s at `from`. */
  window: { from: number; count: number; next?: number; weights?: number[] };
  /** The last steps read, where the file is damaged or the window lies past its end. */
  ending: StepLists;
  /** The bytes that the listed steps and trailers lie in. */
  fileBytes: { offset: number; value: number }[];
  dictionary?: { codes: number; resets: number; milestones: Milestone[]; moreMilestones: number };
  trailers: Trailer[];
  statistics: Statistics;
  warnings: string[];
  error?: { code: ErrorCode; message: string; offset?: number; position: number };
}

/** Which steps to list. */
export interface StepWindow {
  /** Start at the step that holds this byte of the original. */
  from?: number;
  /** Start at the first step that reaches this byte of the compressed file. */
  fromOffset?: number;
  count: number;
}
