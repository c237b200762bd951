// The options of `grade` that choose the cases, and say what each is worth.

import { startsWith } from "../bits/bytes.ts";
import { realPath } from "../files/tree.ts";
import { DIRECTIONS, type Format } from "../formats/format.ts";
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
import { refusalCases } from "../grading/marking/reference/refusals.ts";
import { readWhole } from "../io/whole_file.ts";
import type { Rule } from "../suite/suite.ts";
import { nearest, someOf } from "../text.ts";
import { hasReference } from "./assignment/option_table.ts";
import type { Call } from "./command.ts";
import { attempt, UsageError, warn } from "./failure.ts";

type Assignment = Pick<Settings, "format" | "cookie" | "seed" | "invocations" | "judging">;

async function rubricOf(
  call: Call,
  rules: readonly Rule[],
  cases: readonly Case[],
): Promise<Map<string, number> | undefined> {
  const path = call.text("rubric");
  if (path === undefined) return undefined;
  const bytes = await attempt(`read ${path}`, () => readWhole(path, MAX_RUBRIC_BYTES));
  const files = cases.filter(({ tags }) => tags.includes("custom")).map(({ name }) => name);
  let rubric: Map<string, number>;
  try {
    rubric = parseRubric(bytes, rules.map(({ id }) => id), files);
  } catch (error) {
    if (!(error instanceof RubricError)) throw error;
    throw new UsageError(`Cannot use the rubric ${path}: ${error.message}`);
  }
  if (rubric.get("custom") && files.length === 0) {
    throw new UsageError(`Cannot use the rubric ${path}: 'custom' has points, but no --cases`);
  }
  const unmarked = rubric.has("custom") ? [] : files.filter((name) => !rubric.has(name));
  if (unmarked.length > 0) {
    const subject = unmarked.length === files.length
      ? "--cases"
      : `some --cases (${someOf(unmarked)})`;
    warn(`${subject} earn nothing: the rubric ${path} has no line for 'custom'`);
  }
  return rubric;
}

/** The values of `--only`, `--skip` or `--with`. A comma parts them, unless it is in a label. */
export function wordsOfSelection(call: Call, option: string, labels: readonly string[]): string[] {
  return call.list(option).flatMap((text) =>
    labels.includes(text) ? [text] : text.split(/\s*,\s*/)
  );
}

function selectionOf(call: Call, cases: readonly Case[]): Selection {
  const tags = [...new Set([...OPTIONAL_TAGS, "implied", ...cases.flatMap(({ tags }) => tags)])];
  const labels = [...tags, ...cases.flatMap(labelsOf)];
  const [only, skip, added] = ["only", "skip", "with"].map((option) =>
    wordsOfSelection(call, option, labels)
      .map((word) => {
        if (labels.includes(word)) return word;
        if (option === "skip" && DIRECTIONS.some((direction) => direction === word)) return word;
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
function suitable(chosen: Case[], { format, cookie, judging }: Assignment): Case[] {
  if (judging === "round-trip" && chosen.some(({ kind }) => kind !== "valid")) {
    warn(
      "the invalid and readable cases are in huffma's layout, which " +
        `${format.name} programs need not use`,
    );
  }
  // A file that we refuse only for its cookie is a good one in a course that uses that cookie.
  const isNowValid = ({ kind, encoded }: Case) =>
    kind === "invalid" && cookie && startsWith(encoded(), cookie) &&
    !format.magics.some((magic) => startsWith(encoded(), magic));
  return chosen.filter((each) => !isNowValid(each));
}

/** With a reference, damaged files of its own take the place of our ready-made ones. */
function chosenForReference(cases: Case[], selection: Selection, { judging }: Assignment): Case[] {
  const ours = select(cases, selection);
  const refusals = select(refusalCases(), selection);
  if (judging === "round-trip" && refusals.length > 0) {
    warn("the invalid cases are left out: in a round trip, each program has its own layout");
  }
  const lost = ours.filter(({ kind }) =>
    kind === "readable" || (kind === "invalid" && refusals.length === 0)
  );
  if (lost.length > 0) {
    const names = someOf(lost.map(({ name }) => name), 3);
    warn(`left out with --reference, as they are in huffma's layout: ${names}`);
  }
  const valid = ours.filter(({ kind }) => kind === "valid");
  return judging === "round-trip" ? valid : [...valid, ...refusals];
}

/** A hidden folder or the reference that lies in a folder of cases is no part of that. */
export function casesIn(folder: string, call: Call, format: Format): Promise<Case[]> {
  const secrets = ["hidden-cases", "reference"].flatMap((name) => call.list(name));
  return customCases(folder, format, secrets.flatMap((path) => realPath(path) ?? []));
}

/** The files of `--cases`, and then those of `--hidden-cases`. */
export async function ownCases(call: Call, format: Format): Promise<Case[]> {
  const cases = new Map<string, Case>();
  const [shown, hidden] = ["cases", "hidden-cases"].map((name) => [...new Set(call.list(name))]);
  const both = hidden.find((path) =>
    shown.some((other) => (realPath(other) ?? other) === realPath(path))
  );
  if (both) throw new UsageError(`${both} cannot be both --cases and --hidden-cases`);
  for (const folder of [...shown, ...hidden]) {
    for (const own of await casesIn(folder, call, format)) {
      while (cases.has(own.name)) own.name += "+";
      if (hidden.includes(folder)) own.tags.push("hidden");
      cases.set(own.name, own);
    }
  }
  return [...cases.values()];
}

export async function readPlan(call: Call, assignment: Assignment): Promise<Plan> {
  const { format, seed, invocations } = assignment;
  const { rules, cases } = catalogue(format, seed);
  cases.push(...await ownCases(call, format));
  const selection = selectionOf(call, [...cases, ...hasReference(call) ? refusalCases() : []]);
  const isWhole = selection.only.length === 0;
  const rubric = await rubricOf(call, rules, cases);
  // Points for a rule ask for its cases, even those that are off by default.
  const marked = [...isWhole && rubric || []].filter(([, points]) => points > 0);
  const wanted = { ...selection, with: [...selection.with, ...marked.map(([rule]) => rule)] };
  const chosen = hasReference(call)
    ? chosenForReference(cases, wanted, assignment)
    : suitable(select(cases, wanted), assignment);
  const graded = Object.entries(invocations).filter(([name]) => !selection.skip.includes(name));
  const checks = checksOf(chosen, format, Object.fromEntries(graded));
  if (checks.length === 0) {
    throw new UsageError("No case is left to run", "Check --only and --skip.");
  }
  // A few cases of an assignment are not its mark, and its other rules need no warning.
  const isPart = call.flag("assignment") && call.isTyped("only");
  const outOf = isPart && !call.isTyped("out-of")
    ? undefined
    : call.number("out-of", { min: 0.01, max: 1e6 });
  const plan = planOf(checks, rules, rubric ?? (isWhole ? "categories" : "equal"), outOf);
  if (!isPart) unearnablePoints(plan).forEach((warning) => warn(warning));
  return plan;
}
