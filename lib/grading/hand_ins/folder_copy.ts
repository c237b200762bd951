// Copies a hand-in's folder, and lists folders whose names may be in an old code page.

import { join } from "node:path";
import { utf8OrLegacy } from "../../files/saved_text.ts";
import { lstat, quietly, stat } from "../../files/tree.ts";
import { someOf } from "../../text.ts";
import { ARCHIVE_LIMITS, isTooLong, OverLimitError } from "./archives/mod.ts";
import type { ClutterFilter } from "./clutter.ts";

export interface Listed extends Deno.DirEntry {
  path: string;
}

/** Deno cannot open a name that is not UTF-8, so the shell links to each from within `aliases`. */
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
    const { isFile = false, isDirectory = false } = stat(path) ?? {};
    listed.push({ name: utf8OrLegacy(bytes), path, isFile, isDirectory, isSymlink: false });
  }
  return listed;
}

/** The entries of a folder. `aliases` is a scratch folder. */
export function listFolder(folder: string, aliases: string): Listed[] {
  const all = Array.from(Deno.readDirSync(folder), (entry) => ({
    ...entry,
    path: join(folder, entry.name),
  }));
  const spelt = all.filter(({ name }) => !name.includes("\ufffd"));
  return spelt.length < all.length ? [...spelt, ...aliasOddNames(folder, aliases)] : all;
}

/** Whether the path can be read. A pipe or a device cannot, as opening one may wait for ever. */
export function canRead(path: string): boolean {
  const info = stat(path);
  if (!info?.isFile && !info?.isDirectory) return false;
  return quietly(() => (Deno.openSync(path).close(), true)) ?? false;
}

/** Copies files and folders into `root`, within an archive's limits and never through a link. */
export class FolderCopy {
  readonly #room = { ...ARCHIVE_LIMITS };
  readonly #unreadable: string[] = [];
  readonly #tooDeep: string[] = [];

  constructor(
    private readonly root: string,
    private readonly options: { aliases: string; hidden: readonly string[]; filter: ClutterFilter },
  ) {
    Deno.mkdirSync(root);
  }

  /** Copies what `path` leads to. With an empty `name`, a folder's entries go into the root. */
  async add(path: string, name: string): Promise<void> {
    const info = stat(path);
    if (info && !info.isFile && !info.isDirectory) return;
    const entries = info?.isDirectory
      ? quietly(() => listFolder(path, this.options.aliases))
      : undefined;
    if (!info || (info.isDirectory ? !entries : !canRead(path))) {
      return void this.#unreadable.push(name || "the folder");
    }
    this.#charge(info.isFile ? info.size : 0);
    const copy = join(this.root, name);
    if (info.isDirectory) Deno.mkdirSync(copy, { recursive: true });
    else {
      await Deno.copyFile(path, copy);
      Deno.chmodSync(copy, (info.mode ?? 0) & 0o111 ? 0o755 : 0o644);
      if (info.mtime) Deno.utimeSync(copy, info.mtime, info.mtime);
    }
    for (const entry of entries ?? []) await this.#addEntry(entry, join(name, entry.name));
  }

  /** Notes for the report, which name what could not be copied. */
  get notes(): string[] {
    const tops = [...new Set(this.#tooDeep.map((name) => name.split("/", 3).join("/")))];
    return [
      this.#unreadable.length > 0 &&
      `The copy leaves out ${someOf(this.#unreadable.sort())}, which cannot be read.`,
      tops.length > 0 && `The copy leaves out what lies too deep in ${someOf(tops.sort())}.`,
    ].filter((note) => note !== false);
  }

  async #addEntry(entry: Listed, name: string): Promise<void> {
    if (this.options.filter.drops(entry.name) || this.options.hidden.includes(entry.path)) return;
    if (isTooLong(name)) return void this.#tooDeep.push(name);
    // Two names can come out alike once they are decoded.
    if (lstat(join(this.root, name))) return;
    if (!entry.isSymlink) return await this.add(entry.path, name);
    this.#charge(0);
    quietly(() => Deno.symlinkSync(Deno.readLinkSync(entry.path), join(this.root, name)));
  }

  #charge(size: number): void {
    if (--this.#room.entries >= 0 && (this.#room.bytes -= size) >= 0) return;
    const { bytes, entries } = ARCHIVE_LIMITS;
    throw new OverLimitError(
      `the folder holds more than ${bytes >> 20} MiB or ${entries} files; hand in only the sources`,
    );
  }
}
