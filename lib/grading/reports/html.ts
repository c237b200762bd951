// One page that needs no script and fetches nothing, so that it can be mailed or posted as it is.

import { DIRECTIONS } from "../../formats/format.ts";
import { escapeMarkup } from "../../text.ts";
import { type CaseResult, isGraded, type Results, type SubmissionResult } from "../results.ts";
import { type ToldCause, toldCauses } from "./failures.ts";
import { STYLE } from "./html_style.ts";
import * as say from "./wording.ts";

interface Markup {
  source: string;
}
type Content = Markup | string | number | readonly Content[];

function sourceOf(content: Content): string {
  if (typeof content !== "object") return escapeMarkup(String(content));
  return "source" in content ? content.source : content.map(sourceOf).join("");
}

/** Whatever is put into the template is escaped, unless it came from another such template. */
function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return { source: String.raw({ raw: parts }, ...contents.map(sourceOf)) };
}

function bar(part: number, whole: number): Markup {
  const percent = say.rounded(100 * part / whole || 0, 1);
  return markup`<span class="bar" aria-hidden="true"><i style="width:${percent}%"></i></span>`;
}

function tiles(figures: [label: string, figure: Content][]): Markup {
  const cards = figures.map(([label, figure]) =>
    markup`<p class="card"><b>${figure}</b> ${label}</p>`
  );
  return markup`<div class="tiles">${cards}</div>\n`;
}

function table(headings: string[], rows: Markup[]): Markup {
  const head = headings.map((heading) => markup`<th scope="col">${heading}</th>`);
  const body = rows.map((row) => markup`<tr>${row}</tr>\n`);
  return markup`<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table></div>`;
}

function verdictOf({ verdict }: Pick<CaseResult, "verdict">): Markup {
  return markup`<span class="verdict ${verdict}">${verdict}</span>`;
}

function failureCard({ verdict, lead, cost, details }: ToldCause, level: number): Markup {
  const facts = details.map(({ label, text, isVerbatim }) => {
    const style = label.replace(" ", "-");
    const shown = isVerbatim ? markup`<pre class="${style}">\n${text}</pre>` : text;
    return markup`<dt>${label}</dt><dd class="${style}">${shown}</dd>\n`;
  });
  return markup`<article class="card failure ${verdict}">
<h${level}>${lead}</h${level}>
<p>${verdictOf({ verdict })} <span class="soft">${cost}</span></p>
<dl>${facts}</dl></article>\n`;
}

function pointsTable(submission: SubmissionResult): Content {
  const [headings, ...rows] = say.pointsByCategory(submission);
  if (!headings) return "";
  const cells = rows.map(([category, ...points]) =>
    markup`<th scope="row">${category}</th>${points.map((text) => markup`<td>${text}</td>`)}`
  );
  return markup`<div class="card points">${table(headings, cells)}</div>\n`;
}

function caseTable({ cases }: SubmissionResult): Markup {
  const rows = [...Map.groupBy(cases, ({ name }) => name)].map(([name, runs]) => {
    const verdicts = DIRECTIONS.map((direction) =>
      markup`<td>${runs.filter((run) => run.direction === direction).map(verdictOf)}</td>`
    );
    const points = runs.every(({ verdict }) => isGraded(verdict)) ? say.pointsOf(runs) : "";
    return markup`<th scope="row">${say.oneLine(name)}</th>${verdicts}
<td class="number">${points}</td><td class="soft">${say.oneLine(runs[0].why)}</td>`;
  });
  return table(["Case", "Compress", "Decompress", "Points", "Why the case exists"], rows);
}

function findings(submission: SubmissionResult, level: number): Content {
  return [
    submission.notes.map((note) => markup`<p class="soft">Note: ${say.oneLine(note)}</p>\n`),
    toldCauses(submission).map((cause) => failureCard(cause, level)),
  ];
}

function programPage(submission: SubmissionResult): Content {
  const directions = Map.groupBy(submission.cases, ({ direction }) => direction);
  const isRight = say.passedIn(submission.cases) === submission.cases.length;
  return [
    tiles([
      ["score", say.scoreOf(submission)],
      ...[...directions].map(([direction, cases]): [string, string] => [
        `${direction} cases passed`,
        `${say.passedIn(cases)} of ${cases.length}`,
      ]),
    ]),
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

function scoreRow(submission: SubmissionResult, index: number): Markup {
  const name = markup`<bdi>${say.titleOf(submission)}</bdi>`;
  const link = hasFindings(submission) ? markup`<a href="#submission-${index}">${name}</a>` : name;
  const { graded, score, maxScore } = submission;
  return markup`<th scope="row">${link}</th>
<td class="number">${graded ? [say.scoreOf(submission), bar(score, maxScore)] : ""}</td>
<td>${say.causesOf(submission).join("; ")}</td>`;
}

function submissionSection(submission: SubmissionResult, index: number): Content {
  if (!hasFindings(submission)) return "";
  const isMixed = new Set(submission.cases.map(({ verdict }) => verdict)).size > 1;
  const cases = markup`<details class="card"><summary>Points, and every case</summary>${[
    pointsTable(submission),
    caseTable(submission),
  ]}</details>`;
  return markup`<section class="submission" id="submission-${index}">
<h3><bdi>${say.titleOf(submission)}</bdi></h3>
<p class="soft">${say.scoreOf(submission)} (${
    say.tallyOf(submission)
  }) · <a href="#scores">all scores</a></p>
${findings(submission, 4)}${isMixed ? cases : ""}</section>\n`;
}

function classPage(results: Results): Content {
  const { submissions, commonMistakes } = results;
  const { graded, mean, median, allPassing } = say.scoreStatistics(results);
  const mistakes = commonMistakes.map(({ id, message, submissions: count }) =>
    markup`<th scope="row">${say.oneLine(say.isPhrase(id) ? message : id)}</th>
<td class="number">${count}${bar(count, submissions.length)}</td>
<td>${say.isPhrase(id) ? "" : say.oneLine(message)}</td>`
  );
  const mistakeTable = table(["Cause", "Submissions", "For example"], mistakes);
  const scoreTable = table(["Submission", "Score", "Causes"], submissions.map(scoreRow));
  return [
    tiles([
      ["graded", graded < submissions.length ? `${graded} of ${submissions.length}` : graded],
      ["passing every case", allPassing],
      ["mean score", mean],
      ["median score", median],
    ]),
    mistakes.length > 0
      ? markup`<h2>Commonest causes</h2><div class="card mistakes">${mistakeTable}</div>\n`
      : "",
    markup`<h2 id="scores">Scores</h2><div class="card scores">${scoreTable}</div>\n`,
    submissions.some(hasFindings) ? markup`<h2>Findings</h2>\n` : "",
    submissions.map(submissionSection),
  ];
}

export function renderHtml(results: Results): string {
  const title = results.isClass ? "Class results" : results.submissions.map(say.nameOf).join();
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · huffma grade</title>
<style>${{ source: STYLE }}</style>
</head>
<body><main>
<h1>${title}</h1>
<p class="soft">${say.runLine(results)}</p>
${say.cautionsOf(results).map((caution) => markup`<p class="caution">${caution}</p>\n`)}
${results.isClass ? classPage(results) : results.submissions.map(programPage)}
</main></body>
</html>
`.source;
}
