// Counts the causes of failure across a class.

import {
  type CaseResult,
  type CommonMistake,
  failuresByCause,
  type SubmissionResult,
} from "../results.ts";
import { plainSummary } from "./signature.ts";

/** These say less than a trigger does. */
export const FOLLOW_FROM_CAUSE: readonly string[] = ["round-trip", "reads-only-own-files"];

export type CauseLabel = Omit<CommonMistake, "submissions">;

/** What a cause is called: by its mistakes, or else by the best that is known of it. */
export function labelsOfCause(group: readonly CaseResult[]): CauseLabel[] {
  const [{ verdict, trigger, location, flaky, signal, mistakes, direction, summary }] = group;
  const named = mistakes.filter(({ id }) => !(trigger && FOLLOW_FROM_CAUSE.includes(id)));
  if (named.length > 0) return named.map(({ id, message }) => ({ id, message }));
  if (verdict === "build-failed") return [{ id: verdict, message: "cannot be built" }];
  if (verdict === "not-run" || verdict === "grader-error") return [];
  if (flaky) return [{ id: `${verdict}/flaky`, message: "comes out differently from run to run" }];
  if (trigger) return [{ id: `${verdict}/${trigger.id}`, message: trigger.summary }];
  const does = summary ?? plainSummary(direction, verdict);
  const how = does[0].toLowerCase() + does.slice(1) + (signal ? ` with ${signal}` : "");
  return location
    ? [{ id: `${verdict}/located`, message: `${how}, at a line that its report names` }]
    : [{ id: `${verdict}/unexplained`, message: `${how}, for no cause that was found` }];
}

export function commonMistakes(submissions: readonly SubmissionResult[]): CommonMistake[] {
  const common = new Map<string, CommonMistake>();
  for (const { cases } of submissions) {
    const labels = failuresByCause(cases).flatMap(labelsOfCause);
    // A mistake's message has details of its own program, but a trigger's summary tells two apart.
    const keyed = labels.map((label): [string, CauseLabel] => [
      label.id.includes("/") ? label.message : label.id,
      label,
    ]);
    for (const [key, label] of new Map(keyed)) {
      if (!common.has(key)) common.set(key, { ...label, submissions: 0 });
      common.get(key)!.submissions++;
    }
  }
  return [...common.values()]
    .sort((a, b) => b.submissions - a.submissions || (a.id < b.id ? -1 : 1));
}
