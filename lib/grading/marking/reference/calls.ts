// How a reference that is one ready program is called: as the submissions are, in their place.

import { basename, extname } from "node:path";
import { DIRECTIONS, type Format } from "../../../formats/format.ts";
import type { Settings } from "../../assignment/settings.ts";
import { courseInvocation } from "../../running/invocation.ts";

/** A path, or a file's name with its extension. */
const NAMES_FILE = /^[^-{/][^{]*(\/|\.\w+$)/;

/** `commandLength` is how many of the words came after `--`, and so name the program. */
function withProgram(words: readonly string[], name: string, commandLength: number): string[] {
  const file = words.findIndex((word) => NAMES_FILE.test(word));
  // An interpreter stays in front of a script in its own language.
  if (file > 0 && extname(name) !== "" && extname(words[file]) === extname(name)) {
    return words.with(file, name);
  }
  return [`./${name}`, ...words.slice(file >= 0 ? file + 1 : Math.max(1, commandLength))];
}

export function callsOfProgram(
  path: string,
  { invocations, format }: { invocations: Settings["invocations"]; format: Format },
  commandLength: number,
): Settings["invocations"] {
  const name = basename(path);
  const calls: Settings["invocations"] = {};
  for (const direction of DIRECTIONS) {
    const theirs = invocations[direction];
    if (!theirs) continue;
    calls[direction] = {
      words: withProgram(theirs.words, name, commandLength),
      pipeWords: theirs.pipeWords && withProgram(theirs.pipeWords, name, commandLength),
      outputSuffix: theirs.outputSuffix,
    };
  }
  if (String(calls.compress?.words) !== String(calls.decompress?.words)) return calls;
  // One program stands for two that differ only in name, so it must be told the direction.
  return Object.fromEntries(
    DIRECTIONS.map((direction) => [direction, courseInvocation([`./${name}`], format, direction)]),
  );
}
