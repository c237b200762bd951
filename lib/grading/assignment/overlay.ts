// The staff's files, which are laid over each project before its build.

import { basename, dirname, extname, join, normalize } from "node:path";
import { equalBytes } from "../../bits/bytes.ts";
import { decodeSavedText } from "../../files/saved_text.ts";
import { lstat, namesIn, readStart, removeTree } from "../../files/tree.ts";
import { someOf } from "../../text.ts";
import type { ZipFile } from "../hand_ins/archives/zip_writer.ts";
import { mendWindowsText } from "../hand_ins/mends/saved_on_windows.ts";
import { type NamedPaths, pathsNamedIn } from "../hand_ins/named_paths.ts";
import { buildFileKind, isSource, MAX_TEXT_BYTES, natureOf, wordsIn } from "../hand_ins/sources.ts";
import { IS_WINDOWS } from "../running/platform.ts";
import type { Settings } from "./settings.ts";

/** How a source names the others that it uses, less the extension where that is its own. */
const USES: Record<string, RegExp> = {
  ".py": /^\s*(?:from|import)\s+(\w+)/gm,
  ".java": /\bnew\s+([A-Z]\w*)|\b([A-Z]\w*)\.\w+\(/g,
};
const INCLUDE = /^\s*#\s*include\s*"([^"\n]+)"/gm;

/** The sources that one of the staff's files expects to find beside it. */
function sourcesUsedBy({ path, bytes }: ZipFile): string[] {
  const text = bytes.length > MAX_TEXT_BYTES ? "" : decodeSavedText(bytes);
  const suffix = extname(path);
  const names = buildFileKind(basename(path))
    ? wordsIn(text).flatMap((word) => [".c", ".cpp"].map((end) => word.replace(/\.o$/, end)))
    : suffix in USES
    ? Array.from(text.matchAll(USES[suffix]), ([, first, second]) => (first ?? second) + suffix)
    : Array.from(text.matchAll(INCLUDE), ([, name]) => name);
  return names.filter(isSource).map((name) => normalize(join(dirname(path), name)))
    .filter((name) => !name.startsWith(".."));
}

/** What to look for in a hand-in, which need not hold what the overlay brings. */
export function pathsToFind({ invocations, build, overlay }: Settings): NamedPaths {
  const named = pathsNamedIn(Object.values(invocations).flatMap(({ words }) => words), build);
  if (!overlay) return named;
  const paths = overlay.map(({ path }) => path);
  const files = [...new Set([...named.files, ...overlay.flatMap(sourcesUsedBy)])];
  const bringsBuildFile = paths.some((path) => buildFileKind(basename(path)) === named.buildFile);
  return {
    ...named,
    files,
    ...bringsBuildFile && { buildFile: undefined, needsBuildFile: false },
  };
}

/** Makes the folders on the way to `path`, in place of any file or link that has their name. */
function clearWayTo(folder: string, path: string): void {
  for (const name of path.split("/").slice(0, -1)) {
    folder = join(folder, name);
    if (lstat(folder)?.isDirectory) continue;
    removeTree(folder);
    Deno.mkdirSync(folder);
  }
}

/** The project's files that would be used in place of this one: make prefers a GNUmakefile. */
function rivalsOf(target: string): string[] {
  const [folder, kind] = [dirname(target), buildFileKind(basename(target))];
  return kind?.name === "Makefile"
    ? namesIn(folder).filter((name) => buildFileKind(name) === kind).map((n) => join(folder, n))
    : lstat(target)
    ? [target]
    : [];
}

function hasSameText(path: string, bytes: Uint8Array): boolean {
  const own = readStart(path, 2 * bytes.length + 4);
  return !!own && (equalBytes(own, bytes) || decodeSavedText(own) === decodeSavedText(bytes));
}

/** Returns a note that names the project's own files that were replaced by different ones. */
export function layOver(folder: string, overlay: readonly ZipFile[]): string[] {
  const replaced = new Set<string>();
  for (const { path, bytes, executable } of overlay) {
    clearWayTo(folder, path);
    const target = join(folder, path);
    for (const rival of rivalsOf(target)) {
      if (!hasSameText(rival, bytes)) replaced.add(rival.slice(folder.length + 1));
      removeTree(rival);
    }
    Deno.writeFileSync(target, bytes, { createNew: true, mode: executable ? 0o755 : 0o644 });
    // A folder that has been through a zip file has lost its permissions.
    if (!executable && natureOf(target) && !IS_WINDOWS) Deno.chmodSync(target, 0o755);
  }
  mendWindowsText(folder);
  return replaced.size > 0 ? [`The course's own files replace ${someOf([...replaced])}.`] : [];
}
