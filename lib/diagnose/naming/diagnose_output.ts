// Says what one wrong output shows, and how sure that is.

import { someOf } from "../../text.ts";
import {
  commonHint,
  type KnownMistake,
  type LayoutCatalogue,
  type Theory,
  without,
  withoutHow,
} from "../catalogue/known_mistake.ts";
import type { CodingRun } from "../subject.ts";
import type { Diagnosis, Mistake } from "../types.ts";
import type { Evidence } from "./evidence.ts";
import { LONGEST_FOR_RIVALS, OutputSearch } from "./one_output.ts";

/** On fewer input bytes than this, many mistakes give the same output. */
const LEAST_TELLING_INPUT = 8;
/** Hundreds of mistakes are tried, so each one that is named needs this many bytes of codes. */
const BYTES_PER_MISTAKE = 3;
const MOST_HOWS = 3;

const TOO_SHORT = "The input is too short to tell, or not varied enough. Try again with a few " +
  "hundred bytes of ordinary text, then with this input added to their end. Or run " +
  "huffma grade, which tries the program on new inputs.";

/** The mistake's words, with every way of making it that gives the same bytes. */
function state<Options>(
  evidence: Evidence<Options>,
  run: Required<CodingRun>,
  theory: Theory<Options>,
  mistake: KnownMistake<Options>,
): Mistake {
  const { input, output } = run;
  const rest = without(theory, mistake);
  const isAlike = (other: KnownMistake<Options>) =>
    other !== mistake && other.message === mistake.message && !other.looseness &&
    !rest.includes(other) && !evidence.tellsApart(theory, evidence.with(rest, other), run);
  const others = input.length > LONGEST_FOR_RIVALS
    ? []
    : evidence.catalogue.mistakes.filter(isAlike);
  const forms = input.length < LEAST_TELLING_INPUT ? [withoutHow(mistake)] : [mistake, ...others];
  const hows = [...new Set(forms.map(({ how }) => how ?? ""))];
  const fits = hows.includes("") ? "" : ` It fits this: ${someOf(hows, MOST_HOWS, "; or ")}.`;
  const otherwise = evidence.predict(rest, run);
  return {
    id: mistake.id,
    message: mistake.message + fits,
    hint: commonHint(forms),
    ...mistake.describe?.({ ...evidence.coded(theory, run), input, output, otherwise, fits }),
  };
}

/** `describeUnknown` words an output whose header is wrong in no known way. */
export function diagnoseOutput<Options>(
  catalogue: LayoutCatalogue<Options>,
  input: Uint8Array,
  output: Uint8Array,
  describeUnknown: () => string,
): Pick<Diagnosis, "mistakes" | "notes" | "codes"> {
  const run = { input, fed: input, output, passed: false };
  const search = new OutputSearch(catalogue, run);
  const { evidence } = search;
  const theories = search.theories();
  const [best] = theories;
  const named = theories.flatMap((theory) => theory.map((mistake) => ({ theory, mistake })))
    .filter(({ mistake }, at, all) =>
      at === all.findIndex((other) => other.mistake.id === mistake.id)
    );

  const codeBytes = Math.max(evidence.predict([], run).length, output.length) -
    catalogue.headerSize;
  const isDoubtful = input.length < LEAST_TELLING_INPUT ||
    named.some(({ theory }) => theory !== best) ||
    codeBytes < BYTES_PER_MISTAKE * best.filter(({ isOutsideCodes }) => !isOutsideCodes).length;
  const mistakes = named.map(({ theory, mistake }): Mistake => {
    const stated = state(evidence, run, theory, mistake);
    const isGuess = theory !== best || (isDoubtful && !mistake.isOutsideCodes);
    return {
      ...stated,
      ...theory !== best && { alternative: true },
      ...isGuess && { message: `A guess: ${stated.message}`, tentative: true },
    };
  });

  const notes = mistakes.some(({ tentative }) => tentative) ? [TOO_SHORT] : [];
  if (evidence.fits(best, run)) {
    const codes = catalogue.ownCodes?.(evidence.coded(best, run));
    return { mistakes, notes, ...codes && { codes } };
  }
  const agreed = evidence.agreed(best, run);
  const unknown = best.length === 0 && agreed < catalogue.headerSize
    ? describeUnknown()
    : `Nothing known accounts for the output from byte ${agreed} on.`;
  return { mistakes, notes: [unknown, ...notes] };
}
