// Judges an encoder's output: by its bytes where the assignment fixes them, else by its size.

import { equalBytes } from "../../bits/bytes.ts";
import { diagnose } from "../../diagnose/mod.ts";
import { decompress } from "../../mod.ts";
import type { Assignment, Case } from "../cases/case.ts";
import { quietly } from "../running/files.ts";
import { whileAllWait } from "../running/process_family.ts";
import { byteCount, failure, type Finding, mistaken, PASS } from "./finding.ts";

/** Room for a roomier header than ours, such as a code table written as text. */
const HEADER_ALLOWANCE = 4096;
/** The most that a program which only stores its input is taken to add to it. */
const WRAPPING = 64;
const REMEMBERED_OUTPUTS = 8;

/** A class writes few different outputs for a case, and a diagnosis is slow. */
const remembered = new WeakMap<Case, { output: Uint8Array; finding: Finding }[]>();

function diagnosed(input: Uint8Array, output: Uint8Array, { format, cookie }: Assignment): Finding {
  const { conforms, mistakes, notes, firstDifference } = whileAllWait(() =>
    diagnose(input, output, format.name as "huffma5" | "lz78", { cookie })
  );
  return conforms ? PASS : failure(
    "wrong-output",
    [firstDifference!.message, ...notes].join(" "),
    mistakes.map(({ codes: _, ...mistake }) => mistake),
  );
}

export function judgeBytes(tried: Case, output: Uint8Array, assignment: Assignment): Finding {
  if (equalBytes(output, tried.encoded())) return PASS;
  const earlier = remembered.get(tried) ?? [];
  const same = earlier.find((each) => equalBytes(each.output, output));
  if (same) return same.finding;
  const finding = diagnosed(tried.input(), output, assignment);
  if (output.length < 1 << 20) {
    remembered.set(tried, [{ output, finding }, ...earlier].slice(0, REMEMBERED_OUTPUTS));
  }
  return finding;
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
  const ours = tried.encoded().length;
  const limit = Math.floor(ours * (1 + marginPercent / 100)) + HEADER_ALLOWANCE;
  if (output.length <= limit) return PASS;
  return mistaken(
    "too-large",
    `The output is too large: ${byteCount(output.length)}, where the limit is ${limit} ` +
      `(our ${ours}, plus ${marginPercent}% and ${HEADER_ALLOWANCE}).`,
    "Check that codes are packed as bits and not written as text, and that the method is followed " +
      "to the end of a long input.",
  );
}

/** Whether our own decoder gets the input back from `output`. */
export function isReadByUs(tried: Case, output: Uint8Array, { format }: Assignment): boolean {
  const maxOutput = tried.input().length;
  const decoded = quietly(() => decompress(output, format.name, { maxOutput }));
  return decoded !== undefined && equalBytes(decoded, tried.input());
}
