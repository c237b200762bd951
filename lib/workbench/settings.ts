// What `workbenchPage` hands to the page's script, as JSON. Both sides import this file.

import type { FormatName } from "../formats/format.ts";

export interface WorkbenchSettings {
  /** The format and the cookie that the page opens on. */
  format: FormatName;
  cookie: string;
  /** `usualCookie` is absent where a course cannot change the magic number. */
  formats: { name: FormatName; method: string; usualCookie?: string }[];
  /** The script of the worker. */
  worker: string;
}
