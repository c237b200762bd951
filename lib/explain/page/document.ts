import { escapeMarkup } from "../../text.ts";

export interface DocumentParts {
  title: string;
  style: string;
  /** Markup. */
  body: string;
  /** What the script gets from `embeddedData`. */
  data: unknown;
  script: string;
}

/** Forbids the page to load anything. It may start a worker from text that it holds. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; worker-src blob:; " +
  "script-src 'unsafe-inline' 'wasm-unsafe-eval'";

/** An HTML page with its script and style inside it. */
export function renderDocument({ title, style, body, data, script }: DocumentParts): string {
  // A "</script>" in the user's own text must not end the element that holds the data.
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${escapeMarkup(title)}</title>
<style>${style}</style>
</head>
<body>
${body}
<script type="application/json" id="data">${json}</script>
<script type="module">
${script}</script>
</body>
</html>
`;
}
