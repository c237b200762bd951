// Commands for Windows' cmd. A line is read twice: by cmd, and then by the program's C library.

import { findOnPath } from "../executables.ts";
import { MAX_SPELLING, MAX_SPELT_BYTES, redirected, type Shell } from "./shell.ts";

/** In double quotes, where cmd takes all but `%` and `"` literally. */
function quotePart(part: string): string {
  if (/^[\w:./\\{}-]*$/.test(part) && !part.endsWith("\\")) return part;
  return `"${part.replace(/\\+$/, "$&$&")}"`;
}

function quoteWord(word: string): string {
  if (word === "") return '""';
  return word.split(/([%"])/)
    .map((part) => part === "%" ? "^%" : part === '"' ? '\\^"' : quotePart(part)).join("");
}

/** cmd takes a forward slash for the start of an option. */
function quotePath(path: string): string {
  return quoteWord(path.replaceAll("/", "\\"));
}

function quote([program, ...args]: readonly string[]): string {
  return [quotePath(program), ...args.map(quoteWord)].join(" ");
}

/** JavaScript for these bytes: a list of them all, or of the places of those that are not zero. */
function spellBytes(bytes: Uint8Array): string {
  const places = Array.from(bytes, (byte, at) => byte === 0 ? "" : `,${at}:${byte}`).join("");
  const spellings = [`of(${bytes.join()})`, `from({length:${bytes.length}${places}})`];
  return `Uint8Array.${spellings.sort((a, b) => a.length - b.length)[0]}`;
}

/** cmd cannot print most bytes, so Deno writes them. The standalone binary has no Deno to name. */
function spellFile(bytes: Uint8Array, name: string): string | undefined {
  if (bytes.length === 0) return `type nul > ${quotePath(name)}`;
  if (bytes.length > MAX_SPELT_BYTES || Deno.build.standalone) return undefined;
  const code = `Deno.writeFileSync('${name.replace(/['\\]/g, "\\$&")}', ${spellBytes(bytes)})`;
  const deno = findOnPath("deno") === Deno.execPath() ? "deno" : Deno.execPath();
  return code.length > MAX_SPELLING ? undefined : quote([deno, "eval", code]);
}

export const CMD_SHELL: Shell = {
  quote,
  spellFile,
  runLine: (wiring) => redirected(quote(wiring.words), wiring, "type", quotePath),
  enter: (folder) => `cd /d ${quotePath(folder)}`,
  join: (steps) => steps.join(" && "),
  compare: (first, second) => `fc /b ${quotePath(first)} ${quotePath(second)}`,
  script: (stem, steps) => ({
    fileName: `${stem}.cmd`,
    text: [
      "@echo off",
      // cmd reads a script in the console's code page, and 65001 is UTF-8.
      ...steps.some((step) => /[^ -~]/.test(step)) ? ["chcp 65001 > nul"] : [],
      ...steps.map((step) => step.replaceAll("^%", "%%")),
      "",
    ].join("\r\n"),
  }),
};
