// The options of `grade` that choose the cases, and say what each is worth.

import { startsWith } from "../bits/bytes.ts";
import type { Case } from "../grading/assignment/cases/case.ts";
import { customCases } from "../grading/assignment/cases/custom.ts";
import {
  catalogue,
  checksOf,
  labelsOf,
  type Plan,
  planOf,
  select,
  type Selection,
  unearnablePoints,
} from "../grading/assignment/cases/plan.ts";
import { OPTIONAL_TAGS } from "../grading/assignment/cases/points.ts";
import { MAX_RUBRIC_BYTES, parseRubric, RubricError } from "../grading/assignment/rubric/mod.ts";
import type { Settings } from "../grading/assignment/settings.ts";
import { readWhole } from "../io/whole_file.ts";
import { nearest } from "../text.ts";
import type { Call } from "./command.ts";
import { attempt, UsageError, warn } from "./failure.ts";

type Assignment = Pick<Settings, "format" | "cookie" | "seed" | "invocations" | "judging">;

async function rubricOf(call: Call, ruleIds: string[]): Promise<Map<string, number> | undefined> {
  const path = call.text("rubric");
  if (path === undefined) return undefined;
  const bytes = await attempt(`read ${path}`, () => readWhole(path, MAX_RUBRIC_BYTES));
  let rubric: Map<string, number>;
  try {
    rubric = parseRubric(bytes, ruleIds);
  } catch (error) {
    if (!(error instanceof RubricError)) throw error;
    throw new UsageError(`Cannot use the rubric ${path}: ${error.message}`);
  }
  if (rubric.get("custom") && !call.flag("cases")) {
    throw new UsageError(`Cannot use the rubric ${path}: 'custom' has points, but no --cases`);
  }
  if (!rubric.has("custom") && call.flag("cases")) {
    warn(`--cases earn nothing: the rubric ${path} has no line for 'custom'`);
  }
  return rubric;
}

function selectionOf(call: Call, cases: readonly Case[]): Selection {
  const tags = [...new Set([...OPTIONAL_TAGS, "implied", ...cases.flatMap(({ tags }) => tags)])];
  const labels = [...tags, ...cases.flatMap(labelsOf)];
  const [only, skip, added] = ["only", "skip", "with"].map((option) =>
    call.list(option).flatMap((text) => labels.includes(text) ? [text] : text.split(/\s*,\s*/))
      .map((word) => {
        if (labels.includes(word)) return word;
        const guess = nearest(word, labels);
        throw new UsageError(
          `Unknown tag, rule or case '${word}' for --${option}`,
          guess ? `Did you mean '${guess}'?` : `The tags are: ${tags.join(", ")}.`,
        );
      })
  );
  return { only, skip, with: added };
}

/** The chosen cases, less the ready-made files that do not suit this course's layout. */
function suitable(chosen: Case[], call: Call, { format, cookie, judging }: Assignment): Case[] {
  const valid = chosen.filter(({ kind }) => kind === "valid");
  if (valid.length === chosen.length) return chosen;
  const layout = "the invalid and readable cases are in huffma's layout";
  if (call.flag("reference")) {
    warn(`${layout}, so they are left out with --reference`);
    return valid;
  }
  if (judging === "round-trip") warn(`${layout}, which ${format.name} programs need not use`);
  // A file that we refuse only for its cookie is a good one in a course that uses that cookie.
  const isNowValid = ({ kind, encoded }: Case) =>
    kind === "invalid" && cookie && startsWith(encoded(), cookie) &&
    !format.magics.some((magic) => startsWith(encoded(), magic));
  return chosen.filter((each) => !isNowValid(each));
}

export async function readPlan(call: Call, assignment: Assignment): Promise<Plan> {
  const { format, seed, invocations } = assignment;
  const { rules, cases } = catalogue(format, seed);
  for (const folder of new Set(call.list("cases"))) {
    for (const custom of await customCases(folder, format)) {
      while (cases.some(({ name }) => name === custom.name)) custom.name += "+";
      cases.push(custom);
    }
  }
  const selection = selectionOf(call, cases);
  const isWhole = selection.only.length === 0;
  const rubric = await rubricOf(call, rules.map(({ id }) => id));
  // Points for a rule ask for its cases, even those that are off by default.
  const marked = [...isWhole && rubric || []].filter(([, points]) => points > 0);
  const added = [...selection.with, ...marked.map(([rule]) => rule)];
  const chosen = suitable(select(cases, { ...selection, with: added }), call, assignment);
  const checks = checksOf(chosen, format, invocations);
  if (checks.length === 0) {
    throw new UsageError("No case is left to run", "Check --only and --skip.");
  }
  const plan = planOf(checks, rules, rubric ?? (isWhole ? "categories" : "equal"));
  for (const warning of unearnablePoints(plan)) warn(warning);
  return plan;
}
