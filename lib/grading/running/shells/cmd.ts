// Commands for Windows' cmd. A line is read twice: by cmd, and then by the program's C library.

import { MAX_SPELLING, redirected, type Shell } from "./shell.ts";

/** In double quotes, where cmd takes all but `%` and `"` literally. */
function quotePart(part: string): string {
  if (/^[\w@+:./\\{}-]*$/.test(part) && !part.endsWith("\\")) return part;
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

/** cmd cannot print most bytes, so `certutil`, which is part of Windows, makes them from hex. */
function spellFile(bytes: Uint8Array, name: string): string | undefined {
  const [file, hexFile] = [name, `${name}.hex`].map(quotePath);
  const emptying = `type nul > ${file}`;
  if (bytes.length === 0) return emptying;
  if (2 * bytes.length > MAX_SPELLING) return undefined;
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  // certutil does not replace a file, and `del` complains if there is none.
  return `${emptying} && del ${file} && echo ${hex} > ${hexFile} && ` +
    `certutil -decodehex ${hexFile} ${file} > nul`;
}

export const CMD_SHELL: Shell = {
  quote,
  spellFile,
  runLine: (wiring) => redirected(quote(wiring.words), wiring, "type", quotePath),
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
