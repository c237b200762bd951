// What the readers of each kind of archive hand to the one writer.

import { printable } from "../../../text.ts";

/** A fault of the archive itself. The message is for the student who made it. */
export class ArchiveError extends Error {
  override name = "ArchiveError";
}

/** The archive's bytes are not the ones that were written. */
export class DamageError extends ArchiveError {}

/** There is more than `Limits` allows. */
export class OverLimitError extends ArchiveError {}

export interface Limits {
  /** Of all files together, unpacked. */
  bytes: number;
  /** Files, links and folders, including folders that a path only implies. */
  entries: number;
}

/** Skipped entries take no room, but reading past them takes time, so that has limits too. */
export function maxScannedBytes(limits: Limits): number {
  return 4 * limits.bytes;
}

export function maxScannedEntries(limits: Limits): number {
  return 20 * limits.entries;
}

export interface Entry {
  name: string;
  kind: "file" | "folder" | "symlink" | "hardlink" | "special";
  /** What a link points to. */
  target?: string;
  /** Absent where the archive was made on a system without Unix modes. */
  mode?: number;
  modified: Date;
  /** `content` yields exactly this many bytes, or throws. */
  size: number;
  content(): AsyncIterable<Uint8Array>;
}

export function quotedName(name: string): string {
  return `"${printable(name.length > 120 ? `${name.slice(0, 120)}...` : name)}"`;
}

export function damaged(detail: string): ArchiveError {
  return new DamageError(`the archive is damaged: ${detail}; make it again`);
}

export function tooLarge(limits: Limits): ArchiveError {
  return new OverLimitError(
    `the archive unpacks to more than ${limits.bytes / 2 ** 20} MiB; hand in only the sources`,
  );
}

export function tooMany(limits: Limits): ArchiveError {
  return new OverLimitError(
    `the archive holds more than ${limits.entries} files and folders; hand in only the sources`,
  );
}
