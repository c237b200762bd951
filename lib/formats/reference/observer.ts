import type { Codes } from "../../coding/huffman_tree.ts";
import type { Phrase } from "./phrase.ts";

/** One part of a header. Offsets and sizes are in bytes. */
export interface Field {
  name: string;
  offset: number;
  size: number;
  value: string;
}

/**
 * What a reference decoder reports as it reads. `bit` is where something starts, in bits from the
 * start of the file, and `width` is how many bits it takes.
 */
export interface Observer {
  /** Another stream starts where the last one ended. */
  joined?(): void;
  field?(field: Field): void;
  /** One byte value's entry in a header's table: its count, code length or code. */
  entry?(byte: number, offset: number, value: number | string): void;
  /** The fixed code in which the symbols that follow are written. */
  codes?(codes: Codes): void;
  /** A Huffman code was read. In `hc`, the symbol is a byte of the LZW stream. */
  symbol?(symbol: number, bit: number, width: number): void;
  /** The next bytes of the original are `byte`, repeated `times` times. */
  output?(byte: number, times: number): void;
  /** The next bytes of the original are this phrase. In `hc`, `bit` is in the LZW stream. */
  phrase?(phrase: Phrase, bit: number, width: number): void;
  /** The dictionary gained a phrase, either at its start or after the code reported last. */
  define?(phrase: Phrase): void;
  /** The dictionary is full after the code reported last, and is emptied or kept as it is. */
  full?(outcome: "reset" | "freeze"): void;
  /** The STOP code of `lz78`. `byteWidth` is how much of the byte after it the file holds. */
  stop?(bit: number, width: number, byteWidth: number): void;
  /** Bits after the last code, in the order read. */
  padding?(bit: number, bits: string, within: "file" | "lzw-stream"): void;
}
