// Builds a submission a second time, from a clean copy and through the compiler wrappers.

import { basename, join, normalize } from "node:path";
import { lstat, quietly, readStart, removeTree, walk } from "../../files/tree.ts";
import type { Settings } from "../assignment/settings.ts";
import { IS_WINDOWS } from "../running/platform.ts";
import type { Program, Run } from "../running/program.ts";
import { handOver } from "../running/user.ts";
import { withBareCompilers, type Wrapping, writeCompilers } from "./compilers.ts";
import { programsOf } from "./programs.ts";

/** A compiler needs more than the program that it makes. */
const LEAST_BUILD_MEMORY = 2 ** 30;
const C_SOURCE = /\.(c|cc|cp|cpp|cxx|c\+\+)$/i;
const BUILD_SCRIPT = /^(gnu)?makefile|\.(mk|sh)$/i;
const MAX_SCRIPT_BYTES = 1 << 20;

export type BuildSettings = Pick<
  Settings,
  "build" | "buildTimeout" | "memoryLimit" | "lenient" | "invocations"
>;

export function buildMemory({ memoryLimit }: BuildSettings): number {
  return Math.max(LEAST_BUILD_MEMORY, memoryLimit);
}

/** With -k, `make` goes on past a target that fails, such as one whose file was not handed in. */
export function goingOn(command: string): string {
  return IS_WINDOWS
    ? `set "MAKEFLAGS=-k" && ${command}`
    : `export MAKEFLAGS="-k $MAKEFLAGS"\n${command}`;
}

/** Where a C or C++ submission is kept as it was before its build. No program can write there. */
export function unbuiltFolder({ area }: Program): string {
  return join(area, "unbuilt");
}

/** Keeps modification times, by which `make` decides what to build. Follows no link. */
async function copyTree(from: string, to: string): Promise<boolean> {
  const args = ["-c", 'PATH=/usr/bin:/bin:$PATH; exec cp -pRP -- "$1" "$2"', "sh", from, to];
  return (await new Deno.Command("/bin/sh", { args, stderr: "null" }).output()).success;
}

/**
 * Fills `unbuiltFolder`. Returns false if the submission has no C or C++, or cannot be copied; and
 * on Windows, which cannot run the wrappers, as they are shell scripts.
 */
export async function keepUnbuilt(program: Program): Promise<boolean> {
  if (IS_WINDOWS) return false;
  if (!walk(program.folder).some(([path]) => C_SOURCE.test(path))) return false;
  if (await copyTree(program.folder, unbuiltFolder(program))) return true;
  removeTree(unbuiltFolder(program));
  return false;
}

function shortenCompilerPaths(folder: string): void {
  for (const [path, { isFile, size }] of walk(folder)) {
    if (!isFile || size > MAX_SCRIPT_BYTES || !BUILD_SCRIPT.test(basename(path))) continue;
    // One character for each byte, so that a file in any encoding keeps its other bytes.
    const text = Array.from(readStart(path, size) ?? [], (byte) => String.fromCharCode(byte)).join(
      "",
    );
    const shortened = withBareCompilers(text);
    if (shortened === text) continue;
    quietly(() => Deno.writeFileSync(path, Uint8Array.from(shortened, (c) => c.charCodeAt(0))));
  }
}

export interface Rebuild {
  /** The `unbuiltFolder` to start from. */
  source: string;
  wrapping: Wrapping;
  seconds: number;
}

/** Replaces the folder of `program` by a copy of `source`, and builds that. */
export async function rebuild(
  program: Program,
  settings: BuildSettings,
  { source, wrapping, seconds }: Rebuild,
): Promise<Run & { log: string }> {
  const { area, folder, confinement } = program;
  removeTree(folder);
  if (lstat(folder) || !await copyTree(source, folder)) {
    return { exitCode: 1, stderr: "", log: "", seconds: 0 };
  }
  shortenCompilerPaths(folder);
  handOver(folder, confinement.user);
  const compilers = join(area, "compilers");
  // A Makefile may call a program by its path, or by its name where `make` runs in its folder.
  const targets = programsOf(settings.invocations)
    .flatMap(([, name]) => name ? [normalize(name), basename(name)] : []);
  writeCompilers(compilers, wrapping, [...new Set(targets)]);
  const command = goingOn(withBareCompilers(settings.build!));
  return await program.build(command, seconds, buildMemory(settings), compilers);
}
