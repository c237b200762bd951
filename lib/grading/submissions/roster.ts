// Finds the submissions in a class's folder.

import { attempt, Failure } from "../../io/failure.ts";
import type { User } from "../running/user.ts";
import { archiveStem, isArchive } from "../archives/mod.ts";
import { realPath, stat } from "../running/files.ts";
import { listFolder } from "./folder_copy.ts";

export interface Submission {
  name: string;
  id?: string;
  late?: true;
  /** Of a folder or an archive. */
  path: string;
  /** Whether it is run where it lies, with no copy and no build. */
  inPlace?: boolean;
}

const ORDER = new Intl.Collator("en", { numeric: true });

/** The submissions in order of name, and the names of what else lies among them. */
function listClass(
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

export interface RosterOptions {
  /** A scratch folder that lasts until grading ends. */
  scratch: string;
  /** The teacher's own files, which are no submissions even where they lie among them. */
  hidden: readonly string[];
  isSandboxed: boolean;
  user?: User;
  warn(text: string): void;
}

/** The submissions of the class at `path`, in order of name. */
export async function readRoster(
  path: string,
  { scratch, hidden, warn }: RosterOptions,
): Promise<Submission[]> {
  const ours = hidden.flatMap((secret) => realPath(secret) ?? []);
  const { submissions, strays } = await attempt(
    `read ${path}`,
    () => listClass(path, scratch, ours),
  );
  if (submissions.length === 0) {
    throw new Failure(`Cannot grade ${path}: it holds no folder, .zip or .tar.gz`);
  }
  for (const stray of strays) warn(`skipped ${stray}: it is no folder, .zip or .tar.gz`);
  return submissions;
}
