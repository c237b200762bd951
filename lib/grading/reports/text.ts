// The report for a terminal. The scores come last, where the eye is when the output stops.

import { alignColumns, counted } from "../../text.ts";
import { isGraded, type Results, type SubmissionResult } from "../results.ts";
import { detailLines, toldCauses } from "./failures.ts";
import * as say from "./wording.ts";

const MAX_COLUMN = 40;
const CAUSES_SHOWN = 10;

function findings(submission: SubmissionResult): string[] {
  const causes = toldCauses(submission).flatMap(({ verdict, lead, cost, details }) => [
    "",
    `${isGraded(verdict) ? "FAIL" : "SKIP"} ${lead}`,
    ...detailLines([{ label: "cases", text: cost }, ...details]).map((line) => `  ${line}`),
  ]);
  return [...submission.notes.map((note) => `Note: ${say.oneLine(note)}`), ...causes];
}

function commonCauses({ commonMistakes }: Results): string[] {
  const causes = commonMistakes.slice(0, CAUSES_SHOWN)
    .map(({ id, message, submissions }) =>
      say.isPhrase(id)
        ? `  ${say.oneLine(message)}: ${submissions}`
        : `  ${say.oneLine(id)}: ${submissions} (for example: ${say.oneLine(message)})`
    );
  return causes.length > 0 ? ["", "Commonest causes, and how many show each:", ...causes] : [];
}

function classLine(results: Results): string {
  const { graded, mean, median, allPassing } = say.scoreStatistics(results);
  const total = results.submissions.length;
  const unbuilt = results.submissions.filter(({ build }) => build?.ok === false).length;
  const counts = [
    counted(total, "submission"),
    `${allPassing} passing every case`,
    ...unbuilt > 0 ? [`${unbuilt} not built`] : [],
    ...graded < total ? [`${total - graded} not graded`] : [],
  ];
  return `${counts.join(", ")}; mean ${mean}, median ${median}`;
}

function scoreLine(submission: SubmissionResult): string {
  return `${say.scoreOf(submission)} (${say.tallyOf(submission)})`;
}

function classReport(results: Results): string[] {
  const { submissions } = results;
  const sections = submissions.flatMap((one) => {
    const lines = findings(one);
    return lines.length > 0 ? ["", `== ${say.titleOf(one)}: ${scoreLine(one)}`, ...lines] : [];
  });
  const scores = submissions.map((one) => [
    say.titleOf(one),
    say.scoreOf(one),
    say.causesOf(one).join("; "),
  ]);
  return [
    ...sections,
    "",
    ...alignColumns([["Submission", "Score", "Causes"], ...scores], (at) => at === 1, MAX_COLUMN),
    ...commonCauses(results),
    "",
    classLine(results),
  ];
}

function programReport(submission: SubmissionResult): string[] {
  const isInformative = submission.score > 0 && submission.score < submission.maxScore;
  const points = isInformative
    ? alignColumns(say.pointsByCategory(submission), (at) => at > 0)
    : [];
  return [
    ...findings(submission),
    ...points.length > 0 ? ["", ...points] : [],
    "",
    `Score: ${scoreLine(submission)}`,
  ];
}

export function renderText(results: Results): string {
  const body = results.isClass ? classReport(results) : results.submissions.flatMap(programReport);
  return [say.runLine(results), ...say.cautionsOf(results), ...body, ""].join("\n");
}

/** One line, for the terminal of someone whose reports all went to files. */
export function renderSummary(results: Results): string {
  return `${
    results.isClass ? classLine(results) : `Score: ${scoreLine(results.submissions[0])}`
  }\n`;
}
