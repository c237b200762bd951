// Gives uploads their own names back. Canvas stores a second `main.c` as `main-1.c`, but a student
// may also call a file `test-1.txt`, so the other files are searched for each spelling.

import { basename, extname } from "node:path";
import { realPath } from "../../files/tree.ts";
import { someOf } from "../../text.ts";
import { isMeantAsArchive } from "./archives/mod.ts";
import type { Upload } from "./hand_in.ts";
import type { NamedPaths } from "./named_paths.ts";
import { buildFileKind, isSource, textOf } from "./sources.ts";

/** Canvas's number, or after eight uploads its UUID, before the last suffix or before them all. */
const ADDED = /(?<=.)-(\d+|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})(?=(\.[a-z\d]+)*$)/i;

function stemOf(name: string): string {
  return name.slice(0, name.length - extname(name).length);
}

/** The names of files that the commands and the uploaded code use, whole and without suffix. */
function namesUsed(uploads: readonly Upload[], named: NamedPaths): Set<string> {
  const code = uploads.filter(({ name }) => {
    const plain = name.replace(ADDED, "");
    return isSource(plain) || buildFileKind(plain);
  }).map(({ path }) =>
    // A comment often gives the name of the file that it is in.
    textOf(realPath(path) ?? path).replace(/^[ \t]*(\/\/|\/?\*|#(?!\s*include)).*/gm, "")
  );
  const words = [...named.files, ...code].flatMap((text) =>
    text.match(/[\p{L}\p{N}_.+-]+/gu) ?? []
  );
  return new Set(words.flatMap((word) => [word, stemOf(word)]));
}

/** Of two uploads that have one name, the later is kept. The result has the earliest first. */
export function restoreNames(
  uploads: readonly Upload[],
  named: NamedPaths,
): { uploads: Upload[]; notes: string[] } {
  const isNumbered = ({ name, serial }: Upload) => serial !== undefined && ADDED.test(name);
  const used = uploads.some(isNumbered) ? namesUsed(uploads, named) : new Set();
  const plainName = (upload: Upload) =>
    isNumbered(upload) && !used.has(stemOf(upload.name))
      ? upload.name.replace(ADDED, "")
      : upload.name;
  const inOrder = uploads.toSorted((a, b) => (a.serial ?? 0) - (b.serial ?? 0));
  const [kept, renamed, earlier]: [Upload[], string[], string[]] = [[], [], []];
  for (const [name, alike] of Map.groupBy(inOrder, plainName)) {
    const latest = alike.at(-1)!;
    // Where nothing speaks of `part.c`, `part-1.c` and `part-2.c` are two files.
    const areVersions = alike.length === 1 || alike.some((upload) => upload.name === name) ||
      used.has(stemOf(name)) || buildFileKind(name) || isMeantAsArchive(latest.path, name);
    if (!areVersions || (name === "" && latest.serial === undefined)) {
      kept.push(...alike);
      continue;
    }
    kept.push({ ...latest, name });
    if (latest.name !== name) renamed.push(`${latest.name} as ${name}`);
    earlier.push(...alike.slice(0, -1).map((upload) => upload.name || basename(upload.path)));
  }
  const notes = [];
  if (renamed.length) {
    notes.push(`The site numbered some uploads; the copy has ${someOf(renamed)}.`);
  }
  if (earlier.length) notes.push(`The copy leaves out ${someOf(earlier)}, for a later upload.`);
  return { uploads: kept.sort((a, b) => (a.serial ?? 0) - (b.serial ?? 0)), notes };
}
