// Copies a hand-in into a scratch area, and unpacks the archives in which its project may lie.

import { basename, join } from "node:path";
import { amountWithin, lstat, removeTree, stat } from "../../files/tree.ts";
import { someOf } from "../../text.ts";
import {
  ARCHIVE_LIMITS,
  ArchiveError,
  extractArchive,
  isMeantAsArchive,
  type Isolation,
  OverLimitError,
  pathParts,
} from "./archives/mod.ts";
import { ClutterFilter } from "./clutter.ts";
import { canRead, FolderCopy } from "./folder_copy.ts";
import { byName, type HandIn, type Upload } from "./hand_in.ts";
import { dropBuildRecords } from "./mends/stale_files.ts";
import type { NamedPaths } from "./named_paths.ts";
import { restoreNames } from "./own_names.ts";
import { type Candidate, candidatesIn, type FileTree, isConvincing, ranked } from "./project.ts";
import { filesIn } from "./sources.ts";

const MAX_ARCHIVES = 16;
const MAX_NESTING = 3;

export interface Gathering extends Isolation {
  hidden: readonly string[];
  named: NamedPaths;
}

export interface Gathered {
  /** The likeliest first. */
  candidates: Candidate[];
  notes: string[];
  /** Why the first archive that could not be unpacked could not. */
  fault?: Error;
}

/** Fills the new folder `root`, and returns notes. */
type Filler = (root: string, filter: ClutterFilter) => Promise<string[]>;

/** Fills `root`. If the hand-in is over a limit, it tries again without `node_modules` and such. */
async function fill(root: string, filler: Filler, dropsBulk = false): Promise<string[]> {
  const filter = new ClutterFilter(dropsBulk);
  try {
    const notes = await filler(root, filter);
    if (filter.dropped.length > 0) notes.push(`The copy leaves out ${someOf(filter.dropped)}.`);
    return [...notes, ...dropBuildRecords(root)];
  } catch (error) {
    removeTree(root);
    if (dropsBulk || !(error instanceof OverLimitError)) throw error;
    return await fill(root, filler, true);
  }
}

function fromArchive(path: string, isolation: Isolation): Filler {
  return async (root, filter) => {
    await extractArchive(path, root, {
      ...isolation,
      skips: ({ name }) => pathParts(name).some((part) => filter.drops(part)),
    });
    return [];
  };
}

function fromUploads(uploads: readonly Upload[], { scratch, hidden }: Gathering): Filler {
  return async (root, filter) => {
    const copy = new FolderCopy(root, { aliases: scratch, hidden, filter });
    for (const [order, { path, name, serial }] of uploads.entries()) {
      if (name && lstat(join(root, name))) continue;
      await copy.add(path, name);
      // Archives are tried in order of their times, and a site's numbers give the true order.
      if (serial && lstat(join(root, name))?.isFile) {
        Deno.utimeSync(join(root, name), 0, order);
      }
    }
    return copy.notes;
  };
}

/** The archives in a tree, the newest first. */
function archivesIn({ root, label }: FileTree): { path: string; label: string }[] {
  const timeOf = (path: string) => lstat(path)?.mtime?.getTime() ?? 0;
  return filesIn(root).map((file) => ({ path: join(root, file), label: join(label, file) }))
    .filter(({ path }) => isMeantAsArchive(path))
    .sort((a, b) => timeOf(b.path) - timeOf(a.path) || byName(b.label, a.label));
}

/** Throws an ArchiveError where the hand-in itself is at fault. */
export async function gather(handIn: HandIn, gathering: Gathering): Promise<Gathered> {
  const { path } = handIn;
  const { scratch, named } = gathering;
  const isOneFile = !handIn.uploads && !stat(path)?.isDirectory;
  if (!handIn.uploads && !canRead(path)) {
    throw new ArchiveError(`${basename(path)} cannot be read; check its permissions or its link`);
  }
  const { uploads, notes } = restoreNames(handIn.uploads ?? [{ path, name: "" }], named);
  const trees: FileTree[] = [{ root: join(scratch, "0"), label: "" }];
  const filler = isOneFile ? fromArchive(path, gathering) : fromUploads(uploads, gathering);
  notes.push(...await fill(trees[0].root, filler));

  let candidates = candidatesIn(trees[0], named);
  let fault: Error | undefined;
  let [searched, tried] = [0, 0];
  for (let nesting = 0; nesting < MAX_NESTING; nesting++) {
    if (candidates.some((each) => isConvincing(each, named))) break;
    const archives = trees.slice(searched).flatMap(archivesIn);
    searched = trees.length;
    for (const { path, label } of archives) {
      const { bytes, entries } = ARCHIVE_LIMITS;
      if (tried === MAX_ARCHIVES) break;
      if (!amountWithin(scratch, { bytes: 2 * bytes, entries: 2 * entries })) break;
      const tree = { root: join(scratch, String(++tried)), label };
      try {
        notes.push(...await fill(tree.root, fromArchive(path, gathering)));
      } catch (error) {
        // A missing tool is not the student's fault, so it must not end in a mark from other files.
        if (!(error instanceof ArchiveError)) throw error;
        fault ??= new ArchiveError(`${label}: ${error.message}`);
        notes.push(`Cannot unpack ${label}: ${error.message}.`);
        continue;
      }
      trees.push(tree);
      candidates = candidates.concat(candidatesIn(tree, named));
    }
  }
  return { candidates: ranked(candidates, trees), notes, fault };
}
