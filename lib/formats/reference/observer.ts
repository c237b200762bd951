import type { Codes } from "../../coding/huffman_tree.ts";
import type { Phrase } from "./phrase.ts";

/** One part of a header. Offsets and sizes are in bytes. */
export interface Field {
  name: string;
  offset: number;
  size: number;
  value: string;
}

/** What a reference decoder tells as it reads. Bits are counted from the start of the file. */
export interface Observer {
  /** Another stream is joined on at `offset`. */
  joined?(offset: number): void;
  field?(field: Field): void;
  /** One byte value's entry in a header's table: its count, code length or code. */
  entry?(byte: number, offset: number, value: number | string): void;
  /** The fixed code in which the symbols that follow are written. */
  codes?(codes: Codes): void;
  /** A Huffman code was read. In `hc`, the symbol is a byte of the LZW stream. */
  symbol?(symbol: number, bit: number, width: number): void;
  /** The original goes on with this byte, so many times. */
  output?(byte: number, times: number): void;
  /** The original goes on with this phrase. In `hc`, bits are counted in the LZW stream. */
  phrase?(phrase: Phrase, bit: number, width: number): void;
  /** The dictionary gained a phrase: one that it starts with, or one due to the last code. */
  define?(phrase: Phrase): void;
  /** The last code left the dictionary full. */
  full?(outcome: "reset" | "freeze"): void;
  /** The STOP code of `lz78`, and how many bits of its symbol are there. */
  stop?(bit: number, width: number, symbolWidth: number): void;
  /** Bits after the last code, in the order read. */
  padding?(bit: number, bits: string, within: "file" | "lzw-stream"): void;
}
