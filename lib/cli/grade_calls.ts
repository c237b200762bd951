// The options of `grade` that say how programs are called, and what their output is held to.

import { basename } from "node:path";
import { type Direction, DIRECTIONS, type Format } from "../formats/format.ts";
import { isArchiveFile } from "../grading/hand_ins/archives/mod.ts";
import { callsOfProgram } from "../grading/marking/reference/calls.ts";
import {
  courseInvocation,
  type Invocation,
  parseInvocation,
} from "../grading/running/invocation.ts";
import { quoteWords } from "../grading/running/quoting.ts";
import { findOnPath } from "../grading/running/executables.ts";
import type { Judging, Reference, Settings } from "../grading/assignment/settings.ts";
import { selfCommand } from "../io/installation.ts";
import { hasReference } from "./assignment/option_table.ts";
import type { Call } from "./command.ts";
import { attempt, UsageError, warn } from "./failure.ts";

type Invocations = Settings["invocations"];

/** Where there is no `huffma` on PATH, the word means this program. */
function withSelf(words: readonly string[]): readonly string[] {
  const isSelf = words[0] === "huffma" && !findOnPath("huffma");
  return isSelf ? [...selfCommand(), ...words.slice(1)] : words;
}

function parsed(text: string, format: Format, direction: Direction): Invocation {
  try {
    return parseInvocation(text, format, direction);
  } catch (error) {
    const example = `Write it as in: --${direction} './program {in} {out}'`;
    throw new UsageError(`Cannot use --${direction}: ${(error as Error).message}`, example);
  }
}

/** The course's arguments are added to the command, so one that ends like them is surely a slip. */
function warnOfDoubledWord(command: readonly string[], format: Format): void {
  const last = basename(command.at(-1)!);
  if (!DIRECTIONS.some((direction) => format.course[direction][0] === last)) return;
  const [compress, decompress] = DIRECTIONS
    .map((direction) => [quoteWords(command), ...format.course[direction]].join(" "));
  const remedy = format.course.programs && !last.startsWith("-")
    ? "For the course's two programs, leave the command out"
    : `Leave out ${last}`;
  warn(
    `this calls '${compress}' and '${decompress}'. ${remedy}, or give --compress and --decompress`,
  );
}

/** How each direction is called, as typed. With no command at all, the course's own programs. */
export function typedInvocations(
  call: Call,
  command: readonly string[],
  format: Format,
): Invocations {
  const isSpeltOut = DIRECTIONS.some((direction) => call.flag(direction));
  if (!command[0] && !isSpeltOut && (command.length > 0 || !format.course.programs)) {
    throw new UsageError("There is no command to grade", "Put it last, as in: -- ./huffman");
  }
  const invocations: Invocations = {};
  for (const direction of DIRECTIONS) {
    const text = call.text(direction);
    if (text !== undefined) invocations[direction] = parsed(text, format, direction);
    else if (command[0] || !isSpeltOut) {
      invocations[direction] = courseInvocation(command, format, direction);
    }
  }
  return invocations;
}

export function invocationsOf(call: Call, command: readonly string[], format: Format): Invocations {
  const invocations = typedInvocations(call, command, format);
  if (command[0] && !DIRECTIONS.some((direction) => call.flag(direction))) {
    warnOfDoubledWord(command, format);
  }
  for (const invocation of Object.values(invocations)) {
    invocation.words = withSelf(invocation.words);
    invocation.pipeWords &&= withSelf(invocation.pipeWords);
  }
  return invocations;
}

export function judgingOf(call: Call, { name, course }: Format, invocations: Invocations): Judging {
  const judging = call.text("judge") as Judging | undefined ??
    (course.fixesBytes ? "bytes" : hasReference(call) ? "exchange" : "round-trip");
  const missing = DIRECTIONS.find((direction) => !invocations[direction]);
  if (missing && judging === "round-trip") {
    const what = call.flag("judge")
      ? "--judge round-trip"
      : `${name} is judged by round trip, so it`;
    throw new UsageError(`${what} needs --${missing} too`);
  }
  if (missing && hasReference(call) && (missing === "compress" || judging === "exchange")) {
    const hint = "The reference is called in the same way as the submissions. " +
      `If only the reference has that program, add --skip ${missing} as well.`;
    throw new UsageError(`--reference needs --${missing} too`, hint);
  }
  return judging;
}

export async function referenceOf(
  call: Call,
  settings: Pick<Settings, "format" | "invocations">,
  command: readonly string[],
): Promise<Reference | undefined> {
  const given = call.text("reference");
  if (given === undefined) return undefined;
  const path = await attempt(`use the reference ${given}`, () => Deno.realPath(given));
  const isProgram = Deno.statSync(path).isFile && !isArchiveFile(path);
  const invocations = isProgram
    ? callsOfProgram(path, settings, command.length)
    : settings.invocations;
  return { path, isProgram, invocations };
}
