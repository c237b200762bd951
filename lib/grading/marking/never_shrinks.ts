// Finds an encoder that never compresses. A small case cannot tell that from a large header.

import { latin1 } from "../../bits/bytes.ts";
import { experimentOf } from "../assignment/cases/case.ts";
import type { Examiner } from "./examiner.ts";
import { type Finding, mistaken, PASS } from "./finding.ts";
import type { Purpose } from "./runner.ts";

const SHORT_BYTES = 1000;
const MAX_BYTES = 4 << 20;
/** An output that gains more than this for each byte of input is no plain copy of it. */
const GROWTH_OF_A_COPY = 1.05;

/** Few letters and few phrases, so that each of the methods shrinks it to under a third. */
function repetitive(length: number): Uint8Array {
  return latin1("".padEnd(length, "abracadabra "));
}

/** Lengths that double, so that a slow encoder is given no more than its header calls for. */
function* lengthsUpTo(long: number): Generator<number> {
  for (let length = SHORT_BYTES; length < long; length *= 2) yield length;
  yield long;
}

/**
 * Fails an encoder that does not shrink even a repetitive input which is longer than any header
 * that is allowed. Passes if it does, or if the key does not either, or if the encoder fails there.
 */
export async function neverShrinks(examiner: Examiner, purpose: Purpose): Promise<Finding> {
  const { format, plan, sizeSlack } = examiner.settings;
  const long = Math.min(MAX_BYTES, Math.max(format.course.longInputBytes, 2 * sizeSlack));
  const sizes: number[] = [];
  for (const length of lengthsUpTo(long)) {
    const { output, failed } = await examiner.encode(repetitive(length), purpose);
    if (failed?.skipped) return failed;
    if (!output || output.length < length) return PASS;
    sizes.push(output.length);
  }
  const probe = await examiner.key.answered(experimentOf(repetitive(long), format), purpose);
  // A key that cannot be asked about new inputs is judged by the cases that it has answered.
  const answered = probe ? [probe] : plan.checks.map((check) => check.case);
  const keyShrinks = answered
    .some((each) => each.kind === "valid" && each.encoded().length < each.input().length);
  if (!keyShrinks) return PASS;
  const [first, last] = [sizes[0], sizes.at(-1)!];
  const message = `The encoder does not compress: it writes ${last} bytes for a very ` +
    `repetitive input of ${long}.`;
  return (last - first) / (long - SHORT_BYTES) > GROWTH_OF_A_COPY
    ? mistaken("too-large", message, "Check that codes are packed as bits, not written as text.")
    : mistaken("not-compressed", message, "Encode the input.");
}
