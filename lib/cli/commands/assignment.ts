import { isHidden } from "../../grading/assignment/cases/case.ts";
import { casesOf } from "../../grading/assignment/cases/plan.ts";
import { quoteWord } from "../../grading/running/quoting.ts";
import { print } from "../../io/stdio.ts";
import { counted, printable } from "../../text.ts";
import { FILE_NAME } from "../assignment/file.ts";
import { checkPortable } from "../assignment/outside_paths.ts";
import {
  checkFolder,
  checkRubricIsFile,
  filesOf,
  pack,
  writeFolder,
} from "../assignment/packing.ts";
import { withAssignment } from "../assignment/reading.ts";
import {
  caseCount,
  FOLDER_OPTIONS,
  onlyOperand,
  TRIAL_OPTIONS,
  triedPlan,
} from "../assignment/trial.ts";
import type { Command } from "../command.ts";
import { warn } from "../failure.ts";
import { settingsOf, throwAsWrongCall } from "../grade_options.ts";

const EXAMPLE = "assignment hw3 --build make --reference solution -- ./huff";

export const command: Command = {
  usage: ["assignment DIR [OPTIONS] [-- COMMAND]"],
  options: FOLDER_OPTIONS,
  notes: "DIR gets huffma.json, and a copy of every file that the options name. Give it to\n" +
    "--assignment of grade, autograder and handout. The reference is tried at once.\n" +
    `Example: huffma ${EXAMPLE}`,
  async run(typed) {
    const folder = onlyOperand(typed, "folder", EXAMPLE);
    const call = await withAssignment(typed, 1);
    checkFolder(folder, [FILE_NAME], call);
    checkRubricIsFile(call);
    const settings = await settingsOf(call);
    checkPortable(call);
    for (const name of TRIAL_OPTIONS.filter((name) => call.flag(name))) {
      warn(`--${name} is no part of an assignment, so give it to each call that needs it`);
    }
    const files = await pack(call, settings, { folder }).then(filesOf).catch(throwAsWrongCall);
    const { checks } = await triedPlan(call, settings);
    await writeFolder(folder, files, call);

    const hidden = casesOf({ checks }).filter(isHidden);
    const points = Number(checks.reduce((sum, { points }) => sum + points, 0).toFixed(2));
    const facts = [
      caseCount(checks) + (hidden.length > 0 ? ` (${hidden.length} hidden)` : ""),
      counted(points, "point"),
      `judged by ${settings.judging}`,
    ];
    await print(`Wrote ${printable(folder)}: ${facts.join(", ")}.\n`);
    await print(
      `Grade with: huffma grade --assignment ${printable(quoteWord(folder))} --class PATH\n`,
    );
    return 0;
  },
};
