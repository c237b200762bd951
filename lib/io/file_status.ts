import { isGranted, Refusal } from "./failure.ts";

/** What we need to know of a file, whether it has a path or is a standard stream. */
export type FileStatus = Pick<
  Deno.FileInfo,
  "isFile" | "isDirectory" | "isFifo" | "dev" | "ino" | "mode" | "gid" | "size" | "atime" | "mtime"
>;

/** Loaded on demand: it takes 35 ms this way, and 45 ms by an import. */
export function nodeFs(): typeof import("node:fs") {
  return globalThis.process.getBuiltinModule("node:fs");
}

/** Spares loading `node:fs`, where the system and the permissions allow. */
function statusByName(descriptor: number): FileStatus | undefined {
  if (Deno.build.os !== "linux" || !isGranted({ name: "read" })) return undefined;
  try {
    return Deno.statSync(`/dev/fd/${descriptor}`);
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
    const { dev, ino, mode, gid, size, atime, mtime } = stats;
    const kind = {
      isFile: stats.isFile(),
      isDirectory: stats.isDirectory(),
      isFifo: stats.isFIFO(),
    };
    return { ...kind, dev, ino, mode, gid, size, atime, mtime };
  } catch {
    return undefined;
  }
}

/** The status of a path, where `-` is that stream; undefined if there is no such file. */
export function statusOfPath(path: string, stream: 0 | 1): FileStatus | undefined {
  return path === "-" ? statusOfStream(stream) : unlessMissing(() => Deno.statSync(path));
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

/** Whether writing one would spoil reading the other. A terminal or /dev/null may be both. */
export function isSameFile(a: FileStatus | undefined, b: FileStatus | undefined): boolean {
  return !!a?.ino && !!(a.isFile || a.isFifo) && a.ino === b?.ino && a.dev === b.dev;
}

export function sameFile(): Refusal {
  return new Refusal("it is the same file as the input");
}
