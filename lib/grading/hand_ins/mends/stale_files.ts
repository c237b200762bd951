// Removes what a build on the student's machine left behind, so that the sources are graded.

import { basename, dirname, extname, join, resolve } from "node:path";
import { removeTree, stat } from "../../../files/tree.ts";
import { someOf } from "../../../text.ts";
import type { NamedPaths } from "../named_paths.ts";
import { C_UNIT, filesIn, isMakefile, natureOf, textOf, wordsIn } from "../sources.ts";

const LONG_AGO = new Date("2000-01-01T00:00:00Z");
/** A compiler's list of dependencies. A program in the language D has semicolons. */
const DEPENDENCIES = /^[^\n:;]{1,999}:\s[^;]*$/;

function withoutSuffix(path: string): string {
  return path.slice(0, path.length - extname(path).length);
}

function remove(folder: string, names: readonly string[], what: string): string[] {
  for (const name of names) removeTree(join(folder, name));
  return names.length > 0 ? [`The copy leaves out ${what}: ${someOf(names)}.`] : [];
}

/** A list of dependencies stops make if it names a file that the sandbox lacks. */
function isStaleList(folder: string, name: string): boolean {
  const text = textOf(join(folder, name));
  const exists = (path: string) =>
    !/^\/(?!usr\/)/.test(path) &&
    [dirname(name), dirname(dirname(name)), "."].some((from) => stat(resolve(folder, from, path)));
  const needs = text.replace(/\\\n/g, " ").split("\n").flatMap((rule) =>
    rule.slice(rule.search(/:\s|$/) + 1).match(/\S+/g) ?? []
  );
  return DEPENDENCIES.test(text) && !needs.every(exists);
}

/** These hold paths of the student's machine. A Makefile that CMake wrote must not count as one. */
export function dropBuildRecords(folder: string): string[] {
  const stale = filesIn(folder).flatMap((name) => {
    const inCMakeFiles = name.match(/^(.*?\/)??CMakeFiles(?=\/)/s)?.[0];
    if (inCMakeFiles) return [inCMakeFiles];
    const isRecord = /^(CMakeCache\.txt|.*\.[gp]ch)$/s.test(basename(name)) ||
      (/(\.d|(^|\/)\.depend)$/.test(name) && isStaleList(folder, name)) ||
      (basename(name) === "Makefile" && textOf(join(folder, name)).startsWith("# CMAKE generated"));
    return isRecord ? [name] : [];
  });
  return remove(folder, [...new Set(stale)], "the records of an earlier build");
}

/**
 * Removes the objects and programs that make can build again. Any other compiled file may be one
 * that the course gave out, so it stays, but is dated so that it never looks up to date.
 */
export function dropCompiledFiles(folder: string, named: NamedPaths): string[] {
  const files = filesIn(folder);
  const units = new Set(files.filter((name) => C_UNIT.test(name)).map(withoutSuffix));
  const unitNames = new Set([...units].map((unit) => basename(unit)));
  const usesMake = named.buildFile?.name === "Makefile" && units.size > 0;
  const madeNames = new Set(
    files.filter((name) => usesMake && isMakefile(basename(name)))
      .flatMap((name) => wordsIn(textOf(join(folder, name)))),
  );
  const [stale, foreign]: string[][] = [[], []];
  const now = new Date();
  for (const name of files) {
    const path = join(folder, name);
    const nature = natureOf(path);
    const [isProgram, isObject] = [named.files.includes(name), name.endsWith(".o")];
    const isCompiled = nature === "compiled" || nature === "foreign";
    const isRemade = isObject
      ? units.has(withoutSuffix(name))
      : named.programs.includes(name) && madeNames.has(name);
    const isReplaceable = isObject
      ? unitNames.has(basename(name, ".o"))
      : isProgram && !/\.(exe|dll)$/.test(name);
    if (nature === "foreign" && isReplaceable) foreign.push(name);
    else if (isCompiled && usesMake && isRemade) stale.push(name);
    // A zip file seldom keeps the permission to execute.
    if (nature === "script" || (isCompiled && isProgram)) Deno.chmodSync(path, 0o755);
    Deno.utimeSync(path, now, isCompiled ? LONG_AGO : now);
  }
  return [
    ...remove(folder, foreign, "what was compiled for another system"),
    ...remove(folder, stale, "what an earlier build made"),
  ];
}
