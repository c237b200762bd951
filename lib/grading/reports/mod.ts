import type { Results } from "../results.ts";
import { renderCsv } from "./csv.ts";
import { renderGradescope } from "./gradescope.ts";
import { renderHtml } from "./html.ts";
import { renderJson } from "./json.ts";
import { renderJunit } from "./junit.ts";
import { renderTap } from "./tap.ts";
import { renderText } from "./text.ts";

const RENDERERS = {
  text: renderText,
  json: renderJson,
  tap: renderTap,
  junit: renderJunit,
  csv: renderCsv,
  gradescope: renderGradescope,
  html: renderHtml,
} satisfies Record<string, (results: Results, columns?: number) => string>;

export type ReportKind = keyof typeof RENDERERS;

export const REPORT_KINDS = Object.keys(RENDERERS) as readonly ReportKind[];

/** `columns` is the width of the terminal, if the report goes to one. */
export function renderReport(kind: ReportKind, results: Results, columns?: number): string {
  return RENDERERS[kind](results, columns);
}
