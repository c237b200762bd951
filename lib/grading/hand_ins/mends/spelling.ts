// On macOS and Windows, `Heap.h` and `heap.h` are one file. This makes each spelling that the
// project uses lead to that file here too.

import { basename, dirname, extname, join, normalize } from "node:path";
import { lstat, namesIn, quietly, stat } from "../../../files/tree.ts";
import { someOf } from "../../../text.ts";
import type { NamedPaths } from "../named_paths.ts";
import {
  buildFileKind,
  C_FAMILY,
  C_UNIT,
  filesIn,
  folded,
  isMakefile,
  textOf,
  wordsIn,
} from "../sources.ts";
import { rewrite } from "./rewrite.ts";

const INCLUDE = /^([ \t]*#[ \t]*include[ \t]*)([<"])([^\n<>"]+)(?=[>"])/gm;
const UNIT_SUFFIXES = [".c", ".cc", ".cpp", ".cxx"];
const MAKEFILE_NAMES = ["GNUmakefile", "makefile", "Makefile"];

function isSystemHeader(name: string): boolean {
  return stat(join("/usr/include", name))?.isFile ?? false;
}

/** Renames `MakeFile` and the like, in each folder that has no name which the tool would find. */
function renameBuildFiles(folder: string): string[] {
  return filesIn(folder).flatMap((path) => {
    const right = buildFileKind(basename(path))?.name;
    if (right !== "Makefile" && right !== "CMakeLists.txt") return [];
    const accepted = right === "Makefile" ? MAKEFILE_NAMES : [right];
    if (accepted.some((name) => lstat(join(folder, dirname(path), name)))) return [];
    Deno.renameSync(join(folder, path), join(folder, dirname(path), right));
    return [`${path} as ${right}`];
  });
}

/** Mends `#include "lib\heap.h"`, and `#include <Stdio.h>` if no file of the project is meant. */
function rewriteIncludes(folder: string): string[] {
  const files = filesIn(folder);
  const own = new Set(files.map((file) => folded(basename(file))));
  const mended = (name: string) => {
    const [path, lower] = [name.replace(/\\+/g, "/"), name.replace(/\\+/g, "/").toLowerCase()];
    const isMisspelt = path !== lower && !own.has(basename(lower)) && isSystemHeader(lower);
    return isMisspelt && !isSystemHeader(path) ? lower : path;
  };
  return files.filter((file) =>
    C_FAMILY.test(file) &&
    rewrite(join(folder, file), (text) =>
      text.replace(INCLUDE, (_, start, quote, name) => start + quote + mended(name)))
  );
}

/** The paths that the build files, the `#include` lines and the commands use. */
function pathsUsed(folder: string, files: readonly string[], named: NamedPaths): Set<string> {
  const used = files.flatMap((file) => {
    const name = basename(file);
    if (C_FAMILY.test(name)) {
      // The student's `Math.h` must not come to hide the system's `math.h`.
      return Array.from(textOf(join(folder, file)).matchAll(INCLUDE), (match) => match[3])
        .filter((header) => !isSystemHeader(header));
    }
    const builds = isMakefile(name) || buildFileKind(name) || name.endsWith(".sh");
    return builds ? wordsIn(textOf(join(folder, file))) : [];
  });
  // A word without a suffix is more likely a target or a command than a file.
  const paths = [...used.filter((word) => extname(word)), ...named.files];
  return new Set(paths.map((path) => normalize(path).replace(/^(\.\.\/|\/)+/, "")));
}

/**
 * Makes `spelling` lead to `file`, whose path ends in the same names but for their case. For
 * `Lib/Heap.h` and `lib/heap.h`, it adds the links `Lib` and `lib/Heap.h`.
 */
function linkSpelling(folder: string, file: string, spelling: string): boolean {
  const [names, spelt] = [file.split("/"), spelling.split("/")];
  const start = names.length - spelt.length;
  return spelt.filter((name, index) => {
    const link = join(folder, ...names.slice(0, start + index), name);
    return !lstat(link) && quietly(() => (Deno.symlinkSync(names[start + index], link), true));
  }).length > 0;
}

function mendUsedPaths(folder: string, named: NamedPaths): string[] {
  const files = filesIn(folder);
  const byName = Map.groupBy(files, (file) => folded(basename(file)));
  const endsWith = (path: string, end: string) => `/${path}`.endsWith(`/${end}`);
  const used = pathsUsed(folder, files, named);
  const usedNames = new Set([...used].map((path) => basename(path)));
  return [...used].flatMap((path) => {
    const isObject = path.endsWith(".o");
    const spellings = isObject ? UNIT_SUFFIXES.map((end) => path.slice(0, -2) + end) : [path];
    const fits = spellings.flatMap((spelling) =>
      (byName.get(folded(basename(spelling))) ?? [])
        .filter((file) => endsWith(folded(file), folded(spelling)))
        .map((file) => ({ file, spelling }))
    );
    if (fits.some(({ file, spelling }) => endsWith(file, spelling))) return [];
    return fits.filter(({ file, spelling }) => {
      const isUsedToo = usedNames.has(basename(file)) ||
        usedNames.has(`${basename(file, extname(file))}.o`);
      if (!lstat(join(folder, file))?.isFile || (isObject && isUsedToo)) return false;
      const linked = linkSpelling(folder, file, spelling);
      const twin = join(folder, dirname(file), basename(spelling));
      // With two names for one source, `*.c` would compile it twice.
      if (linked && C_UNIT.test(file) && !isUsedToo && lstat(twin)?.isSymlink) {
        Deno.renameSync(join(folder, file), twin);
      }
      return linked;
    }).map(({ file, spelling }) => `${file} as ${spelling}`);
  });
}

/** If the Makefile builds `Huffman` but the command calls `./huffman`, links one to the other. */
function linkPrograms(folder: string, { programs }: NamedPaths): string[] {
  const text = namesIn(folder).filter((name) => MAKEFILE_NAMES.includes(name))
    .map((name) => textOf(join(folder, name))).join("\n");
  const words = new Set(wordsIn(text).map((word) => word.replace(/^\.\//, "")));
  return programs.filter((name) => !words.has(name) && !name.includes("/")).flatMap((name) => {
    const made = [...words].find((word) => folded(word) === folded(name));
    const isFree = made && !stat(join(folder, made))?.isDirectory;
    return isFree && linkSpelling(folder, made, name) ? [`${made} as ${name}`] : [];
  });
}

export function mendSpelling(folder: string, named: NamedPaths): string[] {
  const [renamed, rewritten] = [renameBuildFiles(folder), rewriteIncludes(folder)];
  const names = [...renamed, ...mendUsedPaths(folder, named), ...linkPrograms(folder, named)];
  return [
    names.length > 0 && `On Linux, a name must be spelt exactly; the copy has ${someOf(names)}.`,
    rewritten.length > 0 &&
    `The copy spells the #include lines of ${someOf(rewritten)} as Linux needs them.`,
  ].filter((note) => note !== false);
}
