// Finds the submissions in a class's folder.

import { archiveStem, isArchive } from "../archives/mod.ts";
import { realPath, stat } from "../running/files.ts";
import { listFolder } from "./folder_copy.ts";

export interface Submission {
  name: string;
  /** Of a folder or an archive. */
  path: string;
  /** Whether it is run where it lies, with no copy and no build. */
  inPlace?: boolean;
}

const ORDER = new Intl.Collator("en", { numeric: true });

/** The submissions in order of name, and the names of what else lies among them. */
export function readRoster(
  folder: string,
  aliases: string,
  hidden: readonly string[],
): { submissions: Submission[]; strays: string[] } {
  const entries = listFolder(folder, aliases)
    .filter(({ name, path }) => !name.startsWith(".") && !hidden.includes(realPath(path) ?? path))
    .map(({ name, path }) => {
      const info = stat(path);
      const stem = info?.isDirectory ? name : info?.isFile && isArchive(name) && archiveStem(name);
      return { name, path, stem: stem ? stem.normalize() : undefined };
    });
  const byStem = Map.groupBy(entries, ({ stem }) => stem);
  const submissions = entries.filter(({ stem }) => stem).map(({ name, path, stem }) => ({
    name: byStem.get(stem)!.length > 1 ? name : stem!,
    path,
  }));
  return {
    submissions: submissions.sort((a, b) =>
      ORDER.compare(a.name, b.name) || (a.name < b.name ? -1 : 1)
    ),
    strays: (byStem.get(undefined) ?? []).map(({ name }) => name).sort(),
  };
}
