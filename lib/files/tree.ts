// File operations for folders that a student's program may have changed in any way. None of them
// throws when a file is missing, unreadable, oddly named or too deep to reach.

import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";

const IS_WINDOWS = Deno.build.os === "windows";
/** Past this many files, it is quicker to start `rm` than to remove each one ourselves. */
const MAX_REMOVED_SINGLY = 200;

export interface Amount {
  bytes: number;
  entries: number;
}

/** The result of `action`, or undefined if it throws: for files and processes that may be gone. */
export function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function lstat(path: string): Deno.FileInfo | undefined {
  return quietly(() => Deno.lstatSync(path));
}

export function stat(path: string): Deno.FileInfo | undefined {
  return quietly(() => Deno.statSync(path));
}

export function realPath(path: string): string | undefined {
  return quietly(() => Deno.realPathSync(path));
}

export function namesIn(folder: string): string[] {
  return quietly(() => Array.from(Deno.readDirSync(folder), ({ name }) => name).sort()) ?? [];
}

/** Whether `path` is `folder`, or lies in it. Both are absolute and normal. */
export function isWithin(path: string, folder: string): boolean {
  // Windows takes either slash, and `walk` adds `/` there too.
  if (IS_WINDOWS) [path, folder] = [path, folder].map((each) => each.replaceAll("\\", "/"));
  return path === folder || path.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

/** `path` and all below it, parents first, following no link. It skips what it cannot reach. */
export function* walk(path: string): Generator<[string, Deno.FileInfo]> {
  for (const pending = [path]; pending.length > 0;) {
    const next = pending.pop()!;
    const info = lstat(next);
    if (!info) continue;
    yield [next, info];
    if (!info.isDirectory) continue;
    for (const name of namesIn(next).reverse()) pending.push(`${next}/${name}`);
  }
}

/** How much lies at `path`, or undefined as soon as that is more than `limit`. */
export function amountWithin(path: string, limit: Amount): Amount | undefined {
  const amount = { bytes: 0, entries: 0 };
  for (const [, info] of walk(path)) {
    if (info.isFile) amount.bytes += info.size;
    if (++amount.entries > limit.entries || amount.bytes > limit.bytes) return undefined;
  }
  return amount;
}

/** At most `limit` bytes of a regular file. A link is not followed, and a FIFO does not block. */
export function readStart(path: string, limit: number, offset = 0): Uint8Array | undefined {
  const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK } = constants;
  if (!lstat(path)?.isFile) return undefined;
  const file = quietly(() => openSync(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK));
  if (file === undefined) return undefined;
  try {
    const bytes = new Uint8Array(Math.max(0, Math.min(limit, fstatSync(file).size - offset)));
    let length = 0;
    while (length < bytes.length) {
      const count = readSync(file, bytes, length, bytes.length - length, offset + length);
      if (count === 0) break;
      length += count;
    }
    return bytes.subarray(0, length);
  } finally {
    closeSync(file);
  }
}

export function sizeOf(path: string): number {
  return lstat(path)?.size ?? 0;
}

/** Gives the owner back the right to use a file or folder, which a program may have taken away. */
export function unlock(path: string): void {
  if (IS_WINDOWS) return;
  const info = lstat(path);
  const needed = info?.isDirectory ? 0o700 : info?.isFile ? 0o400 : 0;
  const mode = (info?.mode ?? 0) & 0o777;
  if ((mode & needed) !== needed) quietly(() => Deno.chmodSync(path, mode | needed));
}

/** Runs a script of the system's own tools, whatever PATH holds. Returns whether it succeeded. */
export function runSystemTools(script: string, ...args: string[]): boolean {
  const command = new Deno.Command("/bin/sh", {
    args: ["-c", `PATH=/usr/bin:/bin:$PATH; ${script}`, "sh", ...args],
    stdout: "null",
    stderr: "null",
  });
  return quietly(() => command.outputSync().success) ?? false;
}

/** Windows keeps a file that is in use, as it may be for a moment after its program has ended. */
function removeOnceFree(path: string): void {
  for (const waitMs of [0, 20, 100, 500]) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waitMs);
    quietly(() => Deno.removeSync(path, { recursive: true }));
    if (!lstat(path)) return;
  }
}

/** Removes a tree, however deep it is and whatever its permissions. */
export function removeTree(path: string): void {
  // Deno's own recursive removal overflows the stack on a deep enough tree.
  const entries = walk(path).take(MAX_REMOVED_SINGLY).toArray();
  for (const [entry] of entries.reverse()) quietly(() => Deno.removeSync(entry));
  if (!lstat(path)) return;
  if (IS_WINDOWS) return removeOnceFree(path);
  // These tools also reach very long paths, and names that are not UTF-8.
  runSystemTools('chmod -R u+rwx -- "$1"; rm -rf -- "$1"', path);
}
