// One page that needs no script and fetches nothing, so that it can be mailed or posted as it is.

import { DIRECTIONS } from "../../formats/format.ts";
import { escapeMarkup } from "../../text.ts";
import {
  type CaseResult,
  failuresByCause,
  type Results,
  type SubmissionResult,
} from "../results.ts";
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

function verdictOf({ verdict }: CaseResult): Markup {
  return markup`<span class="verdict ${verdict}">${verdict}</span>`;
}

function failureCard(group: CaseResult[], submission: SubmissionResult, level: number): Markup {
  const [first] = group;
  const lost = say.rounded(group.reduce((sum, one) => sum + one.maxScore - one.score, 0));
  const details = [...say.detailsOf(first, submission), ...say.alsoFailing(group)]
    .map(({ label, text, isVerbatim }) => {
      const shown = isVerbatim ? markup`<pre class="${label}">\n${text}</pre>` : text;
      return markup`<dt>${label}</dt><dd class="${label.replace(" ", "-")}">${shown}</dd>\n`;
    });
  const cost = `${say.counted(lost, "point")} lost`;
  return markup`<article class="card failure ${first.verdict}">
<h${level}>${verdictOf(first)} ${say.subjectOf(group)}</h${level}>
<p>${say.oneLine(first.message ?? "")} <span class="soft">(${cost})</span></p>
<dl>${details}</dl></article>\n`;
}

function caseTable({ cases }: SubmissionResult): Markup {
  const rows = [...Map.groupBy(cases, ({ name }) => name)].map(([name, runs]) => {
    const verdicts = DIRECTIONS.map((direction) =>
      markup`<td>${runs.filter((run) => run.direction === direction).map(verdictOf)}</td>`
    );
    const sum = (key: "score" | "maxScore") => runs.reduce((total, run) => total + run[key], 0);
    const points = say.scoreOf({ score: sum("score"), maxScore: sum("maxScore") });
    return markup`<th scope="row">${say.oneLine(name)}</th>${verdicts}
<td class="number">${points}</td><td class="soft">${say.oneLine(runs[0].why)}</td>`;
  });
  return table(["Case", "Compress", "Decompress", "Points", "Checks"], rows);
}

function findings(submission: SubmissionResult, level: number): Content {
  return [
    submission.notes.map((note) => markup`<p class="soft">Note: ${say.oneLine(note)}</p>\n`),
    failuresByCause(submission.cases).map((group) => failureCard(group, submission, level)),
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
    markup`<h2>Cases</h2><div class="card">${caseTable(submission)}</div>`,
  ];
}

function hasFindings(submission: SubmissionResult): boolean {
  return submission.notes.length > 0 || say.passedIn(submission.cases) < submission.cases.length;
}

function scoreRow(submission: SubmissionResult, index: number): Markup {
  const name = markup`<bdi>${say.nameOf(submission)}</bdi>`;
  const link = hasFindings(submission) ? markup`<a href="#submission-${index}">${name}</a>` : name;
  return markup`<th scope="row">${link}</th>
<td class="number">${say.scoreOf(submission)}${bar(submission.score, submission.maxScore)}</td>
<td><code>${say.faultsOf(submission).join(", ")}</code></td>`;
}

function submissionSection(submission: SubmissionResult, index: number): Content {
  if (!hasFindings(submission)) return "";
  const isMixed = new Set(submission.cases.map(({ verdict }) => verdict)).size > 1;
  const cases = markup`<details class="card"><summary>Every case</summary>${
    caseTable(submission)
  }</details>`;
  return markup`<section class="submission" id="submission-${index}">
<h3><bdi>${say.nameOf(submission)}</bdi></h3>
<p class="soft">${say.scoreOf(submission)} (${
    say.tallyOf(submission)
  }) · <a href="#scores">all scores</a></p>
${findings(submission, 4)}${isMixed ? cases : ""}</section>\n`;
}

function classPage(results: Results): Content {
  const { submissions, commonMistakes } = results;
  const { mean, median, allPassing } = say.scoreStatistics(results);
  const mistakes = commonMistakes.map(({ id, message, submissions: count }) =>
    markup`<th scope="row"><code>${say.oneLine(id)}</code></th>
<td class="number">${count}${bar(count, submissions.length)}</td><td>${say.oneLine(message)}</td>`
  );
  const mistakeTable = table(["Mistake", "Submissions", "For example"], mistakes);
  const scoreTable = table(["Submission", "Score", "Faults"], submissions.map(scoreRow));
  return [
    tiles([
      ["graded", submissions.length],
      ["passing every case", allPassing],
      ["mean score", mean],
      ["median score", median],
    ]),
    mistakes.length > 0
      ? markup`<h2>Commonest mistakes</h2><div class="card mistakes">${mistakeTable}</div>\n`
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
