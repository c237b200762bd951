// Judges one output: says how it differs from what is due, and leaves the why to `causes/`.

import { commonPrefixLength, equalBytes, hexByte } from "../../bits/bytes.ts";
import { firstDifference } from "../../diagnose/mod.ts";
import type { Format } from "../../formats/format.ts";
import { counted } from "../../text.ts";
import type { Case } from "../assignment/cases/case.ts";
import { withProgramsPaused } from "../running/process_family.ts";
import { failure, type Finding, mistaken, PASS } from "./finding.ts";

/** Room for a roomier header than ours, such as a code table written as text. */
const HEADER_ALLOWANCE = 4096;
/** The most that a program which only stores its input is taken to add to it. */
const WRAPPING = 64;

/** `what` names the bytes that are due, as in "an original". */
export function judgeEquality(due: Uint8Array, output: Uint8Array, what: string): Finding {
  if (equalBytes(due, output)) return PASS;
  const at = commonPrefixLength(due, output);
  const [wanted, found] = [due, output]
    .map((bytes) => at < bytes.length ? hexByte(bytes[at]) : "the end");
  return failure(
    "wrong-output",
    `It wrote ${counted(output.length, "byte")} for ${what} of ${due.length}. ` +
      `At byte ${at} there should be ${wanted}, but there is ${found}.`,
  );
}

/** Judges an encoding in a layout that the assignment fixes, in that layout's own terms. */
export function judgeLayout(tried: Case, output: Uint8Array, format: Format): Finding {
  if (equalBytes(output, tried.encoded())) return PASS;
  const difference = withProgramsPaused(() => firstDifference(tried.input(), output, format));
  return difference ? failure("wrong-output", difference.message) : PASS;
}

/** The failure of an output that is merely the input again. */
export function copyFinding(tried: Case, output: Uint8Array): Finding | undefined {
  const isCopy = output.length > 1 && equalBytes(output, tried.input());
  if (!isCopy) return undefined;
  return mistaken("not-compressed", "The output is a copy of the input.", "Encode the input.");
}

/** Whether an output has the size of its input, stored behind a small header. */
export function looksStored(tried: Case, output: Uint8Array): boolean {
  const added = output.length - tried.input().length;
  return added >= 0 && added <= WRAPPING;
}

export const NEVER_COMPRESSES: Finding = mistaken(
  "not-compressed",
  "The output is as long as the input, and so is that of a long and very repetitive one.",
  "Encode the input.",
);

export function judgeSize(tried: Case, output: Uint8Array, marginPercent: number): Finding {
  const due = tried.encoded().length;
  const limit = Math.floor(due * (1 + marginPercent / 100)) + HEADER_ALLOWANCE;
  if (output.length <= limit) return PASS;
  return mistaken(
    "too-large",
    `The output is too large: ${counted(output.length, "byte")}, where the limit is ${limit} ` +
      `(the ${due} that are needed, plus ${marginPercent}% and ${HEADER_ALLOWANCE}).`,
    "Check that codes are packed as bits and not written as text, and that the method is followed " +
      "to the end of a long input.",
  );
}
