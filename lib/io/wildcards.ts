// Expands * and ? in a path, for Windows, whose shells leave that to each program.

import { unlessMissing } from "./file_status.ts";

/** A drive such as `C:`, after `\\?\` if there is one: that `?` is no wildcard. */
const DRIVE = /^(\\\\\?\\)?([a-z]:)?/i;

export function hasWildcards(path: string): boolean {
  return /[*?]/.test(path.replace(DRIVE, ""));
}

/** As in cmd, case does not matter, and `*.*` also matches a name that has no dot. */
function matcherOf(pattern: string): RegExp {
  const source = pattern.replace(/\*+(\.\*+$)?|[?\\^$.+()[\]{}|]/g, (sign) => {
    return sign.startsWith("*") ? ".*" : sign === "?" ? "." : `\\${sign}`;
  });
  return new RegExp(`^${source}$`, "isu");
}

function statusOf(path: string): Deno.FileInfo | undefined {
  try {
    return unlessMissing(() => Deno.statSync(path));
  } catch (error) {
    if (error instanceof Deno.errors.NotADirectory) return undefined;
    throw error;
  }
}

/** `folder` is empty, a drive, or ends in a slash. */
function namesIn(folder: string): string[] {
  const path = /[\\/]$/.test(folder) ? folder : `${folder}.`;
  if (!statusOf(path)?.isDirectory) return [];
  return Array.from(Deno.readDirSync(path), ({ name }) => name).sort();
}

/** The paths that match and exist, in order. Any part of `pattern` may have wildcards. */
export function expandWildcards(pattern: string): string[] {
  const [drive] = pattern.match(DRIVE)!;
  let paths = [drive];
  for (const part of pattern.slice(drive.length).split(/([\\/])/)) {
    if (!/[*?]/.test(part)) {
      paths = paths.map((path) => path + part);
      continue;
    }
    const matcher = matcherOf(part);
    paths = paths.flatMap((folder) =>
      namesIn(folder).filter((name) => matcher.test(name)).map((name) => folder + name)
    );
  }
  // A file named `-` must not be taken for stdin.
  return paths.filter(statusOf).map((path) => path === "-" ? "./-" : path);
}
