// Takes one submission to its marks, and to the causes of its failures.

import { join } from "node:path";
import { reasonFor } from "../io/failure.ts";
import { investigate } from "./causes/investigation.ts";
import { examineAll } from "./examination.ts";
import type { AnswerKey } from "./judging/answer_key.ts";
import { Examiner } from "./judging/examiner.ts";
import { failure } from "./judging/finding.ts";
import { Runner } from "./judging/runner.ts";
import type { Marksheet } from "./marksheet.ts";
import { prepare } from "./prepare.ts";
import { removeTree } from "./running/files.ts";
import { type Conditions, Program } from "./running/program.ts";
import type { Settings } from "./settings.ts";
import type { Submission } from "./submissions/submission.ts";

export interface Setting {
  /** A scratch folder, which is made and removed again. */
  area: string;
  settings: Settings;
  conditions: Conditions;
  key: AnswerKey;
}

/** Never throws: a fault of ours becomes the verdict `grader-error`. */
export async function gradeSubmission(
  submission: Submission,
  sheet: Marksheet,
  { area, settings, conditions, key }: Setting,
): Promise<void> {
  const folder = submission.inPlace ? submission.path : join(area, "program");
  const program = new Program(area, folder, conditions);
  try {
    const { build, notes } = await prepare(submission, program, settings);
    sheet.build = build;
    sheet.notes.push(...notes);
    if (build?.message) return sheet.recordRest(failure("build-failed", build.message));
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
