// A row for each submission, for a gradebook or a spreadsheet (RFC 4180).

import type { Results } from "../results.ts";
import * as say from "./wording.ts";

const HEADINGS = "name,score,max_score,percent,passed,cases,faults,format,seed";

/** A spreadsheet runs a cell that starts like a formula, quoted or not, unless ' comes first. */
function textCell(text: string): string {
  const guard = /^\s*[=+\-@]/.test(text.normalize("NFKC")) ? "'" : "";
  return `"${guard}${text.replaceAll('"', '""')}"`;
}

export function renderCsv({ submissions, format, seed }: Results): string {
  const rows = submissions.map((submission) =>
    [
      textCell(say.nameOf(submission)),
      say.rounded(submission.score),
      say.rounded(submission.maxScore),
      say.rounded(100 * submission.score / submission.maxScore || 0),
      say.passedIn(submission.cases),
      submission.cases.length,
      textCell(say.faultsOf(submission).join(" ")),
      format,
      seed,
    ].join(",")
  );
  return [HEADINGS, ...rows, ""].join("\r\n");
}
