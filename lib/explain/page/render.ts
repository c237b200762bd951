import { escapeMarkup, printable } from "../../text.ts";
import type { Explanation } from "../explanation.ts";
import { renderDocument } from "./document.ts";
import { SCRIPT, STYLE } from "./embedded.ts";
import { renderView } from "./view.ts";

/** The page of `explain --html`. `name` is what to call the file. */
export function renderPage(explanation: Explanation, name: string): string {
  const shownName = printable(name);
  const heading = `<h1 class="name">${escapeMarkup(shownName)}</h1>`;
  const { html, data } = renderView(explanation, heading);
  const title = `${shownName} in ${explanation.format}`;
  return renderDocument({
    title,
    style: STYLE,
    body: `<main>${html}</main>`,
    data,
    script: SCRIPT,
  });
}
