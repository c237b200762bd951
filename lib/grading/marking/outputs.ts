// Judges one output: says how it differs from what is due, and leaves the why to `causes/`.

import { commonPrefixLength, equalBytes, hexByte } from "../../bits/bytes.ts";
import { firstDifference } from "../../diagnose/mod.ts";
import type { Format } from "../../formats/format.ts";
import { counted } from "../../text.ts";
import type { Case } from "../assignment/cases/case.ts";
import type { Settings } from "../assignment/settings.ts";
import { withProgramsPaused } from "../running/live_groups.ts";
import { failure, type Finding, mistaken, PASS } from "./finding.ts";

export const PROGRAM_NAMES = { compress: "The encoder", decompress: "The decoder" } as const;

/** It gives no sizes, since a report may show it beside another input than the case's. */
const TOO_LARGE = { id: "too-large", message: "The encoder's output is too large." };

/** `what` names the bytes that are due, as in "an original", and `writer` the program. */
export function judgeEquality(
  due: Uint8Array,
  output: Uint8Array,
  what: string,
  writer = "It",
): Finding {
  if (equalBytes(due, output)) return PASS;
  const at = commonPrefixLength(due, output);
  const [wanted, found] = [due, output]
    .map((bytes) => at < bytes.length ? hexByte(bytes[at]) : "the end");
  return failure(
    "wrong-output",
    `${writer} wrote ${counted(output.length, "byte")} for ${what} of ${due.length}. ` +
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
  const message = "The encoder's output is a copy of its input.";
  return mistaken("not-compressed", message, "Encode the input.");
}

export function judgeSize(
  tried: Case,
  output: Uint8Array,
  { sizeMargin, sizeSlack, reference }: Pick<Settings, "sizeMargin" | "sizeSlack" | "reference">,
): Finding {
  const due = tried.encoded().length;
  const limit = due + Math.floor(due * sizeMargin / 100) + sizeSlack;
  if (output.length <= limit) return PASS;
  const allowances = [sizeMargin && `${sizeMargin}%`, sizeSlack && counted(sizeSlack, "byte")]
    .filter(Boolean).join(" and ");
  const message = `It wrote ${counted(output.length, "byte")}, where ` +
    `the limit is ${limit} (the ${due} that ${reference ? "the reference" : "huffma"} writes` +
    `${allowances && `, plus ${allowances}`}).`;
  return failure("wrong-output", message, [TOO_LARGE]);
}
