// Finds the smallest input that shows a cause, without sliding into another fault on the way.

import { latin1 } from "../../bits/bytes.ts";
import { quotedBytes } from "../../text.ts";
import { isEdgeInput } from "../assignment/cases/case.ts";
import type { ShrunkInput } from "../results.ts";
import { MAX_SPELT_BYTES } from "../running/shells/mod.ts";
import type { Cause } from "./cause.ts";
import type { Experimenter } from "./experimenter.ts";
import { shrink } from "./shrink.ts";
import { areAlike, type SignedRun, smallestFirst } from "./signature.ts";

/** Past this size, a trigger's own search has already found about the smallest input. */
const MAX_SHRUNK_WITH_TRIGGER = 400;
/** Each try at shrinking a hang takes a whole time limit, so an input this short is left as it is. */
const SHORT_ENOUGH_FOR_HANG = 8;
const PREVIEW_BYTES = 60;

/** Whether a run fails for `cause` and for none of the others, as far as can be told from outside. */
function shows(run: SignedRun, cause: Cause, causes: readonly Cause[]): boolean {
  const fits = ({ failures: [first], trigger }: Cause) =>
    areAlike(first.signature, run.signature) && (trigger?.property.holds(run) ?? true);
  // A cause with no special trigger is no rival to one that has one.
  const isSpecial = ({ trigger }: Cause) => !!trigger && trigger.property.id !== "always";
  const isRival = (other: Cause) =>
    other !== cause && (other.trigger === cause.trigger || !isSpecial(cause) ||
      (isSpecial(other) && !other.trigger!.property.twinsOf));
  return !run.followsOther && fits(cause) && !causes.some((other) => isRival(other) && fits(other));
}

/** The smallest run found by the experimenter's deadline. */
export async function smallestRunOf(
  cause: Cause,
  causes: readonly Cause[],
  experimenter: Experimenter,
): Promise<SignedRun> {
  const [first] = cause.failures;
  const isAtEdge = isEdgeInput(first.input);
  const adopt = async (run: SignedRun | undefined) => {
    if (!run || !shows(run, cause, causes)) return false;
    // Empty input and a lone symbol often have faults of their own, which no case may have shown.
    if (!isAtEdge && isEdgeInput(run.input) && cause.trigger?.property.id !== "always") {
      const plain = await experimenter.run(latin1(run.input.length > 0 ? "xxx" : ""));
      if (!plain || areAlike(plain.signature, run.signature)) return false;
    }
    smallest = run;
    return true;
  };
  let smallest = first;
  for (const run of smallestFirst(experimenter.runs)) {
    if (run.input.length >= first.input.length || await adopt(run)) break;
  }
  const { length } = smallest.input;
  const isSmallEnough = first.run!.breach && length <= SHORT_ENOUGH_FOR_HANG;
  if (!isSmallEnough && (!cause.trigger || length <= MAX_SHRUNK_WITH_TRIGGER)) {
    const fails = async (input: Uint8Array) => await adopt(await experimenter.run(input));
    await shrink(smallest.input, fails, () => experimenter.isOutOfTime());
  }
  return smallest;
}

export function describeRun({ input, output, finding, direction }: SignedRun): ShrunkInput {
  const { message, stdout, stderr } = finding;
  const start = output?.subarray(0, PREVIEW_BYTES) ?? new Uint8Array();
  const textBytes = start.filter((byte) => (byte >= 0x20 && byte < 0x7f) || byte === 0x0a).length;
  // An encoding starts with a few letters at most.
  const isText = textBytes > 0.9 * start.length && (direction === "decompress" || textBytes > 8);
  return {
    size: input.length,
    preview: quotedBytes(input, PREVIEW_BYTES),
    ...input.length <= MAX_SPELT_BYTES && { base64: btoa(String.fromCharCode(...input)) },
    message: message!,
    ...stdout && { stdout },
    ...stderr && { stderr },
    ...isText && { output: quotedBytes(output!, PREVIEW_BYTES) },
  };
}
