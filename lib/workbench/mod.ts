// The workbench: one page that runs the library, `explain` and `diagnose` in a browser.

import { viewOf } from "../bits/bytes.ts";
import { parseCookie } from "../diagnose/mod.ts";
import { renderDocument } from "../explain/page/document.ts";
import { STYLE as EXPLAIN_STYLE } from "../explain/page/embedded.ts";
import type { Format, FormatName } from "../formats/format.ts";
import { formatNamed, FORMATS } from "../formats/table.ts";
import { BODY, SCRIPT, STYLE, WORKER } from "./embedded.ts";
import type { WorkbenchSettings } from "./settings.ts";

export interface WorkbenchOptions {
  /** The format that the page opens on. */
  format?: FormatName;
  /** The cookie or magic number that is due in that format, as `--cookie` takes it. */
  cookie?: string;
}

function usualCookieOf({ course, magics: [magic] }: Format): string | undefined {
  if (!course.cookie) return undefined;
  return course.cookie.notation === "text"
    ? String.fromCharCode(...magic.subarray(0, -1))
    : `0x${viewOf(magic).getUint32(0, true).toString(16).toUpperCase()}`;
}

/** The page's HTML, which loads nothing else. Throws a TypeError for a cookie that the format cannot have. */
export function workbenchPage({ format = FORMATS[0].name, cookie }: WorkbenchOptions = {}): string {
  const row = formatNamed(format);
  if (cookie !== undefined) parseCookie(cookie, row);
  const formats = FORMATS.map((row) => ({
    name: row.name,
    method: row.method,
    usualCookie: usualCookieOf(row),
  }));
  const data: WorkbenchSettings = { format, cookie: cookie ?? "", formats, worker: WORKER };
  return renderDocument({
    title: "huffma workbench",
    style: EXPLAIN_STYLE + STYLE,
    body: BODY,
    data,
    script: SCRIPT,
  });
}
