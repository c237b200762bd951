// Commands for sh, bash and zsh.

import { latin1 } from "../../../bits/bytes.ts";
import { escapedBytes } from "../../../text.ts";
import { quoteWord, quoteWords } from "../quoting.ts";
import { MAX_SPELLING, MAX_SPELT_BYTES, redirected, type Shell } from "./shell.ts";

function spellFile(bytes: Uint8Array, name: string): string | undefined {
  if (bytes.length > MAX_SPELT_BYTES) return undefined;
  const octal = (code: number) => `\\${code.toString(8).padStart(3, "0")}`;
  const parts = String.fromCharCode(...bytes).split(/(\0{8,})/).flatMap((part, index) => {
    if (index % 2 === 1) return [`head -c ${part.length} /dev/zero`];
    const isNeeded = part !== "" || bytes.length === 0;
    return isNeeded ? [`printf '${escapedBytes(latin1(part), /[^ -~]|['%\\]|^-/g, octal)}'`] : [];
  });
  const command = parts.length === 1 ? parts[0] : `{ ${parts.join("; ")}; }`;
  return command.length > MAX_SPELLING ? undefined : `${command} > ${quoteWord(name)}`;
}

export const POSIX_SHELL: Shell = {
  quote: quoteWords,
  spellFile,
  runLine: (wiring) => redirected(quoteWords(wiring.words), wiring, "cat", quoteWord),
  enter: (folder) => quoteWords(["cd", folder]),
  join: (steps) => steps.join(" && "),
  compare: (first, second) => quoteWords(["cmp", first, second]),
  script: (stem, steps) => ({
    fileName: `${stem}.sh`,
    text: ["#!/bin/sh", ...steps, ""].join("\n"),
  }),
};
