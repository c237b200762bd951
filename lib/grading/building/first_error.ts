// Finds the first error in a build's log, where warnings and later errors would bury it.

const MAX_LINES = 8;
const MAX_LINE_LENGTH = 300;

/** From the most telling kind of line to the least: `make` only says that something else failed. */
const ERROR_KINDS = [
  new RegExp(
    [
      /(?:^|: )(?:fatal )?error(?:\[\w+\]| \w+)?: /,
      /: (?:undefined reference to|multiple definition of|cannot find) /,
      /^Undefined symbols|^CMake Error|^\[ERROR\] |^\w*Error: /,
      /: (?:command )?not found$/,
      /^g?make\S*: (?!\*\*\*|\[).*: (?:No such file or directory|Permission denied)$/,
      /\*\*\* (?!\[|Waiting)/,
    ].map(({ source }) => source).join("|"),
    "i",
  ),
  /^\S+: .*(?:No such file|Permission denied|can't |cannot )/,
  /\*\*\* \[/,
];
/** A warning's own words, and quoted source, may hold the word "error" too. */
const NOT_AN_ERROR = /^\s|^\S+ (?:warning|note): /;
/** The line before an error that names the function it is in. */
const INTRODUCTION = /: in (?:\w+ )*(?:function|constructor|destructor) /i;
/** Compilers quote the line of source below an error, and mark the place with a caret. */
const CARET = /^[\s|~]*\^[\s~^]*$/;
// deno-lint-ignore no-control-regex
const COLOUR = /\x1b\[[\d;]*[mK]/g;

/** The first error with the lines that belong to it; undefined if no line reads as an error. */
export function firstError(log: string): string | undefined {
  const lines = log.replace(COLOUR, "").split(/\r?\n/)
    .map((line) => line.slice(0, MAX_LINE_LENGTH).toWellFormed());
  const start = ERROR_KINDS.values()
    .map((kind) =>
      lines.findIndex((line, index) =>
        kind.test(line) && !NOT_AN_ERROR.test(line) && !CARET.test(lines[index + 1] ?? "")
      )
    )
    .find((index) => index >= 0);
  if (start === undefined) return undefined;
  const belongs = (index: number) =>
    /^\s+\S/.test(lines[index] ?? "") || CARET.test(lines[index] ?? "") ||
    CARET.test(lines[index + 1] ?? "");
  let end = start + 1;
  while (end - start < MAX_LINES && belongs(end)) end++;
  return lines.slice(INTRODUCTION.test(lines[start - 1] ?? "") ? start - 1 : start, end).join("\n");
}

/** The one line of `firstError`'s result that says what is wrong. */
export function headline(error: string): string {
  const [first, second = first] = error.split("\n");
  return INTRODUCTION.test(first) ? second : first;
}
