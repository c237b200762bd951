// Finds the folder of a hand-in in which the teacher's commands are meant to be run.

import { basename, dirname, extname, join } from "node:path";
import { byName } from "./hand_in.ts";
import type { NamedPaths } from "./named_paths.ts";
import { buildFileKind, filesIn, folded, isSource, natureOf, textOf, wordsIn } from "./sources.ts";

/** What a folder can hold that marks it as the project. A larger number is a stronger sign. */
const SIGN = {
  sources: 0,
  /** A build file that the commands do not use. */
  otherBuildFile: 1,
  /** A compiled program that the commands name. */
  namedProgram: 2,
  /** A source or folder that the commands name. */
  namedSource: 3,
  buildFile: 4,
  buildFileNamingProgram: 5,
} as const;

type Sign = typeof SIGN[keyof typeof SIGN];

/** Students keep other versions of a project in folders with such names. */
const SET_ASIDE =
  /(^|[^a-z])(old|backup|bak|copy|starter|skeleton|templates?|examples?|samples?|tests?)([^a-z]|$)/i;

/** The copy of a hand-in, or the content of an archive in it. */
export interface FileTree {
  root: string;
  /** The archive's path in the hand-in, for notes. */
  label: string;
}

export interface Candidate {
  tree: FileTree;
  /** From the tree's root, which is ".". */
  folder: string;
  sign: Sign;
  /** How many of the paths that the commands name are in it. */
  matches: number;
}

export function hasBuildFile({ sign }: Candidate): boolean {
  return sign >= SIGN.buildFile;
}

/** Whether it holds what the commands need, so that there is no call to search further. */
export function isConvincing({ sign }: Candidate, { buildFile }: NamedPaths): boolean {
  return sign >= (buildFile ? SIGN.buildFile : SIGN.namedProgram);
}

/** A function that gives the folder from which `named` leads to a path, if there is one. */
function baseFinder(named: string): (path: string) => string | undefined {
  const parts = folded(named).split("/").map((part) =>
    new RegExp(
      `^${
        part.replace(/[^\w*]/g, (sign) => sign < "\x80" ? `\\${sign}` : sign).replace(/\*+/g, ".*")
      }$`,
      "s",
    )
  );
  return (path) => {
    const names = path.split("/");
    const end = names.splice(-parts.length);
    const fits = end.length === parts.length &&
      end.every((name, at) => parts[at].test(folded(name)));
    return fits ? names.join("/") || "." : undefined;
  };
}

/** Whether a build file speaks of a program to grade. `../huffman` lies in another folder. */
function namesProgram(path: string, { programs }: NamedPaths): boolean {
  const words = wordsIn(folded(textOf(path))).filter((word) => !word.startsWith("../"));
  const names = new Set(words.map((word) => basename(word)));
  return programs.some((program) => names.has(folded(basename(program))));
}

/** The deepest folder that holds all of the paths. */
function commonFolder(paths: readonly string[]): string {
  return paths.map((path) => dirname(path)).reduce((shared, folder) => {
    while (shared !== "." && !`${folder}/`.startsWith(`${shared}/`)) shared = dirname(shared);
    return shared;
  });
}

function foldersOf(files: readonly string[]): Set<string> {
  const folders = new Set<string>();
  for (const file of files) {
    for (let up = dirname(file); up !== "." && !folders.has(up); up = dirname(up)) folders.add(up);
  }
  return folders;
}

/** Every folder of the tree that could be the project. There is none in a tree without files. */
export function candidatesIn(tree: FileTree, named: NamedPaths): Candidate[] {
  const files = filesIn(tree.root);
  const found = new Map<string, { sign: Sign; matched: Set<string> }>();
  const mark = (folder: string, sign: Sign, match?: string) => {
    const known = found.get(folder) ?? { sign, matched: new Set<string>() };
    if (sign > known.sign) known.sign = sign;
    if (match) known.matched.add(match);
    found.set(folder, known);
  };
  // With `cd src && make`, the project is the folder that holds `src`.
  const entered = new Map<string, string>();
  const folders = foldersOf(files);
  for (const name of named.folders) {
    const baseOf = baseFinder(name);
    for (const folder of folders) {
      const base = baseOf(folder);
      if (base === undefined) continue;
      entered.set(folder, base);
      mark(base, SIGN.namedSource, name);
    }
  }
  const finders = named.files.map((name) => ({ name, baseOf: baseFinder(name) }));
  for (const file of files) {
    const kind = buildFileKind(basename(file));
    const folder = entered.get(dirname(file)) ?? dirname(file);
    if (kind && kind !== named.buildFile) mark(folder, SIGN.otherBuildFile);
    else if (kind) {
      const namesIt = namesProgram(join(tree.root, file), named);
      mark(folder, namesIt ? SIGN.buildFileNamingProgram : SIGN.buildFile);
    }
    // With no Makefile, `make huffman` builds huffman.c.
    const target = named.buildFile && isSource(file) && file.slice(0, -extname(file).length);
    for (const { name, baseOf } of finders) {
      const base = baseOf(file) ?? (target ? baseOf(target) : undefined);
      if (base === undefined) continue;
      const nature = natureOf(join(tree.root, file));
      if (nature && nature !== "script") mark(base, SIGN.namedProgram);
      else mark(entered.get(base) ?? base, SIGN.namedSource, name);
    }
  }
  const sources = files.filter(isSource);
  if (files.length > 0) mark(commonFolder(sources.length > 0 ? sources : files), SIGN.sources);
  return Array.from(found, ([folder, { sign, matched }]) => {
    return { tree, folder, sign, matches: matched.size };
  });
}

export function labelOf({ tree, folder }: Candidate): string {
  return join(tree.label, folder);
}

/** The likeliest first. `trees` are the likeliest first too. Of `v1` and `v2`, it takes `v2`. */
export function ranked(candidates: readonly Candidate[], trees: readonly FileTree[]): Candidate[] {
  const merits = new Map(candidates.map((each) => [each, [
    each.sign,
    -SET_ASIDE.test(labelOf(each)),
    each.sign === SIGN.sources ? +filesIn(each.tree.root).some(isSource) : 0,
    -trees.indexOf(each.tree),
    // A Makefile above another may well call it, and so goes first wherever the sources are.
    hasBuildFile(each) ? 0 : each.matches,
    each.folder === "." ? 0 : -each.folder.split("/").length,
    each.matches,
  ]]));
  return candidates.toSorted((a, b) => {
    const differences = merits.get(b)!.map((merit, index) => merit - merits.get(a)![index]);
    return differences.find(Boolean) ?? byName(b.folder, a.folder);
  });
}
