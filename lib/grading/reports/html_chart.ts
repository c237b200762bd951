// The spread of a class's marks, as a column for each tenth of the points.

import { counted } from "../../text.ts";
import type { SubmissionResult } from "../results.ts";
import { type Content, markup } from "./html_markup.ts";
import { rounded } from "./wording.ts";

const BANDS = 10;

/** Empty until some hand-in has a mark. */
export function spreadChart(submissions: readonly SubmissionResult[]): Content {
  const counts = Array<number>(BANDS).fill(0);
  for (const { graded, score, maxScore } of submissions) {
    // Rounding keeps 0.29999 of the points, which is shown as 30, out of the band below.
    const band = Math.floor(rounded(BANDS * score / maxScore || 0, 4));
    if (graded) counts[Math.min(BANDS - 1, band)]++;
  }
  const most = Math.max(...counts);
  if (most === 0) return "";
  const columns = counts.map((count, band) => {
    const from = 100 * band / BANDS;
    const to = band === BANDS - 1 ? "100%" : `under ${from + 100 / BANDS}%`;
    const label = `${from}% to ${to}: ${counted(count, "hand-in")}`;
    return markup`<li title="${label}" aria-label="${label}"><b>${
      count || ""
    }</b><i style="height:${rounded(6 * count / most)}rem"></i><span>${from}</span></li>`;
  });
  return markup`<h2>Spread of marks</h2><figure class="card spread"><ol>${columns}</ol>
<figcaption class="soft">Hand-ins, by their percentage of the points</figcaption></figure>\n`;
}
