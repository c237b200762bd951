import { Refusal } from "./failure.ts";
import { type FileStatus, unlessMissing } from "./file_status.ts";
import { onInterrupt } from "./interrupt.ts";

/** What a finished file takes from another. */
export type Attributes = Partial<Pick<FileStatus, "mode" | "gid" | "atime" | "mtime">>;

export function alreadyExists(): Refusal {
  return new Refusal("it already exists; use -f to replace it");
}

function folderOf(path: string): string {
  return path.replace(Deno.build.os === "windows" ? /[^/\\]*$/ : /[^/]*$/, "");
}

/** Where a chain of symbolic links ends, even if nothing is there yet. */
function linkTarget(path: string): string {
  while (unlessMissing(() => Deno.lstatSync(path))?.isSymlink) {
    const target = Deno.readLinkSync(path);
    path = /^(\/|[A-Za-z]:\\)/.test(target) ? target : folderOf(path) + target;
  }
  return path;
}

/** Whether the work succeeded. Some file systems keep no owners, modes, times or hard links. */
function succeeds(work: () => void): boolean {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}

/** A file that appears whole, by a rename, or not at all. */
export class AtomicFile {
  readonly file: Deno.FsFile;
  readonly #path: string;
  readonly #temporary: string;
  readonly #withdraw: () => void;

  /** Until it is committed, the file has `mode` less the umask. `path` must not be a link loop. */
  constructor(path: string, mode: number) {
    this.#path = linkTarget(path);
    this.#temporary = `${folderOf(this.#path)}.huffma-${crypto.randomUUID().slice(0, 13)}.tmp`;
    this.#withdraw = onInterrupt(() => this.#removeTemporary());
    this.file = Deno.openSync(this.#temporary, { write: true, createNew: true, mode });
  }

  commit(replace: boolean, attributes: Attributes): void {
    this.#take(attributes);
    // Unlike a rename, a link fails if the name has been taken while we worked.
    if (!replace && succeeds(() => Deno.linkSync(this.#temporary, this.#path))) return;
    if (!replace && unlessMissing(() => Deno.lstatSync(this.#path))) throw alreadyExists();
    Deno.renameSync(this.#temporary, this.#path);
  }

  /** Call it whether or not the file was committed. */
  close(): void {
    this.file.close();
    this.#removeTemporary();
    this.#withdraw();
  }

  #removeTemporary(): void {
    unlessMissing(() => Deno.removeSync(this.#temporary));
  }

  #take({ mode, gid, atime, mtime }: Attributes): void {
    if (mtime) succeeds(() => this.file.utimeSync(atime ?? mtime, mtime));
    if (typeof mode !== "number") return;
    const hasGroup = typeof gid !== "number" || gid === this.file.statSync().gid ||
      succeeds(() => Deno.chownSync(this.#temporary, null, gid));
    // Under another group, people get only what both the group and the others had.
    const shared = mode >> 3 & mode & 7;
    const permissions = hasGroup ? mode & 0o777 : mode & 0o700 | shared << 3 | shared;
    succeeds(() => Deno.chmodSync(this.#temporary, permissions));
  }
}
