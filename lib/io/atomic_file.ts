import { isAbsolute } from "node:path";
import { Refusal } from "./failure.ts";
import { type FileStatus, nodeFs, unlessMissing } from "./file_status.ts";
import { onInterrupt } from "./interrupt.ts";

/** What a finished file copies from the file that it was made from. */
export type Attributes = Partial<Pick<FileStatus, "mode" | "uid" | "gid" | "atime" | "mtime">>;

export function alreadyExists(): Refusal {
  return new Refusal("it already exists; use -f to replace it");
}

/** The folder with its slash, as written: tidying a `..` that follows a link would change it. */
function folderOf(path: string): string {
  return path.replace(Deno.build.os === "windows" ? /[^/\\]*$/ : /[^/]*$/, "");
}

/** Where a chain of symbolic links ends, even if nothing is there yet. */
function linkTarget(path: string): string {
  while (unlessMissing(() => Deno.lstatSync(path))?.isSymlink) {
    const target = Deno.readLinkSync(path);
    path = isAbsolute(target) ? target : folderOf(path) + target;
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
    this.#copyAttributes(attributes);
    this.#giveTo(attributes.uid);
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

  /** Only root may give a file away. If it did not, the owner of a private input could not read this. */
  #giveTo(uid: number | null | undefined): void {
    if (!uid) return;
    const created = this.file.statSync();
    // Unlike chown, lchown does not follow a link that has been put in the file's place.
    if (created.uid === 0) succeeds(() => nodeFs().lchownSync(this.#temporary, uid, created.gid!));
  }

  #copyAttributes({ mode, gid, atime, mtime }: Attributes): void {
    if (mtime) succeeds(() => this.file.utimeSync(atime ?? mtime, mtime));
    if (typeof mode !== "number") return;
    const hasGroup = typeof gid !== "number" || gid === this.file.statSync().gid ||
      succeeds(() => Deno.chownSync(this.#temporary, null, gid));
    // If the group could not be copied, its permissions would go to the wrong people. So the group
    // and everyone else get only the permissions that both had.
    const shared = mode >> 3 & mode & 7;
    const permissions = hasGroup ? mode & 0o777 : mode & 0o700 | shared << 3 | shared;
    succeeds(() => Deno.chmodSync(this.#temporary, permissions));
  }
}
