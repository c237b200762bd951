// Tells what kind of archive a file is from its first bytes, whatever its name.

import { hexDigits } from "../../../bits/bytes.ts";
import { readStart, realPath } from "../../../files/tree.ts";
import { isTarHeader, TAR_BLOCK } from "./tar_reader.ts";

/** How each kind starts, in hexadecimal. A tar file has no fixed start, only a checksum. */
const STARTS = {
  "zip": /^504b(0304|0506|0708|3030)/,
  "gzip": /^1f8b/,
  "xz": /^fd377a585a00/,
  "bzip2": /^425a683[1-9]314159265359/,
  "Zstandard": /^28b52ffd/,
  "7-Zip": /^377abcaf271c/,
  "RAR": /^526172211a07/,
};

export type ArchiveKind = keyof typeof STARTS | "tar";

/** A second upload or download is numbered, as in `hw.tar-1.gz` and `hw.tar (1).gz`. */
const SUFFIX = /(\.tar(-\d+| ?\(\d+\))?)?\.(zip|tar|t?(gz|xz|bz2?|zst)|7z|rar)$/i;
/** These are zip files inside, but nobody means them as archives. */
const OFFICE_DOCUMENT = /\.((doc|xls|ppt)[xm]|od[tspg]|pages|numbers|key|epub)$/i;

/** `head` is the first `TAR_BLOCK` bytes of a file, or all of a shorter one. */
export function archiveKind(head: Uint8Array): ArchiveKind | undefined {
  if (isTarHeader(head)) return "tar";
  const hex = Array.from(head.subarray(0, 10), hexDigits);
  return (Object.keys(STARTS) as (keyof typeof STARTS)[])
    .find((kind) => STARTS[kind].test(hex.join("")));
}

/** Whether the file starts as an archive does. `name` is its name, where `path` is an alias. */
export function isArchiveFile(path: string, name = path): boolean {
  if (OFFICE_DOCUMENT.test(name)) return false;
  const head = readStart(realPath(path) ?? path, TAR_BLOCK);
  return head !== undefined && archiveKind(head) !== undefined;
}

/** Whether the file is an archive or is named like one, as an empty or damaged upload is. */
export function isMeantAsArchive(path: string, name = path): boolean {
  return SUFFIX.test(name) || isArchiveFile(path, name);
}

/** The name less its archive suffix. */
export function archiveStem(name: string): string {
  return name.replace(SUFFIX, "") || name;
}
