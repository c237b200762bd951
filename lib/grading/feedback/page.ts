// One student's page: their mark, the causes of their failures, and the inputs that show them.

import { Buffer } from "node:buffer";
import { equalBytes } from "../../bits/bytes.ts";
import { counted } from "../../text.ts";
import { toldCauses } from "../reports/failures.ts";
import { type Content, markup, pageOf } from "../reports/html_markup.ts";
import { caseDetails, failureCard, notesOf, scoreTiles } from "../reports/html_parts.ts";
import * as say from "../reports/wording.ts";
import {
  type CaseResult,
  failuresByCause,
  type Results,
  SMALLEST_FILES,
  type SubmissionResult,
} from "../results.ts";

const NOT_GRADED = "Your work could not be graded. That is not your fault: ask your teacher.";

type TextFilter = (text: string) => string;

function download(name: string, bytes: Uint8Array, label: string): Content {
  const data = `data:application/octet-stream;base64,${Buffer.from(bytes).toString("base64")}`;
  return markup`<a class="download" download="${name}" href="${{
    source: data,
  }}">${label} <span>${name}, ${counted(bytes.length, "byte")}</span></a>`;
}

function downloads(failure: CaseResult, number: number): Content {
  const files = failure[SMALLEST_FILES];
  if (!files) return "";
  const isEncoded = !equalBytes(files.input, files.fed);
  return markup`<p class="downloads">${[
    download(`input-${number}.bin`, files.fed, "Download the input that fails"),
    isEncoded ? download(`original-${number}.bin`, files.input, "What it was made from") : "",
  ]}</p>`;
}

function rewritten(submission: SubmissionResult, rewrite: TextFilter): SubmissionResult {
  const copy: SubmissionResult = JSON.parse(JSON.stringify(submission), (key, value) => {
    if (typeof value !== "string") return value;
    // A command cannot be run without the paths in it.
    return key === "repeat" && rewrite(value) !== value ? undefined : rewrite(value);
  });
  // JSON leaves these out, and they also mark the failure that stands for its cause.
  for (const [index, row] of copy.cases.entries()) {
    row[SMALLEST_FILES] = submission.cases[index][SMALLEST_FILES];
  }
  return copy;
}

function findings(submission: SubmissionResult, rewrite: TextFilter): Content {
  const shown = rewritten(submission, rewrite);
  const failures = failuresByCause(shown.cases).map(([first]) => first);
  const causes = toldCauses(shown).map((cause, index) =>
    failureCard(cause, 3, downloads(failures[index], index + 1))
  );
  return [
    scoreTiles(shown),
    markup`<h2>${causes.length > 0 ? "What went wrong" : "Every case passed"}</h2>\n`,
    causes.length > 1 ? markup`<p class="soft">The costliest cause is first.</p>\n` : "",
    causes,
    notesOf(shown),
    shown.build?.ok === false ? "" : caseDetails(shown),
  ];
}

/** `submission` must come from `forStudents`. `rewrite` is applied to all of its text. */
export function renderFeedback(
  submission: SubmissionResult,
  results: Results,
  rewrite: TextFilter,
): string {
  const name = rewrite(say.nameOf(submission));
  return pageOf(`Feedback for ${name}`, [
    markup`<h1>Feedback for <bdi>${name}</bdi></h1>
<p class="soft">${say.runLine(results)}</p>\n`,
    // Why the grader failed is about the teacher's machine, and there is no mark to explain.
    submission.graded
      ? findings(submission, rewrite)
      : markup`<p class="caution">${NOT_GRADED}</p>`,
  ]);
}
