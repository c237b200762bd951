// Mends the line ends and encodings that Windows editors save and Linux tools refuse.

import { basename, join } from "node:path";
import { latin1, startsWith } from "../../../bits/bytes.ts";
import { decodeSavedText, encodingOf } from "../../../files/saved_text.ts";
import { readStart } from "../../../files/tree.ts";
import { someOf } from "../../../text.ts";
import { filesIn, isMakefile, isSource, MAX_TEXT_BYTES, natureOf } from "../sources.ts";

const BOM = latin1("\xef\xbb\xbf");

/** Without a byte order mark and the CRs of line ends. Every other byte stays. */
function withPlainLineEnds(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(startsWith(bytes, BOM) ? BOM.length : 0)
    .filter((byte, at, all) => byte !== 0x0d || all[at + 1] !== 0x0a);
}

/** Java reads `\u00e9` as the letter itself, whichever encoding the build tells it to expect. */
function javaEscaped(text: string): string {
  return text.replace(
    /[\x80-\uffff]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function mendWindowsText(folder: string): string[] {
  const [lineEnds, encodings]: string[][] = [[], []];
  for (const name of filesIn(folder)) {
    const path = join(folder, name);
    const readsLines = isMakefile(basename(name)) || /\.sh$/i.test(name) ||
      natureOf(path) === "script";
    const bytes = (readsLines || isSource(name)) && readStart(path, MAX_TEXT_BYTES + 1);
    if (!bytes || bytes.length > MAX_TEXT_BYTES) continue;
    const [encoding, isJava] = [encodingOf(bytes), /\.java$/i.test(name)];
    const isWide = encoding.startsWith("utf-16") && !decodeSavedText(bytes).includes("\0");
    if (bytes.includes(0) && !isWide) continue;
    if (isWide || (isJava && (encoding !== "utf-8" || startsWith(bytes, BOM)))) {
      const text = decodeSavedText(bytes);
      Deno.writeTextFileSync(path, isJava ? javaEscaped(text) : text);
      encodings.push(name);
    } else if (readsLines && withPlainLineEnds(bytes).length < bytes.length) {
      Deno.writeFileSync(path, withPlainLineEnds(bytes));
      lineEnds.push(name);
    }
  }
  const note = (names: string[], mend: string) =>
    names.length === 0 ? [] : [
      `${someOf(names)} ${names.length > 1 ? "were" : "was"} saved on Windows; the copy ${mend}.`,
    ];
  return [...note(lineEnds, "has plain line ends"), ...note(encodings, "is in plain UTF-8")];
}
