// Builds a page that needs no script and fetches nothing, so that it can be mailed or posted as it is.

import { escapeMarkup } from "../../text.ts";
import { STYLE } from "./html_style.ts";

export interface Markup {
  source: string;
}
export type Content = Markup | string | number | readonly Content[];

function sourceOf(content: Content): string {
  if (typeof content !== "object") return escapeMarkup(String(content));
  return "source" in content ? content.source : content.map(sourceOf).join("");
}

/** Whatever is put into the template is escaped, unless it came from another such template. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return { source: String.raw({ raw: parts }, ...contents.map(sourceOf)) };
}

export function pageOf(title: string, body: Content): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${{ source: STYLE }}</style>
</head>
<body><main>
${body}
</main></body>
</html>
`.source;
}
