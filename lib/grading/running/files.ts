// File operations on folders that a student's program has had its way with.

import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";

export interface Amount {
  bytes: number;
  entries: number;
}

/** The result of `action`, or undefined if it throws: for things that may be gone or closed. */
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
  return path === folder || path.startsWith(folder === "/" ? "/" : `${folder}/`);
}

/** `path` and all below it, parents first, following no link. */
export function* walk(path: string): Generator<[string, Deno.FileInfo]> {
  const info = lstat(path);
  if (!info) return;
  yield [path, info];
  if (info.isDirectory) { for (const name of namesIn(path)) yield* walk(`${path}/${name}`); }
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
export function readStart(path: string, limit: number): Uint8Array | undefined {
  const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK } = constants;
  if (!lstat(path)?.isFile) return undefined;
  const file = quietly(() => openSync(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK));
  if (file === undefined) return undefined;
  try {
    const bytes = new Uint8Array(Math.min(limit, fstatSync(file).size));
    let length = 0;
    while (length < bytes.length) {
      const count = readSync(file, bytes, length, bytes.length - length, length);
      if (count === 0) break;
      length += count;
    }
    return bytes.subarray(0, length);
  } finally {
    closeSync(file);
  }
}

/** Removes a tree, even one whose folders have lost their permissions. */
export function removeTree(path: string): void {
  try {
    Deno.removeSync(path, { recursive: true });
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return;
    // These two also reach names that are not UTF-8, which Deno cannot spell.
    new Deno.Command("chmod", { args: ["-R", "u+rwx", path] }).outputSync();
    new Deno.Command("rm", { args: ["-rf", path] }).outputSync();
  }
}
