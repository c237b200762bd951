// Marks the mistakes that one input and its output are too little to prove.

import type { MistakeId } from "./hints.ts";
import type { Mistake } from "./types.ts";

/** On fewer input bytes than this, many mistakes give the same output. */
export const LEAST_TELLING_INPUT = 8;
/** Hundreds of mistakes are tried, so each one that is named needs this many bytes of codes. */
const BYTES_PER_MISTAKE = 3;
/** The header or plain text shows these, however few the codes are. */
const SHOWN_OUTSIDE_CODES: readonly MistakeId[] = [
  "wrong-cookie",
  "big-endian",
  "wrong-counts",
  "stray-text",
  "re-encoded",
];

const TOO_SHORT = "The input is too short to tell, or not varied enough. Try again with a few " +
  "hundred bytes of ordinary text, then with this input added to their end. Or run " +
  "huffma grade, which tries the program on new inputs.";

/**
 * Sets `tentative` where the evidence is a few bits or a rival fits, and adds a note on what to try.
 * `payloadSize` is how many bytes of codes are due or were written, whichever is more.
 */
export function withDoubts(
  { mistakes, notes, hasRivals }: { mistakes: Mistake[]; notes: string[]; hasRivals: boolean },
  inputSize: number,
  payloadSize: number,
): { mistakes: Mistake[]; notes: string[] } {
  const isInCodes = ({ id }: Mistake) => !SHOWN_OUTSIDE_CODES.includes(id);
  const needed = BYTES_PER_MISTAKE * mistakes.filter((m) => isInCodes(m) && !m.alternative).length;
  const isShort = inputSize < LEAST_TELLING_INPUT || payloadSize < needed;
  const marked = mistakes.map((mistake): Mistake =>
    (isShort || hasRivals || mistake.tentative) && isInCodes(mistake)
      ? { ...mistake, message: `A guess: ${mistake.message}`, tentative: true }
      : mistake
  );
  const isDoubtful = marked.some(({ tentative }) => tentative);
  return { mistakes: marked, notes: isDoubtful ? [...notes, TOO_SHORT] : notes };
}
