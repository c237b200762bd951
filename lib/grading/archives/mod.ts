// Unpacks submissions. The content decides what kind of archive a file is, whatever its name.

import { latin1, startsWith } from "../../bits/bytes.ts";
import { readStart, realPath } from "../running/files.ts";
import { Destination } from "./destination.ts";
import { ArchiveError, type Entry, type Limits, tooLarge } from "./entry.ts";
import { ChunkReader, collect, inflate, readRange } from "./source.ts";
import { isTarHeader, readTar } from "./tar_reader.ts";
import { readZip } from "./zip_reader.ts";

export { ArchiveError };

export const ARCHIVE_LIMITS: Limits = { bytes: 256 << 20, entries: 20_000 };
const SUFFIX = /\.(zip|tar\.gz|tgz|tar)$/i;
const OTHER_KINDS = { "RAR": "Rar!", "7-Zip": "7z\xbc\xaf", "bzip2": "BZh", "xz": "\xfd7zXZ" };

export function isArchive(name: string): boolean {
  return SUFFIX.test(name);
}

/** Whether the file starts as an archive does, whatever its name. */
export function isArchiveFile(path: string): boolean {
  const head = readStart(realPath(path) ?? path, 512) ?? new Uint8Array();
  const starts = ["PK", "\x1f\x8b", ...Object.values(OTHER_KINDS)];
  return isTarHeader(head) || starts.some((magic) => startsWith(head, latin1(magic)));
}

/** The name less its archive suffix. */
export function archiveStem(name: string): string {
  return name.replace(SUFFIX, "") || name;
}

/** The first block of a stream, or all of a shorter one. */
async function firstBlock(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const reader = new ChunkReader(chunks);
  const bytes: number[] = [];
  while (bytes.length < 512 && !await reader.atEnd()) bytes.push(...await collect(reader.take(1)));
  await reader.close();
  return Uint8Array.from(bytes);
}

async function readEntries(file: Deno.FsFile, limits: Limits): Promise<AsyncIterable<Entry>> {
  const { size } = await file.stat();
  if (size === 0) throw new ArchiveError("the archive is an empty file; hand it in again");
  if (size > 2 * limits.bytes) throw tooLarge(limits);
  const whole = () => readRange(file, 0, size);
  const head = await collect(readRange(file, 0, 512));
  if (isTarHeader(head)) return readTar(whole(), limits);
  if (startsWith(head, latin1("PK"))) return readZip(file, size, limits);
  if (startsWith(head, latin1("\x1f\x8b"))) {
    const inner = await firstBlock(inflate(whole(), "gzip"));
    if (isTarHeader(inner)) return readTar(inflate(whole(), "gzip"), limits);
    throw new ArchiveError("this gzip file holds no tar archive of files; make it with tar -czf");
  }
  const other = Object.entries(OTHER_KINDS).find(([, magic]) => startsWith(head, latin1(magic)));
  throw new ArchiveError(
    `${other ? `this is ${other[0]} data` : "this is no archive"}; hand in a .zip or a .tar.gz`,
  );
}

/** Unpacks into a new or empty folder. After an error, what is there is the caller's to remove. */
export async function extractArchive(
  path: string,
  intoDir: string,
  limits: Limits = ARCHIVE_LIMITS,
): Promise<void> {
  const file = await Deno.open(path);
  try {
    const entries = await readEntries(file, limits);
    await Deno.mkdir(intoDir, { recursive: true });
    const destination = new Destination(intoDir, limits);
    for await (const entry of entries) await destination.add(entry);
    await destination.makeLinks();
  } finally {
    file.close();
  }
}
