// What the grader tells the diagnosis about one direction of a program, and what it gets back.

import type { Direction, Format } from "../formats/format.ts";
import type { Mistake } from "./types.ts";

/** Whether the input's own bytes are coded by one Huffman tree, so that a lone symbol is one leaf. */
export function hasOneTree({ huffmanStage, dictionaryStage }: Format): boolean {
  return !!huffmanStage && !dictionaryStage && huffmanStage.codeFrom !== "earlier-symbols";
}

/** One start of the program on one input. */
export interface CodingRun {
  /** The original bytes, in both directions. */
  input: Uint8Array;
  /** What the program was given: `input` for an encoder, an encoding for a decoder. */
  fed: Uint8Array;
  /** Absent if the program crashed, passed a limit or wrote no file. */
  output?: Uint8Array;
  passed: boolean;
}

/** What is due from one direction of a program. */
export interface Role {
  format: Format;
  direction: Direction;
  /**
   * True where the encoder owes our bytes and the decoder was fed ours. False with a reference
   * program, and for round trips: there `fed` is the output of the program's own encoder, and an
   * encoder's run fails if the program's own decoder could not read its output.
   */
  isOurLayout: boolean;
  /** With a reference program, the format says nothing of the method either. */
  hasReference: boolean;
}

/** A program's encoder or decoder, which can be run on new inputs. */
export interface Subject extends Role {
  /** The run of every valid case, passing and failing. */
  runs: readonly CodingRun[];
  /** Runs an experiment. Undefined once the time is used up. */
  run: (input: Uint8Array) => Promise<CodingRun | undefined>;
  isOutOfTime: () => boolean;
}

/** Mistakes, and the failing runs that they together reproduce. A run has at most one cause. */
export interface NamedCause {
  mistakes: Mistake[];
  runs: CodingRun[];
}
