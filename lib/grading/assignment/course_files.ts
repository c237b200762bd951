// Reads the teacher's own files and folders whole, to be copied elsewhere.

import { basename, join } from "node:path";
import { realPath, stat } from "../../files/tree.ts";
import { Refusal } from "../../io/failure.ts";
import { ARCHIVE_LIMITS } from "../hand_ins/archives/mod.ts";
import type { ZipFile } from "../hand_ins/archives/zip_writer.ts";
import { isClutter } from "../hand_ins/clutter.ts";

/**
 * The files at or below `root`, by their paths from it, with `/`; a lone file has its own name.
 * Links are followed. The real paths in `except` are left out, as is clutter such as `.git`.
 */
export function courseFiles(root: string, except: readonly string[] = []): ZipFile[] {
  const room = { ...ARCHIVE_LIMITS };
  const below = (path: string, name: string, parents: readonly string[]): ZipFile[] => {
    const [real, info] = [realPath(path), stat(path)];
    if (!real || !info || parents.includes(real) || (name && except.includes(real))) return [];
    if (--room.entries < 0 || (room.bytes -= info.isFile ? info.size : 0) < 0) {
      const { bytes, entries } = ARCHIVE_LIMITS;
      throw new Refusal(`it holds more than ${bytes >> 20} MiB or ${entries} files`);
    }
    if (info.isDirectory) {
      const files = Array.from(Deno.readDirSync(path), (entry) => entry.name).sort()
        .filter((entry) => !isClutter(entry))
        .flatMap((entry) =>
          below(join(path, entry), name ? `${name}/${entry}` : entry, [...parents, real])
        );
      // A build may need an empty folder, which neither our zip nor git would keep.
      return files.length === 0 && name
        ? [{ path: `${name}/.gitkeep`, bytes: new Uint8Array() }]
        : files;
    }
    if (!info.isFile) return [];
    const executable = ((info.mode ?? 0) & 0o111) !== 0;
    return [{ path: name || basename(path), bytes: Deno.readFileSync(path), executable }];
  };
  Deno.statSync(root);
  return below(root, "", []);
}
