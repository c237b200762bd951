// The folder that a run starts in: it looks like the program's own, but writes to it do not last.

import { join } from "node:path";
import {
  type Amount,
  amountWithin,
  isWithin,
  lstat,
  namesIn,
  quietly,
  realPath,
  removeTree,
  walk,
} from "../../files/tree.ts";
import { IS_WINDOWS } from "./platform.ts";
import { handOver, type User } from "./user.ts";

/** As much as this is copied, so that a program can overwrite it. The rest is linked. */
const COPY_LIMIT = { bytes: 4 << 20, entries: 128 };
const MAX_LINKS = 5000;
/** On Windows an ordinary user may make no link, so this much of the rest is copied too. */
const UNLINKED_LIMIT = { bytes: 128 << 20, entries: 1000 };
/** Each folder is given this old date. Adding an entry changes the date, so we can notice it. */
const LONG_AGO = new Date("2000-01-01T00:00:00Z");

/** Copies a file or folder if it fits in `room`, and takes its amount from that. */
function copyWithin(from: string, to: string, room: Amount): boolean {
  const amount = amountWithin(from, room);
  if (!amount) return false;
  try {
    for (const [path, info] of walk(from)) {
      const copy = to + path.slice(from.length);
      if (info.isDirectory) Deno.mkdirSync(copy);
      else if (info.isFile) Deno.copyFileSync(path, copy);
      else if (info.isSymlink) Deno.symlinkSync(path, copy);
    }
  } catch {
    removeTree(to);
    return false;
  }
  room.bytes -= amount.bytes;
  room.entries -= amount.entries;
  return true;
}

export class WorkingFolder {
  /** The state of each entry when the folder was last renewed, by path. */
  #states = new Map<string, string>();

  constructor(
    readonly path: string,
    private readonly source: string,
    private readonly options: { hidden: readonly string[]; user?: User },
  ) {}

  #currentStates(): Map<string, string> {
    const entries = walk(this.path).take(2 * (COPY_LIMIT.entries + MAX_LINKS));
    return new Map(entries.map(([path, { size, mode, mtime, ctime }]) => [
      path,
      [size, mode, mtime?.getTime(), ctime?.getTime()].join(),
    ]));
  }

  /** The paths that have been made or changed since the folder was renewed. */
  changedPaths(): string[] {
    return [...this.#currentStates()].filter(([path, state]) => this.#states.get(path) !== state)
      .map(([path]) => path);
  }

  /** Whether no run has changed anything. A removed file shows as a change to its folder. */
  get isFresh(): boolean {
    return this.#states.size > 0 && !!lstat(this.path) && this.changedPaths().length === 0;
  }

  renew(): void {
    const { hidden, user } = this.options;
    removeTree(this.path);
    // Windows keeps a folder in which a process still runs.
    Deno.mkdirSync(this.path, { recursive: IS_WINDOWS });
    const [room, unlinkedRoom] = [{ ...COPY_LIMIT }, { ...UNLINKED_LIMIT }];
    const source = realPath(this.source) ?? this.source;
    for (const name of namesIn(source).slice(0, MAX_LINKS)) {
      const [from, to] = [join(source, name), join(this.path, name)];
      if (hidden.includes(from)) continue;
      const mustLink = name === ".git" ||
        hidden.some((path) => isWithin(path, from));
      if (!mustLink && copyWithin(from, to, room)) continue;
      // This fails for the second of two names that are not UTF-8, if Deno spells them alike.
      if (!IS_WINDOWS) quietly(() => Deno.symlinkSync(from, to));
      else if (name !== ".git") copyWithin(from, to, unlinkedRoom);
    }
    for (const [path, info] of walk(this.path)) {
      if (!info.isSymlink) quietly(() => Deno.utimeSync(path, LONG_AGO, LONG_AGO));
    }
    handOver(this.path, user);
    this.#states = this.#currentStates();
  }
}
