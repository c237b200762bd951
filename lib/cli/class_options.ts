// The options of `grade` that say whose download a class is, and what is said before it is graded.

import { type Gradebook, linesOf } from "../grading/gradebook/mod.ts";
import type { Roster } from "../grading/hand_ins/roster.ts";
import { SITES, type ToldSite } from "../grading/sites/mod.ts";
import { printError } from "../io/stdio.ts";
import { alignColumns, counted, printable, someOf } from "../text.ts";
import type { Call, Option } from "./command.ts";
import { attempt, UsageError, warn } from "./failure.ts";
import type { GradebookFiles } from "./gradebook_options.ts";

const WIDEST_COLUMN = 40;

export const CLASS_OPTIONS: Record<string, Option> = {
  "site": {
    value: "NAME",
    choices: [...SITES.map(({ name }) => name).sort(), "none"],
    help: "the course site that wrote the download",
  },
  "dry-run": { help: "list each student's project and row, and grade nothing" },
};

export function toldSite(call: Call): ToldSite | undefined {
  if (call.flag("site") && !call.flag("class")) throw new UsageError("--site needs --class");
  const name = call.text("site");
  return name === "none" ? name : SITES.find((site) => site.name === name);
}

/** Matches the class to the gradebook, and says on stderr what was understood. Stops in doubt. */
export async function brief(
  call: Call,
  roster: Roster,
  files: GradebookFiles | undefined,
): Promise<Gradebook | undefined> {
  const { site, doubt, handIns, warnings } = roster;
  const gradebook = await files?.match(roster);
  if (site && doubt && !gradebook?.confirmsSite) {
    throw new UsageError(
      `Cannot tell whether ${site.title} wrote ${call.text("class")}: ${doubt}`,
      `Give --site ${site.name} if it did, or --site none if each folder or archive is one student's.`,
    );
  }
  const count = counted(handIns.length, gradebook?.hasGroups ? "group" : "student");
  const lines = [
    ...call.flag("class") ? [["Site", `${site?.title ?? "none"}, with ${count}`]] : [],
    ...gradebook?.describe() ?? [],
  ].map(([label, text]) => [`${label}:`, printable(text)]);
  for (const line of alignColumns(lines)) printError(`${line}\n`);
  for (const warning of [...warnings, ...gradebook?.warnings() ?? []]) warn(warning);
  if (gradebook && !call.flag("dry-run")) await checkMatched(gradebook, files!);
  return gradebook;
}

export function checkMatched(gradebook: Gradebook, { original }: GradebookFiles): Promise<void> {
  return attempt(`use the gradebook ${original}`, () => gradebook.checkMatched());
}

/** The table of `--dry-run`. `projects` are in the order of the hand-ins. */
export function listClass(
  { handIns }: Roster,
  projects: readonly string[],
  gradebook: Gradebook | undefined,
): string {
  const rowOf = (index: number) => {
    const { rows, faults } = gradebook!.placings[index];
    const names = someOf(rows.map((row) => gradebook!.nameIn(row)));
    return rows.length > 0 ? `${linesOf(rows)} (${names})` : `none: ${faults[0]}`;
  };
  const table = [
    ["Student", "Id", "Project", ...gradebook ? ["Row"] : []],
    ...handIns.map(({ name, id = "-" }, index) =>
      [name, id, projects[index], ...gradebook ? [rowOf(index)] : []].map(printable)
    ),
  ];
  return alignColumns(table, undefined, WIDEST_COLUMN).map((line) => `${line}\n`).join("");
}
