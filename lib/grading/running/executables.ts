// Finds the file that the first word of a command stands for.

import { delimiter, isAbsolute, join } from "node:path";
import { lstat, stat } from "../../files/tree.ts";
import { IS_WINDOWS } from "./platform.ts";

/** The kinds of file that Windows can start, in the order in which it tries them. */
const WINDOWS_SUFFIXES = [".com", ".exe", ".bat", ".cmd"];
const CMD_BUILT_INS =
  /^(call|cd|chdir|copy|del|dir|echo|erase|exit|for|if|md|mkdir|move|path|pushd|rd|rem|ren|rename|rmdir|set|start|type)$/i;

/** Whether a word names a file by its path, and so is not looked for on PATH. */
export function isPath(word: string): boolean {
  return word.includes("/") || (IS_WINDOWS && word.includes("\\"));
}

function hasWindowsSuffix(path: string): boolean {
  return WINDOWS_SUFFIXES.some((suffix) => path.toLowerCase().endsWith(suffix));
}

/** The file that runs for `path`, if one can. On Windows, `huffman` stands for `huffman.exe`. */
export function programAt(path: string): string | undefined {
  if (!IS_WINDOWS) {
    const info = stat(path);
    return info?.isFile && (info.mode ?? 0) & 0o111 ? path : undefined;
  }
  const paths = hasWindowsSuffix(path) ? [path] : WINDOWS_SUFFIXES.map((suffix) => path + suffix);
  // A program from the Microsoft Store, such as Python, is a kind of link that `stat` cannot follow.
  return paths.find((each) => lstat(each)?.isDirectory === false);
}

export function searchPath(path: string = Deno.env.get("PATH") ?? "/usr/bin:/bin"): string[] {
  return path.split(delimiter).filter(isAbsolute);
}

export function findOnPath(name: string, path?: string): string | undefined {
  return searchPath(path).values().map((folder) => programAt(join(folder, name))).find(Boolean);
}

/** Whether the machine's shell has a command of this name. cmd also looks in the current folder. */
export function shellKnows(name: string): boolean {
  if (IS_WINDOWS) return CMD_BUILT_INS.test(name) || !!(programAt(name) ?? findOnPath(name));
  const args = ["-c", 'command -v "$1"', "sh", name];
  return new Deno.Command("/bin/sh", { args }).outputSync().success;
}

/** A program of Windows itself, whatever PATH holds. */
export function windowsTool(name: string): string {
  return join(Deno.env.get("SystemRoot") ?? "C:\\Windows", "System32", `${name}.exe`);
}

/**
 * The first word of a command as the grader spells it, with `/`. On Windows, as in cmd, a bare name
 * can stand for a program in the current folder; one that ends in `.exe` may be yet to be built.
 */
export function spellProgram(word: string): string {
  if (!IS_WINDOWS || isAbsolute(word)) return word;
  if (isPath(word)) return word.replaceAll("\\", "/");
  return programAt(word) || (hasWindowsSuffix(word) && !findOnPath(word)) ? `./${word}` : word;
}
