// The folder that a run starts in: it looks like the program's own, but writes to it do not last.

import { join } from "node:path";
import { amountWithin, isWithin, namesIn, realPath, removeTree, walk } from "./files.ts";
import { handOver, type User } from "./user.ts";

/** As much as this is copied, so that a program can overwrite it. The rest is linked. */
const COPY_LIMIT = { bytes: 4 << 20, entries: 128 };
const MAX_LINKS = 5000;
/** A folder's time is set back to this, so that any entry added to it shows. */
const UNTOUCHED = new Date("2000-01-01T00:00:00Z");

export class WorkingFolder {
  #fingerprint: string | undefined;

  constructor(
    readonly path: string,
    private readonly source: string,
    private readonly options: { hidden: readonly string[]; user?: User },
  ) {}

  #takeFingerprint(): string {
    const entries = walk(this.path).take(COPY_LIMIT.entries + MAX_LINKS + 2);
    return entries.map(([path, { size, mode, mtime, ctime }]) =>
      [path, size, mode, mtime?.getTime(), ctime?.getTime()].join()
    ).toArray().join();
  }

  get isFresh(): boolean {
    return this.#fingerprint === this.#takeFingerprint();
  }

  #copy(from: string, to: string): void {
    for (const [path, info] of walk(from)) {
      const copy = to + path.slice(from.length);
      if (info.isDirectory) Deno.mkdirSync(copy);
      else if (info.isFile) Deno.copyFileSync(path, copy);
      else if (info.isSymlink) Deno.symlinkSync(path, copy);
    }
  }

  renew(): void {
    const { hidden, user } = this.options;
    removeTree(this.path);
    Deno.mkdirSync(this.path);
    const room = { ...COPY_LIMIT };
    const source = realPath(this.source) ?? this.source;
    for (const name of namesIn(source).slice(0, MAX_LINKS)) {
      const [from, to] = [join(source, name), join(this.path, name)];
      if (hidden.includes(from)) continue;
      const mustLink = name === ".git" ||
        hidden.some((path) => isWithin(path, from));
      const amount = mustLink ? undefined : amountWithin(from, room);
      try {
        if (amount) {
          this.#copy(from, to);
          room.bytes -= amount.bytes;
          room.entries -= amount.entries;
          continue;
        }
      } catch {
        removeTree(to);
      }
      // Names that are not UTF-8 can come out alike.
      if (!name.includes("\ufffd")) Deno.symlinkSync(from, to);
    }
    for (const [path, info] of walk(this.path)) {
      if (!info.isSymlink) Deno.utimeSync(path, UNTOUCHED, UNTOUCHED);
    }
    handOver(this.path, user);
    this.#fingerprint = this.#takeFingerprint();
  }
}
