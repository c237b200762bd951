// A row for each submission, for a gradebook or a spreadsheet (RFC 4180).

import type { Results, SubmissionResult } from "../results.ts";
import * as say from "./wording.ts";

const HEADINGS = "name,score,max_score,percent,passed,cases,faults,format,seed,notes,id";

/** A spreadsheet runs a cell that starts like a formula, quoted or not, unless ' comes first. */
function textCell(text: string): string {
  const guard = /^\s*[=+\-@]/.test(text.normalize("NFKC")) ? "'" : "";
  return `"${guard}${text.replaceAll('"', '""')}"`;
}

/** What someone who reads only the marks must still be told. */
function notesOn({ late, graded, build }: SubmissionResult, results: Results): string {
  const notes = [
    late && "Handed in late.",
    !graded && "Not graded.",
    build?.message && say.oneLine(build.message),
    say.sandboxCaution(results),
  ];
  return notes.filter(Boolean).join(" ");
}

export function renderCsv(results: Results): string {
  const { submissions, format, seed } = results;
  const rows = submissions.map((submission) => {
    const { score, maxScore, graded, cases, id } = submission;
    return [
      textCell(say.nameOf(submission)),
      graded ? say.rounded(score) : "",
      say.rounded(maxScore),
      graded ? say.rounded(100 * score / maxScore || 0) : "",
      graded ? say.passedIn(cases) : "",
      cases.length,
      textCell(say.faultsOf(submission).join(" ")),
      format,
      seed,
      textCell(notesOn(submission, results)),
      id === undefined ? "" : textCell(say.oneLine(id, 255)),
    ].join(",");
  });
  return [HEADINGS, ...rows, ""].join("\r\n");
}
