// Puts the workers' replies on the page.

import { activateView } from "../../explain/page/browser/activate.ts";
import { find, onNewWidth } from "../../explain/page/browser/dom.ts";
import type { Highlighter } from "../../explain/page/browser/linking.ts";
import type { ExplainedInput } from "../explain_input.ts";
import { inBytes } from "../limits.ts";
import type { OutputReport } from "../report_output.ts";
import { drawTreePair } from "./tree_pair.ts";

const download = find<HTMLAnchorElement>("#download");
let highlighter: Highlighter | undefined;
let trees: OutputReport["trees"];

onNewWidth(() => {
  highlighter?.redraw();
  if (trees) drawTreePair(trees);
});

/** Marks a part of the page as out of date, until something is shown in it. */
export function markBusy(part: "explanation" | "sizes" | "report"): void {
  find(`#${part}`).ariaBusy = "true";
}

function offer({ due, source }: Partial<ExplainedInput>): void {
  URL.revokeObjectURL(download.href);
  download.hidden = !due;
  if (!due) return;
  download.href = URL.createObjectURL(new Blob([due.bytes], { type: "application/octet-stream" }));
  download.download = due.fileName;
  download.textContent = `Download the ${source === "plain" ? "encoding" : "original"}`;
}

/** Shows an explanation, or a message on why there is none. */
export function showExplanation(shown: ExplainedInput | string): void {
  const explained = typeof shown === "string" ? undefined : shown;
  const box = find("#explanation");
  find("#input-problem").textContent = explained ? "" : shown as string;
  find("#encoding").hidden = !explained;
  box.ariaBusy = "false";
  box.innerHTML = explained?.view.html ?? "";
  highlighter = explained && activateView(explained.view.data);
  offer(explained ?? {});
  find("#window").hidden = !explained ||
    explained.window.from === 0 && explained.window.next === undefined;
  find<HTMLButtonElement>("#later").disabled = explained?.window.next === undefined;
  const from = find<HTMLInputElement>("#from");
  if (document.activeElement !== from) from.valueAsNumber = explained?.window.from ?? 0;
}

/** Holds the step that starts at this position of the input. Returns whether the page lists it. */
export function holdStep(position: number): boolean {
  const key = [`p${position}`, `s${position}`].find((key) => highlighter?.captions[key]);
  if (key) highlighter!.hold([key]);
  return key !== undefined;
}

/** Shows the size of the input's encoding in each format that has one yet. With no sizes, it hides them. */
export function showSizes(sizes?: Record<string, number>): void {
  const box = find("#sizes");
  box.ariaBusy = "false";
  box.hidden = !sizes;
  const largest = Math.max(...Object.values(sizes ?? {}));
  for (const button of box.querySelectorAll("button")) {
    const size = sizes?.[button.value];
    button.ariaBusy = `${!box.hidden && size === undefined}`;
    find("span", button).textContent = size === undefined ? "working…" : inBytes(size);
    button.style.setProperty("--share", `${size ? 100 * size / largest : 0}%`);
  }
}

/** Shows the report on an output, or a message on why there is none. */
export function showReport(shown: OutputReport | string): void {
  const report = typeof shown === "string" ? undefined : shown;
  const box = find("#report");
  find("#output-problem").textContent = report ? "" : shown as string;
  find("#announcement").textContent = report?.verdict ?? "";
  box.ariaBusy = "false";
  box.innerHTML = report?.html ?? "";
  trees = report?.trees;
  if (trees) drawTreePair(trees);
}
