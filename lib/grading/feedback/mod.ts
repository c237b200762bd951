// A page for each hand-in, under the name by which the course site finds its student.

import type { Settings } from "../assignment/settings.ts";
import type { ZipFile } from "../hand_ins/archives/zip_writer.ts";
import type { HandIn, Target } from "../hand_ins/hand_in.ts";
import type { Roster } from "../hand_ins/roster.ts";
import { forStudents } from "../reports/for_students.ts";
import type { CaseResult, Results } from "../results.ts";
import { renderFeedback } from "./page.ts";
import { pathRemover } from "./private_paths.ts";

const MAX_FOLDER_LETTERS = 50;

/** A finished run. The roster and the results are in one order. */
export interface Grading {
  target: Target;
  settings: Settings;
  /** The folder in which the hand-ins were built and run. */
  scratch: string;
  roster: Roster;
  results: Results;
}

/** A name that every system takes for a folder. */
function folderName({ name, sharedName = name, id }: HandIn): string {
  const safe = (text: string) =>
    [...text.toWellFormed().replace(/[\p{Cc}\p{Cf}/\\:*?"<>|]/gu, "-")].slice(0, MAX_FOLDER_LETTERS)
      .join("").replace(/^[. ]+|[. ]+$/g, "");
  const parts = [sharedName, id === sharedName ? "" : id ?? ""].map(safe).filter(Boolean);
  return (parts.join("_") || "student").replace(/^(con|prn|aux|nul|(com|lpt)\d)(?=\.|$)/i, "$1-");
}

/** No two paths are alike, even where case is ignored. */
export function feedbackPaths(handIns: readonly HandIn[]): string[] {
  const keyOf = (path: string) => path.normalize().toLowerCase();
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  return handIns.map((handIn) => {
    const folder = folderName(handIn);
    let path = handIn.feedbackPath ?? `${folder}/feedback.html`;
    while (taken.has(keyOf(path))) {
      counts.set(keyOf(folder), (counts.get(keyOf(folder)) ?? 1) + 1);
      path = `${folder} (${counts.get(keyOf(folder))})/feedback.html`;
    }
    taken.add(keyOf(path));
    return path;
  });
}

/** A `repeat` line passes on `--env` and `--user`, and spells out the output that is due. */
function hasPrivateRepeat(row: CaseResult, { env, user, reference }: Settings): boolean {
  const showsDue = row.verdict === "wrong-output" && row.direction === "compress";
  return !!user || Object.keys(env).length > 0 || !!reference && showsDue;
}

/** Each page is made when it is asked for, so that a class's pages are never all in memory. */
export function* feedbackFiles(grading: Grading): Generator<ZipFile> {
  const results = forStudents(grading.results);
  const withoutPaths = pathRemover(grading);
  const { handIns } = grading.roster;
  for (const [index, path] of feedbackPaths(handIns).entries()) {
    // A namesake's id is there for the teacher.
    const { name, sharedName = name } = handIns[index];
    const marked = results.submissions[index];
    const cases = marked.cases.map((row) =>
      hasPrivateRepeat(row, grading.settings) ? { ...row, repeat: undefined } : row
    );
    const submission = { ...marked, name: sharedName, cases };
    const page = renderFeedback(submission, results, withoutPaths);
    yield { path, bytes: new TextEncoder().encode(page) };
  }
}
