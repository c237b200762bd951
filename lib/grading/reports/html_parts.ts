// The parts that the teacher's page and a student's page share.

import { DIRECTIONS } from "../../formats/format.ts";
import { type CaseResult, isGraded, type SubmissionResult } from "../results.ts";
import type { ToldCause } from "./failures.ts";
import { type Content, type Markup, markup } from "./html_markup.ts";
import * as say from "./wording.ts";

export function tiles(figures: [label: Content, figure: Content][]): Markup {
  const cards = figures.map(([label, figure]) =>
    markup`<p class="card"><b>${figure}</b> ${label}</p>`
  );
  return markup`<div class="tiles">${cards}</div>\n`;
}

export function table(headings: string[], rows: Markup[]): Markup {
  const head = headings.map((heading) => markup`<th scope="col">${heading}</th>`);
  const body = rows.map((row) => markup`<tr>${row}</tr>\n`);
  return markup`<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table></div>`;
}

function verdictOf({ verdict }: Pick<CaseResult, "verdict">): Markup {
  return markup`<span class="verdict ${verdict}">${verdict}</span>`;
}

export function failureCard(
  { verdict, lead, cost, details }: ToldCause,
  level: number,
  more: Content = "",
): Markup {
  const facts = details.map(({ label, text, isVerbatim }) => {
    const style = label.replace(" ", "-");
    const shown = isVerbatim ? markup`<pre class="${style}">\n${text}</pre>` : text;
    return markup`<dt>${label}</dt><dd class="${style}">${shown}</dd>\n`;
  });
  return markup`<article class="card failure ${verdict}">
<h${level}>${lead}</h${level}>
<p>${verdictOf({ verdict })} <span class="soft">${cost}</span></p>
<dl>${facts}</dl>${more}</article>\n`;
}

export function pointsTable(submission: SubmissionResult): Content {
  const [headings, ...rows] = say.pointsByCategory(submission);
  if (!headings) return "";
  const cells = rows.map(([category, ...points]) =>
    markup`<th scope="row">${category}</th>${points.map((text) => markup`<td>${text}</td>`)}`
  );
  return markup`<div class="card points">${table(headings, cells)}</div>\n`;
}

export function caseTable({ cases }: SubmissionResult): Markup {
  const rows = [...Map.groupBy(cases, ({ name }) => name)].map(([name, runs]) => {
    const verdicts = DIRECTIONS.map((direction) =>
      markup`<td>${runs.filter((run) => run.direction === direction).map(verdictOf)}</td>`
    );
    const points = runs.every(({ verdict }) => isGraded(verdict)) ? say.pointsOf(runs) : "";
    return markup`<th scope="row">${say.oneLine(name)}</th>${verdicts}
<td class="number">${points}</td><td class="soft">${say.oneLine(runs[0].why)}</td>`;
  });
  const headings = ["Case", "Compress", "Decompress", "Points", "Why the case exists"];
  return markup`<div class="cases">${table(headings, rows)}</div>`;
}

export function notesOf({ notes }: SubmissionResult): Content {
  return notes.map((note) => markup`<p class="soft">Note: ${say.oneLine(note)}</p>\n`);
}

export function scoreTiles(submission: SubmissionResult): Markup {
  const directions = Map.groupBy(submission.cases, ({ direction }) => direction);
  return tiles([
    ["score", say.scoreOf(submission)],
    ...[...directions].map(([direction, cases]): [string, string] => [
      `${direction} cases passed`,
      `${say.passedIn(cases)} of ${cases.length}`,
    ]),
  ]);
}

export function caseDetails(submission: SubmissionResult): Markup {
  return markup`<details class="card"><summary>Points, and every case</summary>${[
    pointsTable(submission),
    caseTable(submission),
  ]}</details>`;
}
