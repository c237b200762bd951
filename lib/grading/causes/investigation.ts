// Explains a program's failures. It runs the program again within a budget of time, studies both
// directions at once, and never changes a mark.

import { DIRECTIONS } from "../../formats/format.ts";
import type { Check } from "../assignment/cases/points.ts";
import type { JudgedRun } from "../marking/judged_run.ts";
import type { CauseFacts } from "../marking/marksheet.ts";
import { isReadyBuilt } from "../marking/sanitizers/inspector.ts";
import { SMALLEST_FILES } from "../results.ts";
import { type Cause, nameOf } from "./cause.ts";
import { describeRun } from "./examples.ts";
import { Experimenter, type Instruments } from "./experimenter.ts";
import { gradedAgain, type Project, spelledOut } from "./repeat.ts";
import { signed, type SignedRun, summaryOf } from "./signature.ts";
import { ENDS, type Study, study } from "./study.ts";
import { statementOf } from "./triggers/statement.ts";

const BUILD_HINT = "Grade the source with --build make, and the report can name the line at " +
  "which a C or C++ program crashes or hangs.";

export interface Investigation {
  /** By their labels. */
  causes: Map<string, Cause>;
  explanations: Map<Check, CauseFacts>;
  notes: string[];
}

function labelOf({ failures: [first], mistakes, trigger }: Cause): string {
  const { direction, finding, signature, tried } = first;
  const detail = nameOf(mistakes) || nameOf(finding.mistakes) || trigger?.property.id;
  if (detail) return `${direction}/${finding.verdict}/${detail}`;
  return `${direction}/${signature!.symptom}${tried.kind === "valid" ? "" : `/${tried.kind}`}`;
}

/** What the row of each of a cause's failures says. The first row stands for the cause. */
function explain(cause: Cause, label: string, of: Study, project: Project): CauseFacts[] {
  const { failures, example, location, earlier, half, trigger } = cause;
  const { diagnoseTime, shrinkTime } = project.settings;
  const mistakes = cause.mistakes.length > 0 ? cause.mistakes : undefined;
  const mistakesOf = (run: SignedRun) =>
    run === failures[0] || !cause.names.has(failures[0]) ? mistakes : cause.names.get(run);
  const shared = {
    cause: label,
    trigger: trigger && statementOf(trigger, cause, of.causes, of.experimenter),
  };
  const rows = failures.map((run): CauseFacts => ({
    ...shared,
    ...mistakesOf(run) && { mistakes: mistakesOf(run) },
    summary: summaryOf(failures.filter(({ finding }) => finding.verdict === run.finding.verdict)),
    ...of.flaky.has(run) && { flaky: true },
    repeat: spelledOut(run, project) ?? gradedAgain(run, project),
  }));
  return rows.with(0, {
    ...rows[0],
    ...failures.some((run) => of.flaky.has(run)) && { flaky: true },
    ...of.isCutShort && diagnoseTime > 0 && !trigger && !mistakes && { outOfTime: true },
    ...shrinkTime > 0 && example.tried.kind === "valid" && { shrunk: describeRun(example) },
    location,
    earlier,
    half,
    repeat: spelledOut(example, project) ?? rows[0].repeat,
    [SMALLEST_FILES]: { input: example.input, fed: example.request?.input ?? example.fed },
  });
}

/**
 * The failure whose cause one without a telling run shares: the other half of its round trip, or
 * the last run before the grader gave up on its category.
 */
function leaderOf(check: Check, runs: ReadonlyMap<Check, SignedRun>): Check | undefined {
  const { finding, followsOther } = runs.get(check)!;
  if (followsOther) {
    const other = runs.keys().find((each) => each.case === check.case && each !== check);
    return other && runs.get(other)!.finding.skipped ? leaderOf(other, runs) : other;
  }
  const alike = [...runs].filter(([{ direction }, run]) =>
    direction === check.direction && run.finding.verdict === finding.verdict &&
    !run.finding.skipped && !run.followsOther
  ).map(([each]) => each);
  return alike.findLast(({ category }) => category === check.category) ?? alike.at(-1);
}

export async function investigate(
  marked: ReadonlyMap<Check, JudgedRun>,
  tools: Omit<Instruments, "experiments">,
  project: Project,
): Promise<Investigation> {
  const { examiner, inspector, settings } = tools;
  const runs = new Map(marked.entries().map(([check, run]) => [check, signed(run, settings)]));
  const made = [...runs.values()].filter(({ finding }) => !finding.skipped);
  const failing = DIRECTIONS.filter((direction) =>
    made.some((run) => run.direction === direction && run.signature)
  );
  const start = performance.now();
  const endOf = (share: number) => start + share * settings.diagnoseTime * 1000;
  // The sanitized build takes seconds, so it goes on beside the first experiments.
  if (failing.length > 0) inspector.prepare(endOf(ENDS.locations));
  const instruments = { ...tools, experiments: new Map() };
  const studies = await Promise.all(failing.map((direction) => {
    const cases = made.filter((run) => run.direction === direction);
    return study(cases, new Experimenter(direction, instruments), endOf);
  }));

  const checkOf = new Map(runs.entries().map(([check, run]) => [run, check]));
  const causes = new Map<string, Cause>();
  const explanations = new Map<Check, CauseFacts>();
  for (const of of studies) {
    for (const cause of of.causes) {
      let label = labelOf(cause);
      while (causes.has(label)) label += "'";
      causes.set(label, cause);
      explain(cause, label, of, project)
        .forEach((row, index) => explanations.set(checkOf.get(cause.failures[index])!, row));
    }
  }
  for (const [check, { finding, followsOther }] of runs) {
    const leader = (finding.skipped || followsOther) && leaderOf(check, runs);
    const [own, theirs] = [explanations.get(check), leader ? explanations.get(leader) : undefined];
    if (!theirs || (own && nameOf(own.mistakes) !== nameOf(theirs.mistakes))) continue;
    if (own) causes.delete(own.cause!);
    explanations.set(check, {
      cause: theirs.cause,
      ...followsOther && { trigger: theirs.trigger },
    });
  }

  const couldBeLocated = made.some(({ finding: { signal, verdict }, direction }) =>
    (signal || verdict === "timeout") &&
    isReadyBuilt(examiner.runner.program, settings.invocations[direction]!)
  );
  const apart = new Map(settings.checksMemory ? [] : studies.flatMap(({ notes }) => [...notes]));
  return {
    causes,
    explanations,
    notes: [...apart.values(), ...couldBeLocated ? [BUILD_HINT] : []],
  };
}
