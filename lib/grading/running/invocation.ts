// How a program is called in one direction, and where its input and output are.

import type { Format } from "../../formats/format.ts";
import type { Direction } from "../results.ts";
import { spellProgram } from "./executables.ts";
import { splitCommand } from "./quoting.ts";

export interface Invocation {
  /** These may hold `{in}` and `{out}`. Without `{in}`, the input is on stdin. */
  words: readonly string[];
  /** The words for input on a pipe; absent if the program can only be given a file's name. */
  pipeWords?: readonly string[];
  /** What the program adds to `{in}` to name its output. */
  outputSuffix?: string;
}

export interface RunFiles {
  input: string;
  output: string;
  /** Where stdout goes if it is not the output. */
  chatter?: string;
}

/** The words of one run, and the files that its stdin and stdout stand for. */
export interface Wiring {
  words: readonly string[];
  stdin?: { path: string; isPiped: boolean };
  stdout?: string;
}

function mentions(words: readonly string[], placeholder: string): boolean {
  return words.some((word) => word.includes(placeholder));
}

function withSpeltProgram([program, ...args]: readonly string[]): string[] {
  return [spellProgram(program), ...args];
}

function invocationOf(typed: readonly string[], format: Format, direction: Direction): Invocation {
  const words = withSpeltProgram(typed);
  if (!mentions(words, "{in}")) return { words, pipeWords: words };
  if (mentions(words, "{out}")) return { words };
  return { words, outputSuffix: format.course.outputSuffix?.[direction] };
}

/** `command` with the course's arguments, or with none, the course's own program. */
export function courseInvocation(
  command: readonly string[],
  format: Format,
  direction: Direction,
): Invocation {
  const args = command.length > 0 ? format.course[direction] : format.course.programs![direction];
  const invocation = invocationOf([...command, ...args], format, direction);
  // An input that is named by an option is optional: without it, the program reads stdin.
  const option = args.indexOf("-i");
  if (option >= 0) invocation.pipeWords = invocation.words.toSpliced(command.length + option, 2);
  return invocation;
}

/** Reads the value of `--compress` or `--decompress`. Throws a SyntaxError on a bad one. */
export function parseInvocation(text: string, format: Format, direction: Direction): Invocation {
  const { words, stdin = "{in}", stdout = "{out}" } = splitCommand(text);
  if (!words[0]) throw new SyntaxError("it names no program");
  if (stdin !== "{in}" || stdout !== "{out}") {
    throw new SyntaxError("the only redirections are < {in} and > {out}");
  }
  const slip = words.join(" ").match(/(?<!\$)\{(?!in\}|out\})(in|out)\w*\}/i);
  if (slip) throw new SyntaxError(`the placeholders are {in} and {out}, not ${slip[0]}`);
  return invocationOf(words, format, direction);
}

export function wiringOf(invocation: Invocation, files: RunFiles, piped: boolean): Wiring {
  const words = piped ? invocation.pipeWords! : invocation.words;
  const readsStdin = piped || !mentions(words, "{in}");
  const writesFile = mentions(words, "{out}") || (!piped && invocation.outputSuffix);
  return {
    words: words.map((word) =>
      word.replace(/\{(in|out)\}/g, (_, which) => which === "in" ? files.input : files.output)
    ),
    stdin: readsStdin ? { path: files.input, isPiped: piped } : undefined,
    stdout: writesFile ? files.chatter : files.output,
  };
}
