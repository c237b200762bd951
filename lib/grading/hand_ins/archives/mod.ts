// Unpacks archives. Zip, tar and gzip are read here; other kinds first go through bsdtar or 7z.

import { removeTree } from "../../../files/tree.ts";
import { Destination } from "./destination.ts";
import { ArchiveError, type Entry, type Limits, maxScannedBytes, tooLarge } from "./entry.ts";
import { archiveKind } from "./kinds.ts";
import { ChunkReader, collect, inflate, readRange } from "./source.ts";
import { readTar, SparseFileError, TAR_BLOCK } from "./tar_reader.ts";
import { AS_TAR, convert, type Isolation, type Tool, ZIP_CONTENTS } from "./tools.ts";
import { readZip } from "./zip_reader.ts";

export { ArchiveError, DamageError, OverLimitError } from "./entry.ts";
export { archiveStem, isArchiveFile, isMeantAsArchive } from "./kinds.ts";
export { isTooLong, pathParts } from "./destination.ts";
export type { Isolation, Limits };

export const ARCHIVE_LIMITS: Limits = { bytes: 256 << 20, entries: 20_000 };

export interface Extraction extends Isolation {
  limits?: Limits;
  /** An entry for which this is true is not written, and does not count against the limits. */
  skips?(entry: Entry): boolean;
  /** If given, a fault in one entry goes here, and the other entries are still unpacked. */
  onFault?(entry: Entry, fault: ArchiveError): void;
}

/** The first block of a stream, or all of a shorter one. */
async function firstBlock(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const reader = new ChunkReader(chunks);
  const bytes: number[] = [];
  while (bytes.length < TAR_BLOCK && !await reader.atEnd()) {
    bytes.push(...await collect(reader.take(1)));
  }
  await reader.close();
  return Uint8Array.from(bytes);
}

async function writeEntries(
  entries: AsyncIterable<Entry>,
  folder: string,
  { limits = ARCHIVE_LIMITS, skips, onFault }: Extraction,
): Promise<void> {
  await Deno.mkdir(folder, { recursive: true });
  const destination = new Destination(folder, limits);
  for await (const entry of entries) {
    if (skips?.(entry)) continue;
    await destination.add(entry).catch((error) => {
      if (!onFault || !(error instanceof ArchiveError) || destination.isFull) throw error;
      onFault(entry, error);
    });
  }
  await destination.makeLinks();
}

/** Unpacks into a new or empty folder. After an error, what is there is the caller's to remove. */
export async function extractArchive(
  path: string,
  folder: string,
  extraction: Extraction,
): Promise<void> {
  const { limits = ARCHIVE_LIMITS } = extraction;
  const file = await Deno.open(path);
  const opened = [file];
  const whole = (from = file) => readRange(from, 0, Infinity);
  const through = async (tool: Tool, kind: string) => {
    opened.push(await convert(path, kind, tool, limits, extraction));
    return whole(opened.at(-1));
  };
  const writeTar = (chunks: AsyncIterable<Uint8Array>) =>
    writeEntries(readTar(chunks, limits), folder, extraction);
  try {
    const { size } = await file.stat();
    if (size === 0) throw new ArchiveError("the archive is an empty file; hand it in again");
    if (size > maxScannedBytes(limits)) throw tooLarge(limits);
    const kind = archiveKind(await collect(readRange(file, 0, TAR_BLOCK)));
    if (!kind) throw new ArchiveError("this is no archive; hand in a .zip or a .tar.gz");
    if (kind === "zip") {
      const entries = readZip(file, size, limits, (method) => through(ZIP_CONTENTS, method));
      return await writeEntries(entries, folder, extraction);
    }
    const plain = () => kind === "gzip" ? inflate(whole(), "gzip") : whole();
    const inner = kind === "gzip" ? archiveKind(await firstBlock(plain())) : kind;
    if (!inner) {
      throw new ArchiveError("this gzip file holds no tar archive of files; make it with tar -czf");
    }
    if (inner !== "tar") return await writeTar(await through(AS_TAR, `${kind} archive`));
    await writeTar(plain()).catch(async (error) => {
      if (!(error instanceof SparseFileError)) throw error;
      removeTree(folder);
      await writeTar(await through(AS_TAR, "tar archive with a sparse file"));
    });
  } finally {
    for (const each of opened) each.close();
  }
}
