// The markup of one explanation. The page of `explain --html` and the workbench both show it.

import { formatNamed } from "../../formats/table.ts";
import { escapeMarkup } from "../../text.ts";
import type { Explanation } from "../explanation.ts";
import type { Section } from "../section.ts";
import { sectionsOf } from "../sections.ts";
import { damageOf, summaryOf, windowNote } from "../sentences.ts";
import { isAdaptive, writesPairs } from "../traits.ts";
import { captionsOf } from "./captions.ts";
import { huffmanFramesOf, trieOf } from "./figures.ts";
import type { PageData } from "./page_data.ts";
import { phraseKey, renderPanes } from "./panes.ts";

/** A table with more rows than this starts folded. */
const OPEN_ROWS = 24;

function renderSection({ id, title, notes, columns, rows }: Section): string {
  const cell = (tag: string, text: string, i: number): string =>
    `<${tag}${columns[i].numeric ? ' class="n"' : ""}>${escapeMarkup(text)}</${tag}>`;
  const head = columns.map(({ title }, i) => cell("th", title, i)).join("");
  const body = rows.map((row) =>
    `<tr>${row.map((text, i) => cell("td", text, i)).join("") || "<td>⋯</td>"}</tr>`
  );
  return `<details class="card" id="${id}"${rows.length <= OPEN_ROWS ? " open" : ""}>` +
    `<summary>${title}${
      rows.length > OPEN_ROWS ? ` <small>${rows.length} rows</small>` : ""
    }</summary>` +
    (notes.length > 0 ? `<p>${escapeMarkup(notes.join(" "))}</p>` : "") +
    `<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>${body.join("\n")}` +
    "</tbody></table></div></details>";
}

function stepper(id: string, label: string): string {
  const noun = label.toLowerCase();
  return `<div class="stepper" id="${id}"><span>${label}</span>` +
    `<button type="button" aria-label="Previous ${noun}">‹</button>` +
    `<input type="range" min="0" aria-label="${label}">` +
    `<button type="button" aria-label="Next ${noun}">›</button><output></output></div>`;
}

function figure(id: string, title: string, hint: string, steppers: string): string {
  return `<section class="card figure" id="${id}"><h2>${title} <small>${hint}</small></h2>` +
    `${steppers}${
      steppers && '<p class="note" aria-live="polite"></p>'
    }<div class="canvas" tabindex="0">` +
    "<noscript>The drawing needs JavaScript.</noscript></div></section>";
}

function renderTiles({ statistics }: Explanation): string {
  const whole = (value: number): string => value.toLocaleString("en");
  return [
    [whole(statistics.originalBytes), "original bytes"],
    [whole(statistics.compressedBytes), "compressed"],
    [statistics.bitsPerSymbol.toFixed(3), "bits per symbol"],
    [statistics.entropy.toFixed(3), "entropy"],
  ].map(([value, label]) => `<div><dt>${label}</dt><dd>${value}</dd></div>`).join("");
}

export interface ExplanationView {
  html: string;
  /** What `activateView` needs, once `html` is in the document. */
  data: PageData;
}

/** `heading` is markup. `mover` names the option or control that moves the window. */
export function renderView(
  explanation: Explanation,
  heading: string,
  mover?: string,
): ExplanationView {
  const format = formatNamed(explanation.format);
  const { phrases, ending, warnings } = explanation;
  const huffman = huffmanFramesOf(explanation);
  // The window and the ending are never drawn together: a reset may lie between them, and then
  // one code would mean two phrases.
  const drawn = phrases.length > 0 ? phrases : ending.phrases;
  const trie = drawn.length > 0 ? trieOf(drawn, writesPairs(format)) : undefined;
  const trieKeys = drawn.map(phraseKey);
  const data: PageData = { huffman, trie, trieKeys, captions: captionsOf(explanation) };

  const figures = [
    trie &&
    figure(
      "trie",
      "Dictionary",
      trie.some(({ skipsPhrases }) => skipsPhrases)
        ? "a dashed edge skips phrases from before the window"
        : "",
      stepper("phrase-stepper", "Phrase"),
    ),
    huffman && figure(
      "tree",
      "Huffman tree",
      huffman.codes ? "its depths give the code lengths" : "",
      (isAdaptive(format) ? stepper("symbol-stepper", "Symbol") : "") +
        (huffman.ties ? stepper("merge-stepper", "Merge") : ""),
    ),
  ].filter(Boolean).join("");
  const damage = damageOf(explanation);
  const notes = [...warnings.map((warning) => `Note: ${warning}.`), windowNote(explanation, mover)]
    .filter(Boolean).join(" ");
  const html = `<header><div>${heading}<p>${escapeMarkup(summaryOf(explanation))}</p><p>${
    escapeMarkup(notes)
  }</p></div>
<dl>${renderTiles(explanation)}</dl></header>
${
    damage
      ? `<p id="damage" role="alert"><strong>Where it broke.</strong> ${escapeMarkup(damage)}</p>`
      : ""
  }
<div class="linked">
${figures && `<div class="column">${figures}</div>`}
<div class="column panes">
<p id="caption" class="card" aria-live="polite">Point at a symbol, a code or a byte to follow it. \
Click to hold it, and step with the arrow keys.</p>
${renderPanes(explanation)}
</div>
</div>
<div class="tables">${sectionsOf(explanation, mover).map(renderSection).join("\n")}</div>`;
  return { html, data };
}
