// Unpacks a class that came as one archive. A fault in one student's file costs no one else.

import { dirname, join } from "node:path";
import { lstat, quietly, realPath } from "../../files/tree.ts";
import { Refusal } from "../../io/failure.ts";
import {
  ARCHIVE_LIMITS,
  ArchiveError,
  extractArchive,
  type Isolation,
  isTooLong,
  type Limits,
  OverLimitError,
  pathParts,
} from "./archives/mod.ts";
import { isClutter } from "./clutter.ts";

const CLASS_LIMITS: Limits = { bytes: 16 * 2 ** 30, entries: 1_000_000 };
/** A student's entry lies in at most this many folders of the download. */
export const MAX_WRAPPERS = 3;

/** A file that could not be taken out of the download. */
export interface Loss {
  name: string;
  fault: ArchiveError;
}

export interface Download {
  folder: string;
  /** By the path of each entry that may be a student's, the losses at it or below it. */
  losses: Map<string, Loss[]>;
}

export async function unpackDownload(path: string, isolation: Isolation): Promise<Download> {
  const folder = join(isolation.scratch, "download");
  const losses = new Map<string, Loss[]>();
  const standIns = new Map<string, boolean>();
  const lose = (name: string, fault: ArchiveError) => {
    const parts = pathParts(name).filter((part) => part !== "..");
    const loss = { name: parts.at(-1) ?? name, fault };
    for (let depth = 1; depth <= Math.min(parts.length, MAX_WRAPPERS + 1); depth++) {
      const owner = parts.slice(0, depth).join("/");
      if (isTooLong(owner) || owner.includes("\0")) {
        if (depth === 1) throw fault;
        break;
      }
      const entry = join(folder, owner);
      losses.get(entry)?.push(loss) ?? losses.set(entry, [loss]);
      if (depth < parts.length || depth === 1 || fault instanceof OverLimitError) {
        standIns.set(entry, depth < parts.length);
      }
    }
  };
  const tooLarge = new OverLimitError(`it is larger than ${ARCHIVE_LIMITS.bytes >> 20} MiB`);
  await extractArchive(path, folder, {
    ...isolation,
    limits: CLASS_LIMITS,
    skips({ name, size }) {
      if (pathParts(name).some(isClutter)) return true;
      if (size > ARCHIVE_LIMITS.bytes) lose(name, tooLarge);
      return size > ARCHIVE_LIMITS.bytes;
    },
    onFault: ({ name }, fault) => lose(name, fault),
  }).catch((error) => {
    if (!(error instanceof ArchiveError)) throw error;
    // The advice after the semicolon is for a student who made an archive.
    throw new Refusal(error.message.replace(/; [^;]*$/, ""));
  });
  // An empty file or folder stands in for a lost one, so that its student still gets a row.
  for (const [entry, isFolder] of standIns) {
    if (lstat(entry) || realPath(dirname(entry)) !== dirname(entry)) continue;
    quietly(() => isFolder ? Deno.mkdirSync(entry) : Deno.writeTextFileSync(entry, ""));
  }
  return { folder, losses };
}
