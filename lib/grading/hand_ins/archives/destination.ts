// The only code that writes what an archive holds. No link exists until every file is written,
// so no path can lead out of the folder.

import { posix } from "node:path";
import { ArchiveError, type Entry, type Limits, quotedName, tooLarge, tooMany } from "./entry.ts";

const MAX_DEPTH = 64;
const MAX_PATH_BYTES = 800;
const MAX_NAME_BYTES = 255;
const MAX_LINK_CHAIN = 8;

function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}

/** Whether a relative path is so long or deep that tools could fail on it in a scratch folder. */
export function isTooLong(path: string): boolean {
  const parts = path.split("/");
  return parts.length > MAX_DEPTH || byteLength(path) > MAX_PATH_BYTES ||
    parts.some((part) => byteLength(part) > MAX_NAME_BYTES);
}

/** The names on an entry's path. Windows programs may have written backslashes between them. */
export function pathParts(name: string): string[] {
  return name.split(/[/\\]/).filter((part) => part !== "" && part !== ".");
}

/** The entry's path from the root, which itself is ".". */
function safePath({ name, kind }: Entry): string {
  const refuse = (why: string) => new ArchiveError(`the path ${quotedName(name)} ${why}`);
  const parts = pathParts(name);
  if (parts.length === 0 && kind === "folder") return ".";
  if (/^([a-z]:)?[/\\]/i.test(name) || parts.includes("..")) {
    throw refuse("leads outside the archive; make the archive from inside your folder");
  }
  const path = parts.join("/");
  if (path === "" || path.includes("\0")) throw refuse("cannot name a file");
  if (isTooLong(path)) throw refuse("is too long");
  return path;
}

export class Destination {
  #root: string;
  #limits: Limits;
  #folders = new Set(["."]);
  #files = new Map<string, { size: number; modified: Date }>();
  /** From each link's path to its target's, both from the root. */
  #links = new Map<string, string>();
  #bytes = 0;
  #entries = 0;

  constructor(root: string, limits: Limits) {
    this.#root = root;
    this.#limits = limits;
  }

  /** Whether a limit has been passed. */
  get isFull(): boolean {
    return this.#bytes > this.#limits.bytes || this.#entries > this.#limits.entries;
  }

  async add(entry: Entry): Promise<void> {
    const path = safePath(entry);
    try {
      if (entry.kind === "folder") return this.#makeFolder(path);
      this.#charge(entry.size);
      if (entry.kind === "special") return;
      this.#makeFolder(posix.dirname(path));
      if (entry.kind === "file") return await this.#writeFile(path, entry);
      const from = entry.kind === "symlink" ? posix.dirname(path) : ".";
      const target = entry.target ?? "";
      if (posix.isAbsolute(target) || target.length > MAX_PATH_BYTES) return;
      this.#links.set(path, posix.join(from, target, "."));
    } catch (error) {
      const { AlreadyExists, IsADirectory, NotADirectory } = Deno.errors;
      if (![AlreadyExists, IsADirectory, NotADirectory].some((kind) => error instanceof kind)) {
        throw error;
      }
      throw new ArchiveError(`the path ${quotedName(path)} uses one name for a file and a folder`);
    }
  }

  /** A link to a file becomes a copy. One to anything outside the archive is left out. */
  async makeLinks(): Promise<void> {
    for (let [path, target] of this.#links) {
      for (let hop = 0; hop < MAX_LINK_CHAIN; hop++) target = this.#links.get(target) ?? target;
      if (await Deno.lstat(this.#onDisk(path)).catch(() => undefined)) continue;
      const file = this.#files.get(target);
      if (file) {
        this.#charge(file.size, 0);
        await Deno.copyFile(this.#onDisk(target), this.#onDisk(path));
        await Deno.utime(this.#onDisk(path), file.modified, file.modified);
      } else if (this.#folders.has(target) && target !== "." && !path.startsWith(`${target}/`)) {
        await Deno.symlink(posix.relative(`/${path}/..`, `/${target}`), this.#onDisk(path));
      }
    }
  }

  #onDisk(path: string): string {
    return `${this.#root}/${path}`;
  }

  #charge(bytes: number, entries = 1): void {
    if ((this.#bytes += bytes) > this.#limits.bytes) throw tooLarge(this.#limits);
    if ((this.#entries += entries) > this.#limits.entries) throw tooMany(this.#limits);
  }

  #makeFolder(path: string): void {
    if (this.#folders.has(path)) return;
    this.#makeFolder(posix.dirname(path));
    this.#charge(0);
    Deno.mkdirSync(this.#onDisk(path), { recursive: true });
    this.#folders.add(path);
  }

  async #writeFile(path: string, entry: Entry): Promise<void> {
    const file = await Deno.open(this.#onDisk(path), { write: true, create: true, truncate: true });
    try {
      let executable = entry.mode === undefined ? undefined : (entry.mode & 0o111) !== 0;
      for await (const chunk of entry.content()) {
        // Windows keeps no executable bit, so there a script's "#!" stands for it.
        executable ??= chunk[0] === 0x23 && chunk[1] === 0x21;
        for (let at = 0; at < chunk.length;) at += file.writeSync(chunk.subarray(at));
      }
      // make compares these times, and complains of any in the future.
      const modified = new Date(Math.max(0, Math.min(+entry.modified || 0, Date.now())));
      file.utimeSync(modified, modified);
      Deno.chmodSync(this.#onDisk(path), executable ? 0o755 : 0o644);
      this.#files.set(path, { size: entry.size, modified });
    } finally {
      file.close();
    }
  }
}
