import type { BitOrder } from "../bits/bit_writer.ts";
import type { Input, Steps } from "../coding/steps.ts";

export type FormatName = "huffma5" | "lz78" | "hc" | "adaptive" | "huffman" | "lzw";

export const DIRECTIONS = ["compress", "decompress"] as const;
export type Direction = typeof DIRECTIONS[number];

/** What a stream may record about the file that it was made from. Only `lz78` does. */
export interface FileFacts {
  /** The whole `st_mode`. */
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
  };
  /** The grader gives a program one more time limit for each this many bytes of input. */
  readonly bytesPerTimeout: number;
}

/** The stage that writes each symbol as a Huffman code. */
export interface HuffmanStage {
  /** What the decoder works the code out from. All but the last stand in the header. */
  readonly codeFrom: "counts" | "lengths" | "table" | "earlier-symbols";
}

/** The stage that writes each phrase as its number in a dictionary. */
export interface DictionaryStage {
  /** With only the empty phrase to start from, each code is followed by a byte, as in LZ78. */
  readonly startsWith: "empty-phrase" | "every-byte" | "alphabet";
}

/** One row of the table of formats. */
export interface Format {
  readonly name: FormatName;
  readonly method: string;
  readonly suffix: string;
  /** What a stream may start with. The first is the one written. */
  readonly magics: readonly Uint8Array[];
  readonly bitOrder: BitOrder;
  /** A format has one stage or both. With both, the Huffman stage codes the dictionary's output. */
  readonly dictionaryStage?: DictionaryStage;
  readonly huffmanStage?: HuffmanStage;
  readonly course: Course;
  /** Whether `encode` rewinds its input. */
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

/** What a decoder learned besides the bytes. */
export interface Decoded extends FileFacts {
  /** Set where other bytes follow the stream. */
  warning?: string;
}

/** Decodes input that starts with one of the format's magics, and looks at what follows. */
export function* decodeStream(format: Format, input: Input): Steps<Decoded> {
  const facts = (yield* format.decode(input)) ?? {};
  if ((yield* input.peek(1)).length === 0) return facts;
  return {
    ...facts,
    warning: `ignored the trailing bytes after the stream, from byte ${input.offset}`,
  };
}
