// The teacher's page: a class, or one program.

import { type CauseLabel, labelsOfCause } from "../causes/common.ts";
import {
  type CommonMistake,
  failuresByCause,
  type Results,
  type SubmissionResult,
} from "../results.ts";
import { toldCauses } from "./failures.ts";
import { spreadChart } from "./html_chart.ts";
import { type Content, type Markup, markup, pageOf } from "./html_markup.ts";
import {
  caseDetails,
  caseTable,
  failureCard,
  notesOf,
  pointsTable,
  scoreTiles,
  table,
  tiles,
} from "./html_parts.ts";
import { summaryOf } from "./mistake_summaries.ts";
import * as say from "./wording.ts";

function bar(part: number, whole: number): Markup {
  const percent = say.rounded(100 * part / whole || 0, 1);
  return markup`<span class="bar" aria-hidden="true"><i style="width:${percent}%"></i></span>`;
}

function findings(submission: SubmissionResult, level: number): Content {
  return [notesOf(submission), toldCauses(submission).map((cause) => failureCard(cause, level))];
}

function programPage(submission: SubmissionResult): Content {
  const isRight = say.passedIn(submission.cases) === submission.cases.length;
  return [
    scoreTiles(submission),
    markup`<h2>${isRight ? "Every case passed" : "Failures, one for each cause"}</h2>\n`,
    findings(submission, 3),
    markup`<h2>Points and cases</h2>${pointsTable(submission)}<div class="card">${
      caseTable(submission)
    }</div>`,
  ];
}

function hasFindings(submission: SubmissionResult): boolean {
  return submission.notes.length > 0 || say.passedIn(submission.cases) < submission.cases.length;
}

function buildFlag({ build }: SubmissionResult): Content {
  if (build?.ok === false) return markup` <span class="flag bad">did not build</span>`;
  return build?.lenient ? markup` <span class="flag">needed --lenient</span>` : "";
}

/** A cause in words that hold for every program that shows it. */
function phraseOf({ id, message }: CauseLabel): string {
  if (id === "build-failed" || id.endsWith("/flaky")) return `the program ${message}`;
  if (say.isPhrase(id)) return say.oneLine(message);
  return `the program ${summaryOf(id) ?? `makes the mistake ${say.oneLine(id)}`}`;
}

function causesCell({ cases, graded, build }: SubmissionResult): Content {
  const labels = build?.ok === false ? [] : failuresByCause(cases).flatMap(labelsOfCause);
  const phrases = [...new Set(labels.map(phraseOf)), ...graded ? [] : ["grade it again"]];
  return phrases.map((phrase) => markup`<div>${phrase}</div>`);
}

function scoreRow(submission: SubmissionResult, index: number): Markup {
  const name = markup`<bdi>${say.titleOf(submission)}</bdi>`;
  const link = hasFindings(submission) ? markup`<a href="#submission-${index}">${name}</a>` : name;
  const { graded, score, maxScore } = submission;
  return markup`<th scope="row">${link}${buildFlag(submission)}</th>
<td class="number">${graded ? [say.scoreOf(submission), bar(score, maxScore)] : ""}</td>
<td>${causesCell(submission)}</td>`;
}

function submissionSection(submission: SubmissionResult, index: number): Content {
  if (!hasFindings(submission)) return "";
  const isMixed = new Set(submission.cases.map(({ verdict }) => verdict)).size > 1;
  return markup`<section class="submission" id="submission-${index}">
<h3><bdi>${say.titleOf(submission)}</bdi>${buildFlag(submission)}</h3>
<p class="soft">${say.scoreOf(submission)} (${
    say.tallyOf(submission)
  }) · <a href="#scores">all scores</a></p>
${findings(submission, 4)}${isMixed ? caseDetails(submission) : ""}</section>\n`;
}

function causeRow(cause: CommonMistake, total: number): Markup {
  const [phrase, count] = [phraseOf(cause), cause.submissions];
  return markup`<th scope="row">${phrase[0].toUpperCase()}${phrase.slice(1)}.</th>
<td class="number">${count} of ${total}${bar(count, total)}</td>`;
}

function classPage(results: Results): Content {
  const { submissions, commonMistakes } = results;
  const { graded, mean, median, allPassing } = say.scoreStatistics(results);
  const causes = commonMistakes.map((cause) => causeRow(cause, submissions.length));
  const causeTable = table(["Cause", "Hand-ins"], causes);
  const scoreTable = table(["Hand-in", "Score", "Causes"], submissions.map(scoreRow));
  const builds: [Content, number][] = [
    ["did not build", submissions.filter(({ build }) => build?.ok === false).length],
    [
      markup`needed <code>--lenient</code>`,
      submissions.filter(({ build }) => build?.ok && build.lenient).length,
    ],
  ];
  return [
    tiles([
      ["graded", graded < submissions.length ? `${graded} of ${submissions.length}` : graded],
      ["passing every case", allPassing],
      ["mean score", mean],
      ["median score", median],
      ...builds.filter(([, count]) => count > 0),
    ]),
    spreadChart(submissions),
    causes.length > 0
      ? markup`<h2>Commonest causes</h2><div class="card mistakes">${causeTable}</div>\n`
      : "",
    markup`<h2 id="scores">Scores</h2><div class="card scores">${scoreTable}</div>\n`,
    submissions.some(hasFindings) ? markup`<h2>Findings</h2>\n` : "",
    submissions.map(submissionSection),
  ];
}

export function renderHtml(results: Results): string {
  const title = results.isClass ? "Class results" : results.submissions.map(say.nameOf).join();
  return pageOf(`${title} · huffma grade`, [
    markup`<h1>${title}</h1>\n<p class="soft">${say.runLine(results)}</p>\n`,
    say.cautionsOf(results).map((caution) => markup`<p class="caution">${caution}</p>\n`),
    results.isClass ? classPage(results) : results.submissions.map(programPage),
  ]);
}
