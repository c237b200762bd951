// A row for each submission, for a gradebook or a spreadsheet (RFC 4180).

import { textCell } from "../../files/separated_values.ts";
import type { Results, SubmissionResult } from "../results.ts";
import * as say from "./wording.ts";

const HEADINGS = "name,score,max_score,percent,passed,cases,faults,format,seed,notes,id";

/** What someone who reads only the marks must still be told. */
function notesOn({ late, graded, build, cases }: SubmissionResult, results: Results): string {
  const unbuilt = build?.message ??
    cases.find(({ verdict }) => verdict === "build-failed")?.message;
  const notes = [
    late && "Handed in late.",
    !graded && "Not graded.",
    build?.lenient && "Built only with --lenient.",
    unbuilt && say.oneLine(unbuilt),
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
