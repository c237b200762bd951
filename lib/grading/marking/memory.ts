// The rule `memory`, which a program earns by having no error or leak under the sanitizers.

import { DIRECTIONS } from "../../formats/format.ts";
import type { Check } from "../assignment/cases/points.ts";
import type { Examiner } from "./examiner.ts";
import { failure, mistaken, PASS } from "./finding.ts";
import { type JudgedRun, passed } from "./judged_run.ts";
import type { Marksheet } from "./marksheet.ts";
import { PROGRAM_NAMES } from "./outputs.ts";
import type { Inspector } from "./sanitizers/inspector.ts";

/** The runs are inspected this many at a time, so that the first fault spares the rest. */
const BATCH = 4;

const NOT_GRADED = "The rule 'memory' is not graded, and its points are left out of the total: " +
  "the sanitizers could not check this program here. They need C or C++ that huffma builds.";

const DOES_NOTHING = failure("wrong-output", "It passes no case, so clean memory earns nothing.");

/** The check's own case, so that there is something to inspect whichever others were chosen. */
async function ownRuns(check: Check, examiner: Examiner) {
  const runs: JudgedRun[] = [];
  for (const direction of DIRECTIONS) {
    if (!examiner.settings.invocations[direction] || examiner.unbuilt[direction]) continue;
    runs.push((await examiner.examine(check.case, direction, check))[direction]!);
  }
  return runs;
}

/** Inspects every run that ended, the smallest first, until one has a fault. */
export async function markMemory(
  check: Check,
  marked: Iterable<JudgedRun>,
  { examiner, inspector }: { examiner: Examiner; inspector: Inspector },
  sheet: Marksheet,
): Promise<void> {
  const runs = [...marked, ...await ownRuns(check, examiner)]
    .filter(({ run }) => run && !run.breach).sort((a, b) => a.fed.length - b.fed.length);
  let sawLeakCheck = false;
  for (let at = 0; at < runs.length; at += BATCH) {
    const batch = runs.slice(at, at + BATCH);
    const inspections = await Promise.all(
      batch.map((run) => inspector.sanitize(run, { deadline: Infinity, fillsMemory: true })),
    );
    for (const [index, inspection] of inspections.entries()) {
      sawLeakCheck ||= inspection?.hasLeakCheck ?? false;
      const fault = inspection?.faults.find(({ kind }) => kind === "memory" || kind === "leak");
      if (!fault) continue;
      const { direction, tried } = batch[index];
      const [id, summary, hint] = fault.kind === "leak"
        ? ["memory-leak", "leaks memory", "Free each block before the program ends."]
        : ["memory-error", "has a memory error", "Even where it does no harm, it may elsewhere."];
      sheet.record(check, mistaken(id, `On the case ${tried.name}: ${fault.message}`, hint));
      return sheet.explain(check, {
        summary: `${PROGRAM_NAMES[direction]} ${summary}`,
        location: fault.location,
      });
    }
  }
  const doesSomething = runs.some((run) => passed(run) && run.input.length > 0);
  if (sawLeakCheck) return sheet.record(check, doesSomething ? PASS : DOES_NOTHING);
  sheet.leaveOut(check);
  sheet.notes.push(NOT_GRADED);
}
