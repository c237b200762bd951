// Takes one hand-in to its marks, and to the causes of its failures.

import { join } from "node:path";
import { removeTree, stat } from "../files/tree.ts";
import { DIRECTIONS } from "../formats/format.ts";
import { reasonFor } from "../io/failure.ts";
import { isHidden, isMemoryCheck } from "./assignment/cases/case.ts";
import type { Settings } from "./assignment/settings.ts";
import { prepare } from "./building/prepare.ts";
import type { Cause } from "./causes/cause.ts";
import { investigate } from "./causes/investigation.ts";
import { keepCause, type Project } from "./causes/repeat.ts";
import type { HandIn } from "./hand_ins/hand_in.ts";
import type { AnswerKey } from "./marking/answer_key.ts";
import { markChecks, settleMarks } from "./marking/examination.ts";
import { Examiner } from "./marking/examiner.ts";
import { failure } from "./marking/finding.ts";
import { Turns } from "./marking/lanes.ts";
import type { Marksheet } from "./marking/marksheet.ts";
import { markMemory } from "./marking/memory.ts";
import { ownLayoutNote } from "./marking/round_trips.ts";
import { Runner } from "./marking/runner.ts";
import { Inspector } from "./marking/sanitizers/inspector.ts";
import { type Confinement, Program } from "./running/program.ts";

export interface Workplace {
  /** A scratch folder, which is made and removed again. */
  area: string;
  settings: Settings;
  confinement: Confinement;
  key: AnswerKey;
  /** How many cores this hand-in may keep busy at the moment. */
  cores?: () => number;
  /** Whether other hand-ins are graded too. */
  isClass?: boolean;
}

/** A name that is safe as one part of a path. */
function folderName(text: string): string {
  return text.replace(/[^\p{L}\p{N}'+-]+/gu, "-").slice(0, 100);
}

function keepCauses(causes: ReadonlyMap<string, Cause>, project: Project, folder: string): void {
  for (const [label, cause] of causes) {
    keepCause(cause, project, join(folder, folderName(label.replaceAll("'", "+"))));
  }
}

async function markAndExplain(
  handIn: HandIn,
  sheet: Marksheet,
  tools: { examiner: Examiner; inspector: Inspector; settings: Settings },
  { buildsAlone, isClass }: { buildsAlone: boolean; isClass: boolean },
): Promise<void> {
  const { examiner, settings } = tools;
  const { hidden = [], memory = [], shown = [] } = Object.groupBy(
    settings.plan.checks,
    (check) => isHidden(check.case) ? "hidden" : isMemoryCheck(check.case) ? "memory" : "shown",
  );
  const runs = await markChecks(shown, examiner, sheet);
  settleMarks(runs, examiner, sheet);
  for (const check of memory.filter((check) => sheet.isOpen(check))) {
    await markMemory(check, runs.values(), tools, sheet);
  }
  try {
    const ownLayout = await ownLayoutNote(examiner, [...runs.values()]);
    if (ownLayout) sheet.notes.push(ownLayout);
    const isOneFolder = !isClass && stat(handIn.path)?.isDirectory;
    const folder = isOneFolder ? handIn.path : undefined;
    const project = { settings, cookies: examiner.cookies, buildsAlone, folder };
    const { causes, explanations, notes } = await investigate(runs, tools, project);
    for (const [check, explanation] of explanations) sheet.explain(check, explanation);
    sheet.notes.push(...notes);
    const own = isClass ? folderName([handIn.name, handIn.id ?? []].flat().join(" ")) : "";
    if (settings.keep) keepCauses(causes, project, join(settings.keep, own));
  } catch (error) {
    sheet.notes.push(`The search for causes failed: ${reasonFor(error) ?? error}`);
  }
  // These come last, so that no run whose output is shown can have seen one.
  await markChecks(hidden, examiner, sheet);
}

/** Never throws: a fault of ours becomes the verdict `grader-error`. */
export async function gradeHandIn(
  handIn: HandIn,
  sheet: Marksheet,
  { area, settings, confinement, key, cores = () => 1, isClass = false }: Workplace,
): Promise<void> {
  const program = new Program(
    area,
    handIn.inPlace ? handIn.path : join(area, "program"),
    confinement,
  );
  // Outside a sandbox, two runs of one program could meet in a file that it names itself.
  const turns = new Turns(confinement.sandbox && cores);
  const runner = new Runner(program, settings, turns);
  const inspector = new Inspector(program, settings, turns);
  try {
    const { build, notes, unbuilt } = await prepare(handIn, program, settings);
    sheet.build = build;
    sheet.notes.push(...notes);
    if (build?.message) return sheet.recordRest(failure("build-failed", build.message));
    for (const direction of DIRECTIONS) {
      const why = unbuilt?.[direction];
      if (why) sheet.recordRest(failure("build-failed", why), [direction]);
    }
    // Each note tells of something that was mended or added before the build.
    const buildsAlone = notes.length === 0 && !settings.overlay;
    const examiner = new Examiner(runner, key, settings, unbuilt);
    await markAndExplain(handIn, sheet, { examiner, inspector, settings }, {
      buildsAlone,
      isClass,
    });
  } catch (error) {
    sheet.recordRest(failure("grader-error", `The grader failed: ${reasonFor(error) ?? error}`));
  } finally {
    sheet.isFinished = true;
    await Promise.all([runner.stop(), inspector.stop()]);
    removeTree(area);
  }
}
