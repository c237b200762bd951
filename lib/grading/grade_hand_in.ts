// Takes one submission to its marks, and to the causes of its failures.

import { join } from "node:path";
import { removeTree } from "../files/tree.ts";
import { DIRECTIONS } from "../formats/format.ts";
import { reasonFor } from "../io/failure.ts";
import type { Settings } from "./assignment/settings.ts";
import { prepare } from "./building/prepare.ts";
import { investigate } from "./causes/investigation.ts";
import type { HandIn } from "./hand_ins/hand_in.ts";
import type { AnswerKey } from "./marking/answer_key.ts";
import { examineAll } from "./marking/examination.ts";
import { Examiner } from "./marking/examiner.ts";
import { failure } from "./marking/finding.ts";
import type { Marksheet } from "./marking/marksheet.ts";
import { Runner } from "./marking/runner.ts";
import { type Confinement, Program } from "./running/program.ts";

export interface Workplace {
  /** A scratch folder, which is made and removed again. */
  area: string;
  settings: Settings;
  confinement: Confinement;
  key: AnswerKey;
  /** How many cores this hand-in may keep busy at the moment. */
  cores?: () => number;
}

/** Never throws: a fault of ours becomes the verdict `grader-error`. */
export async function gradeHandIn(
  submission: HandIn,
  sheet: Marksheet,
  { area, settings, confinement, key }: Workplace,
): Promise<void> {
  const folder = submission.inPlace ? submission.path : join(area, "program");
  const program = new Program(area, folder, confinement);
  try {
    const { build, notes, unbuilt } = await prepare(submission, program, settings);
    sheet.build = build;
    sheet.notes.push(...notes);
    if (build?.message) return sheet.recordRest(failure("build-failed", build.message));
    for (const direction of DIRECTIONS) {
      const why = unbuilt?.[direction];
      if (why) sheet.recordRest(failure("build-failed", why), [direction]);
    }
    const examiner = new Examiner(new Runner(program, settings), key, settings);
    const ran = await examineAll(examiner, sheet, settings);
    sheet.notes.push(...await investigate(ran, sheet.result().cases, examiner, settings));
  } catch (error) {
    const reason = reasonFor(error) ?? String(error);
    // A fault in the search for causes leaves the marks as they are.
    if (sheet.result().graded) sheet.notes.push(`The search for causes failed: ${reason}`);
    sheet.recordRest(failure("grader-error", `The grader failed: ${reason}`));
  } finally {
    sheet.isFinished = true;
    await program.stop();
    removeTree(area);
  }
}
