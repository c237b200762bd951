// What a command is, and how its arguments are read.

import { parseArgs } from "node:util";
import type { Format } from "../formats/format.ts";
import { FORMATS } from "../formats/table.ts";
import { nearest } from "../text.ts";
import { UsageError } from "./failure.ts";

export interface Option {
  short?: string;
  /** The name of its value in the help, such as FILE. An option that takes no value has none. */
  value?: string;
  multiple?: boolean;
  choices?: readonly string[];
  help: string;
}

export interface Command {
  /** The ways to call it, each without the leading `huffma`. */
  usage: string[];
  /** Its options, each under its long name: `force` for --force. */
  options: Record<string, Option>;
  /** Text for the end of its help. */
  notes?: string;
  /** Does the work, and returns the exit code. */
  run(call: Call): Promise<number>;
}

export const FORMAT_OPTION: Option = {
  short: "F",
  value: "FORMAT",
  choices: FORMATS.map(({ name }) => name),
  help: "the format",
};

export const THREADS_OPTION: Option = {
  short: "T",
  value: "N",
  help: "code on at most N threads; 0, the default, is one for each core",
};

export const HELP_OPTION: Option = { short: "h", help: "show this help" };

/** The error for a word that is none of the candidates. Its hint names the likeliest one. */
export function unknownWord(kind: string, word: string, candidates: readonly string[]): UsageError {
  const guess = nearest(word, candidates);
  const hint = guess ? `Did you mean '${guess}'?` : `Choose from: ${candidates.join(", ")}.`;
  return new UsageError(`Unknown ${kind} '${word}'`, hint);
}

/** An option by its long name, and its value if it takes one. */
export interface GivenOption {
  name: string;
  value?: string;
  /** Set where it comes from a file, and was not typed. */
  isInherited?: true;
}

/** A command's arguments, checked against its options. */
export class Call {
  readonly args: readonly string[];
  readonly operands: string[] = [];
  /** The operands after `--`; undefined if there is no `--`. */
  afterDashes: string[] | undefined;
  /** The options given, in order, by long name. */
  readonly given: GivenOption[] = [];

  constructor(args: readonly string[], commandOptions: Record<string, Option>) {
    this.args = args;
    const options = new Map(Object.entries({ ...commandOptions, help: HELP_OPTION }));
    const { tokens } = parseArgs({
      args: [...args],
      options: Object.fromEntries(Array.from(options, ([name, { short, value }]) => [name, {
        type: value ? "string" as const : "boolean" as const,
        ...short && { short },
      }])),
      // We check the options ourselves. Strict mode would not suggest the name that was meant, and
      // would refuse a value that starts with a dash, such as -1.
      strict: false,
      tokens: true,
    });
    for (const token of tokens) {
      if (token.kind === "option-terminator") {
        this.afterDashes = args.slice(token.index + 1);
      } else if (token.kind === "positional") {
        this.operands.push(token.value);
      } else {
        const option = options.get(token.name);
        if (!option) {
          const names = Array.from(options.keys(), (name) => `--${name}`);
          throw unknownWord("option", args[token.index].split("=")[0], names);
        }
        checkValue(token, option);
        this.given.push({ name: token.name, value: token.value });
      }
    }
  }

  /** The same call after these options. Those that are named `command` are the words after `--`. */
  inheriting(options: readonly GivenOption[]): Call {
    const call = new Call([], {});
    call.given.push(...options.map((option) => ({ ...option, isInherited: true as const })));
    const command = call.list("command");
    call.given.push(...this.given);
    call.operands.push(...this.operands, ...command);
    call.afterDashes = command.length > 0 ? command : this.afterDashes;
    return call;
  }

  flag(name: string): boolean {
    return this.given.some((option) => option.name === name);
  }

  isTyped(name: string): boolean {
    return this.given.some((option) => option.name === name && !option.isInherited);
  }

  /** Every value that the option was given, in order. */
  list(name: string): string[] {
    return this.given.filter((option) => option.name === name).map(({ value }) => value!);
  }

  /** The option's value. If the option is repeated, the last one counts. */
  text(name: string): string | undefined {
    return this.list(name).at(-1);
  }

  number(
    name: string,
    { min = -Infinity, max = Infinity, integer = false }: {
      min?: number;
      max?: number;
      integer?: boolean;
    } = {},
  ): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = text.trim() === "" ? NaN : Number(text);
    const isNumber = integer ? Number.isSafeInteger(value) : Number.isFinite(value);
    if (isNumber && value >= min && value <= max) return value;
    const range = (min > -Infinity ? ` from ${min}` : "") + (max < Infinity ? ` up to ${max}` : "");
    throw new UsageError(
      `--${name} takes a ${integer ? "whole " : ""}number${range}, not '${text}'`,
    );
  }

  /** A number of bytes. As in xz, 1K, 1KB and 1KiB all mean 1024; likewise M, G and T. */
  size(name: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const [, digits, unit] = text.trim().match(/^(\d+(?:\.\d+)?) ?(?:([kmgt])i?)?b?$/i) ?? [];
    if (!digits) {
      throw new UsageError(`--${name} takes a size such as 500, 64K or 2G, not '${text}'`);
    }
    return Math.floor(Number(digits) * 1024 ** (unit ? "kmgt".indexOf(unit.toLowerCase()) + 1 : 0));
  }

  /** The value of THREADS_OPTION. */
  threads(): number {
    return this.number("threads", { min: 0, integer: true }) ?? 0;
  }

  format(): Format | undefined {
    return FORMATS.find(({ name }) => name === this.text("format"));
  }
}

function checkValue(
  { name, rawName, value }: { name: string; rawName: string; value?: string },
  option: Option,
): void {
  if (!option.value && value !== undefined) throw new UsageError(`${rawName} takes no value`);
  if (option.value && value === undefined) {
    throw new UsageError(`${rawName} needs a value: ${rawName} ${option.value}`);
  }
  if (option.choices && !option.choices.includes(value!)) {
    throw unknownWord(name, value!, option.choices);
  }
}
