// Edits a source file whatever its encoding.

import { Buffer } from "node:buffer";
import { readStart } from "../../../files/tree.ts";
import { MAX_TEXT_BYTES } from "../sources.ts";

/** `edit` sees one character for each byte, so other bytes stay. Returns whether any changed. */
export function rewrite(path: string, edit: (text: string) => string): boolean {
  const bytes = readStart(path, MAX_TEXT_BYTES + 1);
  if (!bytes || bytes.length > MAX_TEXT_BYTES) return false;
  const text = Buffer.from(bytes).toString("latin1");
  const edited = edit(text);
  if (edited !== text) Deno.writeFileSync(path, Buffer.from(edited, "latin1"));
  return edited !== text;
}
