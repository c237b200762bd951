// The report for a terminal. The scores come last, where the eye is when the output stops.

import { alignColumns, counted, folded } from "../../text.ts";
import { isGraded, type Results, type SubmissionResult } from "../results.ts";
import { detailLines, toldCauses } from "./failures.ts";
import * as say from "./wording.ts";

const MAX_COLUMN = 40;
const CAUSES_SHOWN = 10;
const WIDTHS = { least: 40, most: 100 };
const WHERE_TO_REPEAT = "Type a repeat line in the folder of the project.";

/** Prose after a label, with the further lines set under its start. */
function hanging(label: string, text: string, width: number): string[] {
  return folded(text, width - label.length)
    .map((line, index) => (index === 0 ? label : " ".repeat(label.length)) + line);
}

function findings(submission: SubmissionResult, width: number): string[] {
  const causes = toldCauses(submission).flatMap(({ verdict, lead, cost, details }) => [
    "",
    ...hanging(isGraded(verdict) ? "FAIL " : "SKIP ", lead, width),
    ...detailLines([{ label: "cases", text: cost }, ...details], width - 2)
      .map((line) => `  ${line}`),
  ]);
  const notes = submission.notes.flatMap((note) => hanging("Note: ", say.oneLine(note), width));
  return [...notes, ...causes];
}

function commonCauses({ commonMistakes }: Results, width: number): string[] {
  const causes = commonMistakes.slice(0, CAUSES_SHOWN)
    .map(({ id, message, submissions }) =>
      say.isPhrase(id)
        ? `${say.oneLine(message)}: ${submissions}`
        : `${say.oneLine(id)}: ${submissions} (for example: ${say.oneLine(message)})`
    ).flatMap((line) => hanging("  ", line, width));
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

function classReport(results: Results, width: number): string[] {
  const { submissions } = results;
  const sections = submissions.flatMap((one) => {
    const lines = findings(one, width);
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
    ...commonCauses(results, width),
    "",
    classLine(results),
  ];
}

function programReport(submission: SubmissionResult, width: number): string[] {
  const isInformative = submission.score > 0 && submission.score < submission.maxScore;
  const points = isInformative
    ? alignColumns(say.pointsByCategory(submission), (at) => at > 0)
    : [];
  return [
    ...findings(submission, width),
    ...points.length > 0 ? ["", ...points] : [],
    "",
    `Score: ${scoreLine(submission)}`,
  ];
}

/** `columns` is the width of the terminal, if the report goes to one. */
export function renderText(results: Results, columns: number = WIDTHS.most): string {
  const { isClass, submissions } = results;
  const width = Math.max(WIDTHS.least, Math.min(WIDTHS.most, columns));
  const canRepeat = submissions.some(({ cases }) => cases.some(({ repeat }) => repeat));
  return [
    ...[say.runLine(results), ...say.cautionsOf(results), ...canRepeat ? [WHERE_TO_REPEAT] : []]
      .flatMap((line) => folded(line, width)),
    ...isClass
      ? classReport(results, width)
      : submissions.flatMap((one) => programReport(one, width)),
    "",
  ].join("\n");
}

/** One line, for the terminal of someone whose reports all went to files. */
export function renderSummary(results: Results): string {
  return `${
    results.isClass ? classLine(results) : `Score: ${scoreLine(results.submissions[0])}`
  }\n`;
}
