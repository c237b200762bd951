import type { Case } from "../assignment/cases/case.ts";
import type { Direction } from "../results.ts";
import type { Finding } from "./finding.ts";
import type { RunOutcome } from "./runner.ts";

/** A run with its verdict. `fed` and `output` have the format's usual cookie. */
export interface JudgedRun extends Omit<RunOutcome, "failed"> {
  tried: Case;
  direction: Direction;
  /** The original bytes, in both directions. For an invalid case, its file. */
  input: Uint8Array;
  /** What the program was given. */
  fed: Uint8Array;
  /** The encoding that is due from an encoder, or that a decoder was given. */
  encoded: Uint8Array;
  finding: Finding;
  /** Set on the half of a round trip that fails only because the other half does. */
  followsOther?: true;
  /** Set on a decoder's failure where nothing shows which half of the round trip is at fault. */
  mayBeEncoders?: true;
}

export function passed({ finding }: JudgedRun): boolean {
  return finding.verdict === "pass";
}
