// Puts a trigger into words, with the counts of the runs that bear it out.

import { counted } from "../../../text.ts";
import type { Trigger } from "../../results.ts";
import type { Cause } from "../cause.ts";
import type { Experimenter } from "../experimenter.ts";
import { areAlike, partOf, type SignedRun, summaryOf } from "../signature.ts";
import { covers, type Established } from "./evidence.ts";

const END_HINT = "All but the end is right. Check that the last bits are flushed and padded, and " +
  "how the decoder knows where the data ends.";

export function statementOf(
  trigger: Established,
  { failures }: Cause,
  causes: readonly Cause[],
  { runs, direction, settings }: Experimenter,
): Trigger {
  const { id, file, isOfEncoding, hint, holds, twins = 0 } = trigger.property;
  const cases = failures.filter((run) => covers(trigger, run));
  const rivals = causes.flatMap((cause) => cause.trigger ?? [])
    .filter((other) =>
      other !== trigger && other.property.id !== "always" && !other.property.twinsOf
    );
  // On a busy machine, a run that would have ended can pass a limit that was shortened.
  const isInDoubt = ({ finding: { verdict }, request }: SignedRun) =>
    verdict === "timeout" && failures[0].finding.verdict !== verdict &&
    request!.seconds < settings.timeout;
  const tried = runs.filter((run) => holds(run) && (cases.includes(run) || !isInDoubt(run)));
  const own = tried.filter((run) =>
    cases.includes(run) || (!rivals.some((other) => covers(other, run)) &&
      cases.some(({ signature }) => areAlike(signature, run.signature)))
  );
  const does = summaryOf(own);
  const summary = (on: string) => `${does[0].toLowerCase()}${does.slice(1)} on ${on}`;
  const passing = tried.filter(({ signature }) => !signature).length;
  const others = tried.length - own.length - passing;
  const rest = others > 0 ? `; ${others} more failed in another way` : "";
  if (id === "always") {
    const isAll = own.length === tried.length;
    const share = isAll ? `all ${own.length}` : `${own.length} of the ${tried.length}`;
    const nonePassed = !isAll && passing === 0 ? ", and fails in another way on the rest" : "";
    return {
      id,
      message: `${does} on ${share} files tried${file}${nonePassed}. No special input is needed.`,
      summary: summary(isAll ? "every file" : "ordinary files"),
      hint: partOf(own) === "end" ? END_HINT : hint,
    };
  }
  const on = direction === "decompress" && !isOfEncoding ? `the encoding of ${file}` : file;
  const count = tried.length > 1 ? ` (${own.length} of ${own.length + passing} tried${rest})` : "";
  const contrast = trigger.twinsFailLater ? "That does not happen" : "It passes";
  return {
    id,
    message: `${does} on ${on}${count}. ${contrast} on ${counted(twins, "similar file")}.`,
    summary: summary(on),
    // Where similar files fail too, the one fault may only show in another way on these.
    hint: trigger.twinsFailLater ? "" : hint,
  };
}
