import { isGranted, Refusal } from "./failure.ts";

/** What we need to know of a file, whether it has a path or is a standard stream. */
export interface FileStatus extends
  Pick<
    Deno.FileInfo,
    "dev" | "ino" | "nlink" | "mode" | "uid" | "gid" | "size" | "atime" | "mtime" | "isFile"
  > {
  isDirectory: boolean;
  isFifo: boolean | null;
  /** A name by which the file can be reached, if one is known. */
  path?: string;
}

/** Loads `node:fs` only when it is needed, since that adds 35 ms to a run. */
export function nodeFs(): typeof import("node:fs") {
  return globalThis.process.getBuiltinModule("node:fs");
}

/** Asks /dev/fd for a stream's status, which is quicker than loading `node:fs`. */
function statusByName(descriptor: number): FileStatus | undefined {
  if (Deno.build.os !== "linux" || !isGranted({ name: "read" })) return undefined;
  try {
    const path = `/dev/fd/${descriptor}`;
    return { ...Deno.statSync(path), path };
  } catch {
    return undefined;
  }
}

/** The status of stdin (0) or stdout (1); undefined if the system will not say. */
export function statusOfStream(descriptor: 0 | 1): FileStatus | undefined {
  const status = statusByName(descriptor);
  if (status) return status;
  const { fstatSync } = nodeFs();
  try {
    const stats = fstatSync(descriptor);
    const { dev, ino, nlink, mode, uid, gid, size, atime, mtime } = stats;
    const kind = {
      isFile: stats.isFile(),
      isDirectory: stats.isDirectory(),
      isFifo: stats.isFIFO(),
    };
    return { ...kind, dev, ino, nlink, mode, uid, gid, size, atime, mtime };
  } catch {
    return undefined;
  }
}

/** The status of a path, where `-` is that stream; undefined if there is no such file. */
export function statusOfPath(path: string, stream: 0 | 1): FileStatus | undefined {
  return path === "-"
    ? statusOfStream(stream)
    : unlessMissing(() => ({ ...Deno.statSync(path), path }));
}

/** What `look` finds; undefined if there is no such file. */
export function unlessMissing<Found>(look: () => Found): Found | undefined {
  try {
    return look();
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

function realPathOf({ path }: FileStatus): string | undefined {
  if (path === undefined || !isGranted({ name: "read" })) return undefined;
  try {
    return Deno.realPathSync(path);
  } catch {
    return undefined;
  }
}

/** Whether anything but their inode numbers shows that these are two files. */
function areToldApart(a: FileStatus, b: FileStatus): boolean {
  if (a.size !== b.size || a.nlink !== b.nlink || Number(a.mtime) !== Number(b.mtime)) return true;
  // Only a file with hard links has two real paths.
  const [pathA, pathB] = [a, b].map(realPathOf);
  return a.nlink === 1 && pathA !== undefined && pathB !== undefined && pathA !== pathB;
}

/** Whether writing one would spoil reading the other. A terminal or /dev/null may be both. */
export function isSameFile(a: FileStatus | undefined, b: FileStatus | undefined): boolean {
  if (!a?.ino || !(a.isFile || a.isFifo) || a.ino !== b?.ino || a.dev !== b.dev) return false;
  // Deno rounds inode numbers over 2^53 (NTFS, WSL, overlayfs), so neighbours get the same one.
  return Number.isSafeInteger(a.ino) || !areToldApart(a, b);
}

export function sameFile(): Refusal {
  return new Refusal("it is the same file as the input");
}
