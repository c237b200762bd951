// The teacher's own inputs.

import { realPath } from "../../../files/tree.ts";
import type { Format } from "../../../formats/format.ts";
import { attempt, Failure } from "../../../io/failure.ts";
import { readWhole } from "../../../io/whole_file.ts";
import { isClutter } from "../../hand_ins/clutter.ts";
import { type Case, caseOf } from "./case.ts";

const MAX_BYTES = 256 << 20;
const MAX_CASES = 1000;

function* filesIn(folder: string, except: readonly string[]): Generator<string> {
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    if (name.startsWith(".") || isClutter(name)) continue;
    const path = `${folder}/${name}`;
    if (except.includes(realPath(path) ?? path)) continue;
    if (isDirectory) yield* filesIn(path, except);
    else if (Deno.statSync(path).isFile) yield path;
  }
}

/** A case for each file in or below `folder`, but for those at or below the real paths in `except`. */
export async function customCases(
  folder: string,
  format: Format,
  except: readonly string[] = [],
): Promise<Case[]> {
  const paths = await attempt(
    `read ${folder}`,
    () => [...filesIn(folder, except).take(MAX_CASES + 1)],
  );
  const bytes = paths.reduce((sum, path) => sum + Deno.statSync(path).size, 0);
  const problem = paths.length === 0
    ? "it holds no files"
    : (paths.length > MAX_CASES || bytes > MAX_BYTES) &&
      `it may hold at most ${MAX_CASES} files and ${MAX_BYTES >> 20} MiB`;
  if (problem) throw new Failure(`Cannot take cases from ${folder}: ${problem}`);
  const cases: Case[] = [];
  for (const path of paths.sort()) {
    const input = await attempt(`read ${path}`, () => readWhole(path, MAX_BYTES));
    const name = `custom/${path.slice(folder.length + 1)}`;
    const facts = { name, rules: ["custom"], tags: ["custom"], why: "The course's own input." };
    cases.push(caseOf(facts, () => input, format));
  }
  return cases;
}
