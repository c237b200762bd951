// What the teacher's commands expect to find in a project.

import { basename, isAbsolute, normalize } from "node:path";
import { BUILD_FILES, type BuildFile } from "./sources.ts";

/** All paths are relative to the project's folder. */
export interface NamedPaths {
  /** Every word of the commands that could be a file. It may hold a `*`. */
  files: string[];
  /** Those of `files` that come from the commands to grade, and not from the build. */
  programs: string[];
  /** The folders that the commands go into, or search for Java classes. */
  folders: string[];
  /** The file that the build's tool reads. */
  buildFile?: BuildFile;
  /** Whether the build fails without it. `make huffman` needs no Makefile, but `make` does. */
  needsBuildFile: boolean;
}

const FOLDER_OPTION = /(?:\bcd|\s-[CS]|\s-cp|\s--?class-?path)\s+["']?([^\s"';&|):]+)/g;
const BARE_MAKE = /^\s*g?make(\s+(-[jksB]+\s*\d*|\w+=\S*|all|clean))*\s*($|&&)/;

function relativePaths(words: readonly string[]): string[] {
  const paths = words.filter((word) => !isAbsolute(word) && !/^-|\{(in|out)\}/.test(word))
    .map((word) => normalize(word).replace(/\/$/, ""));
  return [...new Set(paths)].filter((path) => path !== "." && !path.startsWith(".."));
}

/** `words` are those of the commands to grade; `build` is the shell command that builds. */
export function pathsNamedIn(words: readonly string[], build = ""): NamedPaths {
  const buildWords = build.split(/[\s;&|()"']+/);
  const javaSources = words.filter((word) => /^([a-z_]\w*\.)*[A-Z]\w*$/.test(word))
    .map((name) => `${name.replaceAll(".", "/")}.java`);
  const programs = relativePaths([...words, ...javaSources]);
  const folders = [...`${build} ${words.join(" ")}`.matchAll(FOLDER_OPTION)];
  const namesOwnFile = /\bg?make\b[^;&|]*\s--?(f|file|makefile)\b/.test(build);
  const buildFile = namesOwnFile
    ? undefined
    : BUILD_FILES.find(({ tool }) => buildWords.some((word) => tool.test(basename(word))));
  return {
    files: relativePaths([...programs, ...buildWords]),
    programs,
    folders: relativePaths(folders.map(([, folder]) => folder)),
    buildFile,
    needsBuildFile: buildFile?.name === "Makefile" && BARE_MAKE.test(build),
  };
}
