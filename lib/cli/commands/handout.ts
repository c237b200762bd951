import { join, resolve } from "node:path";
import { isWithin, quietly, realPath } from "../../files/tree.ts";
import { isHidden } from "../../grading/assignment/cases/case.ts";
import { quoteWord } from "../../grading/running/quoting.ts";
import { print } from "../../io/stdio.ts";
import { printable } from "../../text.ts";
import { FILE_NAME, parseAssignment } from "../assignment/file.ts";
import { packForStudents, SECRETS, WORKBENCH } from "../assignment/for_students.ts";
import { coursePaths, STORED_OPTIONS } from "../assignment/option_table.ts";
import { checkPortable } from "../assignment/outside_paths.ts";
import { checkFolder, filesOf, writeFolder } from "../assignment/packing.ts";
import { assignmentFolder, withAssignment } from "../assignment/reading.ts";
import { caseCount, FOLDER_OPTIONS, onlyOperand, triedPlan } from "../assignment/trial.ts";
import type { Call, Command } from "../command.ts";
import { UsageError } from "../failure.ts";
import { settingsOf, throwAsWrongCall } from "../grade_options.ts";

const EXAMPLE = "handout hw3-students --assignment hw3";
/** With the same seed, the same assignment gives the same handout. */
const SEED = { name: "seed", value: "1" };

/** What an earlier handout left in the folder. Throws if it holds the teacher's own files. */
function earlierEntries(folder: string, call: Call): string[] {
  const path = realPath(folder) ?? resolve(folder);
  const earlier = quietly(() => parseAssignment(Deno.readFileSync(join(folder, FILE_NAME)))) ?? [];
  const isTeachers = earlier.some(({ name }) => SECRETS.includes(name)) ||
    path === realPath(assignmentFolder(call) ?? "") ||
    coursePaths(call).some((own) => isWithin(own, path) || isWithin(path, own));
  if (isTeachers) {
    throw new UsageError(
      `Cannot write to ${folder}: it would mix the handout with the teacher's files`,
      "Name a folder of its own.",
    );
  }
  const named = earlier.filter(({ name }) => STORED_OPTIONS[name].isPath)
    .map(({ value }) => value!.split("/")[0]).filter((entry) => !/^\.?$/.test(entry));
  return earlier.length > 0 ? [...named, WORKBENCH] : [];
}

export const command: Command = {
  usage: ["handout DIR --assignment DIR", "handout DIR [OPTIONS] [-- COMMAND]"],
  options: FOLDER_OPTIONS,
  notes: "DIR gets the assignment without its reference and its hidden cases. The reference's\n" +
    "outputs take its place. In their project's folder, students run:\n" +
    `huffma grade --assignment DIR\nExample: huffma ${EXAMPLE}`,
  async run(typed) {
    const folder = onlyOperand(typed, "folder", EXAMPLE);
    const call = await withAssignment(typed, 1);
    const stale = earlierEntries(folder, call);
    checkFolder(folder, [FILE_NAME], call);
    const settings = await settingsOf(call.flag("seed") ? call : call.inheriting([SEED]));
    checkPortable(call);
    const plan = await triedPlan(call, settings);
    const files = await packForStudents(call, settings, plan).then(filesOf).catch(throwAsWrongCall);
    await writeFolder(folder, files, call, stale);

    const shown = caseCount(plan.checks.filter((check) => !isHidden(check.case)));
    const where = printable(quoteWord(folder));
    await print(`Wrote ${printable(folder)}, with ${shown}.\n`);
    await print(`In their project's folder, students run: huffma grade --assignment ${where}\n`);
    return 0;
  },
};
