// The report for a terminal. The scores come last, where the eye is when the output stops.

import { failuresByCause, type Results, type SubmissionResult } from "../results.ts";
import * as say from "./wording.ts";

const MAX_NAME_COLUMN = 40;
const MISTAKES_SHOWN = 10;

function findings(submission: SubmissionResult): string[] {
  const failures = failuresByCause(submission.cases).flatMap((group) => {
    const [first] = group;
    const details = [...say.detailsOf(first, submission), ...say.alsoFailing(group)];
    return [
      "",
      `${first.verdict === "grader-error" ? "SKIP" : "FAIL"} ${say.subjectOf(group)}`,
      ...[say.headlineOf(first), ...say.detailLines(details)].map((line) => `  ${line}`),
    ];
  });
  return [...submission.notes.map((note) => `Note: ${say.oneLine(note)}`), ...failures];
}

/** Columns that a name takes in a terminal: none for a combining mark, two for East Asian script. */
function widthOf(text: string): number {
  const wide = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}\p{Emoji_Presentation}]/gu;
  return [...text.normalize().replace(/\p{M}/gu, "").replace(wide, "..")].length;
}

function scoreTable({ submissions }: Results): string[] {
  const rows = [
    ["Submission", "Score", "Faults"],
    ...submissions.map((one) => [say.nameOf(one), say.scoreOf(one), say.faultsOf(one).join(", ")]),
  ];
  const widest = (column: number) => Math.max(...rows.map((row) => widthOf(row[column])));
  const [nameWidth, scoreWidth] = [Math.min(widest(0), MAX_NAME_COLUMN), widest(1)];
  return rows.map(([name, score, faults]) => {
    const gap = " ".repeat(Math.max(0, nameWidth - widthOf(name)));
    return `${name}${gap}  ${score.padStart(scoreWidth)}  ${faults}`.trimEnd();
  });
}

function classSummary(results: Results): string[] {
  const { mean, median, allPassing } = say.scoreStatistics(results);
  const mistakes = results.commonMistakes.slice(0, MISTAKES_SHOWN).map((mistake) =>
    `${String(mistake.submissions).padStart(5)}  ${
      say.oneLine(`${mistake.id}: ${mistake.message}`)
    }`
  );
  return [
    "",
    ...scoreTable(results),
    ...(mistakes.length > 0
      ? ["", "Commonest mistakes, by submissions, with an example:", ...mistakes]
      : []),
    "",
    `${say.counted(results.submissions.length, "submission")}, ${allPassing} passing every case; ` +
    `mean ${mean}, median ${median}`,
  ];
}

export function renderText(results: Results): string {
  const body = results.submissions.flatMap((submission) => {
    const lines = findings(submission);
    const score = `${say.scoreOf(submission)} (${say.tallyOf(submission)})`;
    if (!results.isClass) return [...lines, "", `Score: ${score}`];
    return lines.length > 0 ? ["", `== ${say.nameOf(submission)}: ${score}`, ...lines] : [];
  });
  return [
    say.runLine(results),
    ...say.cautionsOf(results),
    ...body,
    ...(results.isClass ? classSummary(results) : []),
    "",
  ].join("\n");
}
