import type { BitOrder } from "../bits/bit_writer.ts";
import type { Input, Steps } from "../coding/steps.ts";

/** The name of a format, as the library and the `--format` option take it. */
export type FormatName = "huffma5" | "lz78" | "hc" | "adaptive" | "huffman" | "lzw";

export const DIRECTIONS = ["compress", "decompress"] as const;
export type Direction = typeof DIRECTIONS[number];

/** What a stream may record about the file that it was made from; see `recordsMode`. */
export interface FileFacts {
  /** The file's whole `st_mode`: its type as well as its permissions. */
  mode?: number;
}

/** How the course's own program is called, and how its work is judged. */
export interface Course {
  /**
   * The arguments of each direction. `{in}` and `{out}` stand for paths; where one is missing,
   * stdin or stdout is used, unless `outputSuffix` names the output.
   */
  readonly compress: readonly string[];
  readonly decompress: readonly string[];
  /** The whole call of each direction, where the course also fixes what its programs are named. */
  readonly programs?: Readonly<Record<Direction, readonly string[]>>;
  /** What the program adds to `{in}` to name its output. */
  readonly outputSuffix?: { readonly compress: string; readonly decompress: string };
  /** Whether the assignment fixes the compressed bytes, or only the method. */
  readonly fixesBytes: boolean;
  /** Present where the magic number changes from year to year, so that `--cookie` can name it. */
  readonly cookie?: {
    /** Text is followed by a zero byte in the file. A number takes four bytes, lowest first. */
    readonly notation: "text" | "number";
    /** Whether a program may write any of `magics`, or only the first. */
    readonly isAnyMagicRight: boolean;
    /** The rule of the suite whose case a wrong cookie is charged to. */
    readonly rule: string;
  };
  /** The grader gives a program one more time limit for each this many bytes of input. */
  readonly bytesPerTimeout: number;
  /** The size of a long input that the grader makes up. It is less where programs are slow by nature. */
  readonly longInputBytes: number;
}

/** The stage that writes each symbol as a Huffman code. */
export interface HuffmanStage {
  /**
   * What the decoder works the code out from. The header holds each byte value's count, its code's
   * length, or (`table`) the code itself. An adaptive code follows from the earlier symbols.
   */
  readonly codeFrom: "counts" | "lengths" | "table" | "earlier-symbols";
}

/** The stage that writes each phrase as its number in a dictionary. */
export interface DictionaryStage {
  /**
   * What the dictionary holds at first: only the empty phrase, all 256 single bytes, or the single
   * bytes that the header lists. With only the empty phrase, a byte follows each code, as in LZ78.
   */
  readonly startsWith: "empty-phrase" | "every-byte" | "alphabet";
  /** How many codes are in use when the dictionary is full. */
  readonly capacity: number;
}

/** One row of the table of formats. */
export interface Format {
  readonly name: FormatName;
  /** The method in a few words, for help and reports. */
  readonly method: string;
  /** What `compress` adds to a file's name, with its dot. */
  readonly suffix: string;
  /** The magic numbers that a stream may start with, if it has one. The first is the one written. */
  readonly magics: readonly Uint8Array[];
  /** From which end each byte is filled with bits. */
  readonly bitOrder: BitOrder;
  /** A format has one stage or both. With both, the Huffman stage codes the dictionary's output. */
  readonly dictionaryStage?: DictionaryStage;
  readonly huffmanStage?: HuffmanStage;
  readonly course: Course;
  /** Whether `encode` reads its input twice: first to measure it for the header, then to code it. */
  readonly readsTwice: boolean;
  /** Whether streams that are joined end to end decode as one. */
  readonly joins?: boolean;
  /** Whether a stream holds the mode of the file that it was made from. */
  readonly recordsMode?: boolean;
  /** Throws if the format cannot hold an input of this size. */
  checkInputSize?(size: number): void;
  encode(input: Input, facts: FileFacts): Steps;
  /** Decodes input that starts with one of the magics, and leaves unread what follows the stream. */
  decode(input: Input): Steps<FileFacts | void>;
}

/** What a decoder learned from a stream, besides the bytes that it decodes to. */
export interface Decoded extends FileFacts {
  /** Set where other bytes follow the stream. */
  warning?: string;
}

/** Decodes input that starts with one of the format's magics, and warns if other bytes follow. */
export function* decodeStream(format: Pick<Format, "decode">, input: Input): Steps<Decoded> {
  const facts = (yield* format.decode(input)) ?? {};
  if ((yield* input.peek(1)).length === 0) return facts;
  return {
    ...facts,
    warning: `ignored the trailing bytes after the stream, from byte ${input.offset}`,
  };
}
