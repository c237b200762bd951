// Which of the programs to grade are there, and which a build has made.

import { isAbsolute, join } from "node:path";
import { stat } from "../../files/tree.ts";
import { type Direction, DIRECTIONS } from "../../formats/format.ts";
import type { Settings } from "../assignment/settings.ts";
import { isSource } from "../hand_ins/sources.ts";
import { programAt } from "../running/executables.ts";

type Invocations = Settings["invocations"];

/** Why a direction has no program. */
export type Unbuilt = Partial<Record<Direction, string>>;

/** The student's file that a command runs: `./huffman`, or the `huff.py` of `python3 huff.py`. */
function programOf(words: readonly string[]): string | undefined {
  if (words[0].includes("/") && !isAbsolute(words[0])) return words[0];
  return words.find((word, at) =>
    at > 0 && /^[\w.][\w./-]*$/.test(word) && (isSource(word) || words[at - 1] === "-jar")
  );
}

/** Each graded direction, with its program's file where the command names one. */
export function programsOf(invocations: Invocations): [Direction, string | undefined][] {
  return DIRECTIONS.filter((direction) => invocations[direction])
    .map((direction) => [direction, programOf(invocations[direction]!.words)]);
}

/** When a program's file was last written; undefined if there is none. */
function timeOf(folder: string, name: string): number | undefined {
  const path = join(folder, name);
  const info = stat(programAt(path) ?? path);
  return info?.isFile ? info.mtime?.getTime() ?? 0 : undefined;
}

/** The directions whose program is not in `folder`, each with that program's name. */
export function missingPrograms(folder: string, invocations: Invocations): [Direction, string][] {
  return programsOf(invocations).flatMap(([direction, name]) =>
    name !== undefined && timeOf(folder, name) === undefined ? [[direction, name]] : []
  );
}

/**
 * Looks at the programs before a build. The function that it returns gives the directions whose
 * program has been written since. One that was handed in may be older than its source.
 */
export function watchPrograms(folder: string, invocations: Invocations): () => Direction[] {
  const before = programsOf(invocations).flatMap(([direction, name]) =>
    name === undefined ? [] : [{ direction, name, time: timeOf(folder, name) }]
  );
  return () =>
    before.filter(({ name, time }) => ![undefined, time].includes(timeOf(folder, name)))
      .map(({ direction }) => direction);
}
