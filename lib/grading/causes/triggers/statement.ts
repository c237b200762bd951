// Puts a trigger into words that every run so far bears out.

import type { Trigger, Verdict } from "../../results.ts";
import { isAbrupt, type Observation } from "../lab.ts";
import type { Established } from "./inquiry.ts";

const VERBS: Partial<Record<Verdict, string>> = {
  "wrong-output": "gives wrong output",
  "crash": "crashes",
  "timeout": "runs out of time",
  "output-limit": "writes far too much",
  "memory-limit": "runs out of memory",
};

export function verbFor(verdict: Verdict): string {
  return VERBS[verdict] ?? "fails";
}

/** `tried` are the runs whose input has the condition. */
export function statementOf(
  { condition: { id, clause, brief, hint }, isAbruptOnly }: Established,
  tried: readonly Observation[],
  subject: string,
): Trigger {
  const failing = tried.filter((seen) => isAbruptOnly ? isAbrupt(seen) : seen.symptom);
  const [verdict, another] = new Set(failing.map(({ finding }) => finding.verdict));
  const verb = !another ? verbFor(verdict) : isAbruptOnly ? "does not end properly" : "fails";
  const isSure = failing.length === tried.length;
  const inputs = `${isSure ? "all" : failing.length > tried.length / 2 ? "most" : "some"} inputs`;
  const count = `(${failing.length} of ${tried.length} tried)`;
  const when = isSure ? `when ${clause}` : `on ${inputs} where ${clause} ${count}`;
  const predicate = id === "always"
    ? `${verb} on ${inputs}${clause} ${count}`
    : `${verb} ${when}, but not on similar inputs without that`;
  const summary = `${verb} ${id === "always" && !isSure ? `on ${inputs}` : brief}`;
  return { id, message: `${subject} ${predicate}.`, summary, hint };
}
