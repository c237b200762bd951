// Goes between lists of words and the shell's way of writing them.

import { IS_WINDOWS } from "./platform.ts";

/** The word as a shell must be given it to take it literally. */
export function quoteWord(word: string): string {
  return /^[\w@%+:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

export function quoteWords(words: readonly string[]): string {
  return words.map(quoteWord).join(" ");
}

/** A command that is split into words, with the targets of its `<` and `>`. */
export interface SplitCommand {
  words: string[];
  stdin?: string;
  stdout?: string;
}

const TOKEN = /\s*(?:([<>])|((?:'[^']*'|"(?:[^"\\]|\\.)*"|\\.|[^\s'"\\<>|&;`])+)|(\S))/gs;
const QUOTED = /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)/gs;

/** A backslash in a Windows path: one that stands before no space or quote, outside '...'. */
const PATH_BACKSLASH = /('[^']*')|\\(?![\s'"])/g;

/**
 * Splits as a shell would, but expands nothing. With `hasWindowsPaths`, `.\huffman` keeps its
 * backslash. Throws a SyntaxError on what needs a shell.
 */
export function splitCommand(typed: string, hasWindowsPaths: boolean = IS_WINDOWS): SplitCommand {
  const text = hasWindowsPaths
    ? typed.replace(PATH_BACKSLASH, (_, quoted) => quoted ?? "\\\\")
    : typed;
  const command: SplitCommand = { words: [] };
  let redirect: "stdin" | "stdout" | undefined;
  for (const [, arrow, raw, stray] of text.matchAll(TOKEN)) {
    if (stray && `'"\\`.includes(stray)) throw new SyntaxError(`its ${stray} is never closed`);
    if (stray || (arrow && redirect)) {
      throw new SyntaxError(`no shell runs it, so ${stray ?? arrow} has no meaning here`);
    }
    if (arrow) {
      redirect = arrow === "<" ? "stdin" : "stdout";
      continue;
    }
    const word = raw.replace(
      QUOTED,
      (_, single, double, escaped) => single ?? escaped ?? double.replace(/\\(["\\$`])/g, "$1"),
    );
    if (redirect) command[redirect] = word;
    else command.words.push(word);
    redirect = undefined;
  }
  if (redirect) throw new SyntaxError("it ends on a < or > with no file");
  return command;
}
