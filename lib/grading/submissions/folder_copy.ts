// Copies a submission's folder, and lists folders whose names may be in an old code page.

import { join } from "node:path";
import { ARCHIVE_LIMITS, ArchiveError } from "../archives/mod.ts";
import { utf8OrLegacy } from "../saved_text.ts";

const CLUTTER = /^(__MACOSX|\.DS_Store|\._.*|Thumbs\.db|desktop\.ini|\.git)$/s;

export interface Listed extends Deno.DirEntry {
  path: string;
}

/** What an operating system or version control leaves among the real files. */
export function isClutter(name: string): boolean {
  return CLUTTER.test(name);
}

/** Deno cannot open a name that is not UTF-8, so the shell makes it a numbered link in `aliases`. */
function aliasOddNames(folder: string, aliases: string): Listed[] {
  const links = Deno.makeTempDirSync({ dir: aliases });
  const script = `n=0; for f in "$1"/*; do case \${f##*/} in *[!\\ -~]*)
    [ -L "$f" ] || { ln -s "$f" "$2/$n"; printf '%s\\0' "\${f##*/}"; n=$((n + 1)); }; esac; done`;
  const args = ["-c", script, "sh", folder, links];
  const { stdout } = new Deno.Command("/bin/sh", { args, env: { LC_ALL: "C" } }).outputSync();
  const listed: Listed[] = [];
  for (let start = 0, n = 0, end; (end = stdout.indexOf(0, start)) >= 0; start = end + 1, n++) {
    const bytes = stdout.subarray(start, end);
    if (!new TextDecoder().decode(bytes).includes("\ufffd")) continue;
    const path = join(links, String(n));
    const { isFile, isDirectory } = Deno.statSync(path);
    listed.push({ name: utf8OrLegacy(bytes), path, isFile, isDirectory, isSymlink: false });
  }
  return listed;
}

/** The entries of a folder, less clutter. `aliases` is a scratch folder. */
export function listFolder(folder: string, aliases: string): Listed[] {
  const all = Array.from(Deno.readDirSync(folder), (entry) => ({
    ...entry,
    path: join(folder, entry.name),
  }));
  const spelt = all.filter(({ name }) => !name.includes("\ufffd"));
  const odd = spelt.length < all.length ? aliasOddNames(folder, aliases) : [];
  return [...spelt, ...odd].filter(({ name }) => !isClutter(name));
}

/** Copies within an archive's limits, never through a link, and leaves out the paths `hidden`. */
export async function copyFolder(
  from: string,
  to: string,
  options: { aliases: string; hidden: readonly string[] },
  room = { ...ARCHIVE_LIMITS },
): Promise<void> {
  Deno.mkdirSync(to, { recursive: true });
  for (const { name, path, isDirectory, isFile, isSymlink } of listFolder(from, options.aliases)) {
    if (options.hidden.includes(path)) continue;
    const info = isFile ? Deno.statSync(path) : undefined;
    room.bytes -= info?.size ?? 0;
    if (--room.entries < 0 || room.bytes < 0) {
      const { bytes, entries } = ARCHIVE_LIMITS;
      throw new ArchiveError(`the folder holds more than ${bytes >> 20} MiB or ${entries} files`);
    }
    const copy = join(to, name);
    if (isDirectory) await copyFolder(path, copy, options, room);
    else if (isSymlink) Deno.symlinkSync(Deno.readLinkSync(path), copy);
    else if (info) {
      await Deno.copyFile(path, copy);
      Deno.chmodSync(copy, (info.mode ?? 0) & 0o111 ? 0o755 : 0o644);
    }
  }
}
