// What `assignment` and `handout` share: their options, their folder, and a trial of the reference.

import { join } from "node:path";
import { casesOf, type Plan } from "../../grading/assignment/cases/plan.ts";
import type { Settings } from "../../grading/assignment/settings.ts";
import { inScratch } from "../../grading/grader.ts";
import { Solution } from "../../grading/marking/reference/solution.ts";
import { confinementFor } from "../../grading/running/confinement.ts";
import { counted } from "../../text.ts";
import type { Call, Option } from "../command.ts";
import { UsageError, warn } from "../failure.ts";
import { checkPlatform, checkPrograms, checkSandbox } from "../grade_machine.ts";
import { throwAsWrongCall } from "../grade_options.ts";
import { GRADE_OPTIONS, optionsNamed } from "./option_table.ts";

/** These say how the reference is run now, and are not written down. */
export const TRIAL_OPTIONS: readonly string[] = ["sandbox", "expose", "user"];

export const FOLDER_OPTIONS: Record<string, Option> = {
  ...Object.fromEntries(Object.entries(GRADE_OPTIONS).filter(([, { stored }]) => stored)),
  ...optionsNamed("assignment", ...TRIAL_OPTIONS),
  force: { short: "f", help: "replace what an earlier call wrote in DIR" },
};

/** The one operand before `--`. `example` is a whole call. */
export function onlyOperand({ operands, afterDashes = [] }: Call, what: string, example: string) {
  const [name, extra] = operands.slice(0, operands.length - afterDashes.length);
  const hint = `Write it as in: huffma ${example}`;
  if (!name) throw new UsageError(`There is no name for the ${what}`, hint);
  if (extra !== undefined) throw new UsageError(`Unexpected argument '${extra}'`, hint);
  return name;
}

/** The plan as the reference answers it, if there is one. Throws a UsageError if that is unfit. */
export async function triedPlan(call: Call, settings: Settings): Promise<Plan> {
  if (!settings.reference) return settings.plan;
  const target = { kind: "submission", path: settings.reference.path } as const;
  checkPlatform(call);
  checkPrograms(settings, target);
  const { active: isSandboxed } = await checkSandbox(settings);
  return await inScratch(settings, async (scratch) => {
    const solution = await Solution.prepare(
      join(scratch, "reference"),
      settings,
      (its) => confinementFor(target, its, scratch, { isSandboxed, isReference: true }),
      isSandboxed,
    );
    return await solution.answerPlan(warn).finally(() => solution.stop());
  }).catch(throwAsWrongCall);
}

export function caseCount(checks: Plan["checks"]): string {
  return counted(casesOf({ checks }).length, "case");
}
