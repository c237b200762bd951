import { basename } from "node:path";
import type { Settings } from "../../grading/assignment/settings.ts";
import type { Gradebook } from "../../grading/gradebook/mod.ts";
import { grade, survey } from "../../grading/grader.ts";
import { archiveStem } from "../../grading/hand_ins/archives/mod.ts";
import type { Target } from "../../grading/hand_ins/hand_in.ts";
import type { Roster } from "../../grading/hand_ins/roster.ts";
import type { ReportFile } from "../../grading/reports/report_file.ts";
import { renderSummary } from "../../grading/reports/text.ts";
import { allPassed } from "../../grading/results.ts";
import { SHELL } from "../../grading/running/shells/mod.ts";
import { Progress } from "../../io/progress.ts";
import { print, printError } from "../../io/stdio.ts";
import { withAssignment } from "../assignment/reading.ts";
import { brief, checkMatched, CLASS_OPTIONS, listClass, toldSite } from "../class_options.ts";
import type { Call, Command } from "../command.ts";
import { attempt, UsageError, warn } from "../failure.ts";
import {
  adviseOnFeedback,
  checkFeedback,
  FEEDBACK_OPTIONS,
  writeFeedback,
} from "../feedback_options.ts";
import { checkPlatform, checkPrograms, checkSandbox } from "../grade_machine.ts";
import { GRADE_OPTIONS, settingsOf, throwAsWrongCall } from "../grade_options.ts";
import { reportFilesOf } from "../grade_reports.ts";
import { GRADEBOOK_OPTIONS, GradebookFiles } from "../gradebook_options.ts";

export { GRADE_OPTIONS, settingsOf };

async function targetOf(call: Call, command: readonly string[]): Promise<Target> {
  const kinds = (["class", "submission"] as const).filter((kind) => call.flag(kind));
  if (kinds.length > 1) throw new UsageError("--class and --submission cannot be used together");
  const site = toldSite(call);
  if (kinds.length === 0 && !call.flag("build") && !call.flag("overlay")) {
    const path = Deno.realPathSync(".");
    return {
      kind: "program",
      path,
      name: command.length > 0 ? SHELL.quote(command) : basename(path),
    };
  }
  const [kind = "submission"] = kinds;
  const given = call.text(kind) ?? ".";
  const path = await attempt(`read ${given}`, () => Deno.realPath(given));
  return { kind, path, name: archiveStem(basename(path)), site };
}

async function dryRun(call: Call, target: Target, settings: Settings, files?: GradebookFiles) {
  if (target.kind === "program") throw new UsageError("--dry-run needs --class or --submission");
  let gradebook: Gradebook | undefined;
  const { roster, projects } = await survey(target, settings, await checkSandbox(settings), {
    read: async (roster) => void (gradebook = await brief(call, roster, files)),
  });
  print(listClass(roster, projects, gradebook));
  if (gradebook) await checkMatched(gradebook, files!);
  return 0;
}

async function gradeAndReport(
  call: Call,
  target: Target,
  settings: Settings,
  files?: GradebookFiles,
) {
  let read: { roster: Roster; scratch: string } | undefined;
  let reports: ReportFile[] = [];
  let progress: Progress | undefined;
  const results = await grade(target, settings, await checkSandbox(settings), {
    warn,
    async read(roster, scratch) {
      read = { roster, scratch };
      await brief(call, roster, files);
    },
    async start(total, snapshot) {
      progress = new Progress("Grading", total);
      reports = reportFilesOf(call, snapshot);
      for (const report of reports) await report.check();
      for (const report of reports) await report.begin();
    },
    advance(done) {
      progress?.update(done);
      for (const report of reports) report.refresh();
    },
  }).catch(throwAsWrongCall);
  progress?.clear();
  return { reports, grading: { ...read!, target, settings, results } };
}

/** Writes every report, the gradebook and the feedback, even if one of them cannot be written. */
async function writeAll(writes: readonly (() => Promise<void> | undefined)[]): Promise<void> {
  const errors: unknown[] = [];
  for (const write of writes) await write()?.catch((error) => errors.push(error));
  if (errors.length > 0) throw errors[0];
}

export const command: Command = {
  usage: [
    "grade [-F FORMAT] [OPTIONS] [-- COMMAND]",
    "grade [-F FORMAT] [OPTIONS] --class PATH [--build COMMAND] [-- COMMAND]",
    "grade --assignment DIR [OPTIONS] [--class PATH]",
  ],
  options: { ...GRADE_OPTIONS, ...CLASS_OPTIONS, ...GRADEBOOK_OPTIONS, ...FEEDBACK_OPTIONS },
  notes: "COMMAND is called with the course's arguments, as in: huffma grade -- ./huffman\n" +
    "Without it: ./huffman for huffma5, ./encode and ./decode for lz78, and ./encoder and\n" +
    "./decoder for adaptive. Give -o several times for several reports.\n" +
    "The exit code is 0 if every case passes, 1 if not, and 2 for a wrong call.",
  async run(typed) {
    const call = await withAssignment(typed);
    checkPlatform(call);
    const words = call.afterDashes ?? call.operands;
    if (call.operands.length > words.length) {
      const hint = "A class's folder goes after --class, and the command after --.";
      throw new UsageError(`Unexpected argument '${call.operands[0]}'`, hint);
    }
    const settings = await settingsOf(call, words);
    const target = await targetOf(call, words).catch(throwAsWrongCall);
    checkPrograms(settings, target);
    const gradebook = await GradebookFiles.open(call).catch(throwAsWrongCall);
    await checkFeedback(call).catch(throwAsWrongCall);
    if (call.flag("dry-run")) {
      return await dryRun(call, target, settings, gradebook).catch(throwAsWrongCall);
    }
    const { reports, grading } = await gradeAndReport(call, target, settings, gradebook);
    const [{ results }, feedback] = [grading, call.text("feedback")];
    await writeAll([
      ...reports.map((report) => () => report.finish()),
      () => gradebook?.fill(results),
      () => feedback ? writeFeedback(feedback, grading) : undefined,
    ]);
    if (!reports.some(({ path }) => path === "-")) printError(renderSummary(results));
    for (const { name, cases } of results.submissions) {
      const fault = cases.find(({ verdict }) => verdict === "grader-error");
      if (fault) warn(`${name} has no mark, and must be graded again. ${fault.message}`);
    }
    if (feedback) adviseOnFeedback(feedback, grading);
    return allPassed(results) ? 0 : 1;
  },
};
