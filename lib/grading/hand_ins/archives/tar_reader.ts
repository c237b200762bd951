// Reads tar in its V7, ustar, pax and GNU dialects.

import { utf8OrLegacy } from "../../../files/saved_text.ts";
import {
  ArchiveError,
  damaged,
  type Entry,
  type Limits,
  maxScannedBytes,
  maxScannedEntries,
  tooLarge,
  tooMany,
} from "./entry.ts";
import { ChunkReader, collect } from "./source.ts";

export const TAR_BLOCK = 512;
const MAX_EXTENSION = 1 << 20;
const KINDS: Record<string, Entry["kind"]> = {
  "\0": "file",
  "0": "file",
  "7": "file",
  "1": "hardlink",
  "2": "symlink",
  "5": "folder",
  "D": "folder",
};

/** This reader does not know the several ways in which tar leaves out a file's runs of zeros. */
export class SparseFileError extends ArchiveError {}

function text(bytes: Uint8Array, start = 0, length = bytes.length): string {
  const field = bytes.subarray(start, start + length);
  const end = field.indexOf(0);
  return utf8OrLegacy(end < 0 ? field : field.subarray(0, end));
}

/** Octal digits, or GNU's base 256 where the top bit is set. */
function number(header: Uint8Array, start: number, length: number): number {
  if (header[start] & 0x80) {
    return header.subarray(start + 1, start + length).reduce((sum, byte) => sum * 256 + byte, 0);
  }
  return Number(`0o0${text(header, start, length).trim()}`);
}

/** Whether the block's checksum is right. Some old programs added the bytes up as signed. */
export function isTarHeader(header: Uint8Array): boolean {
  const summed = header.slice(0, TAR_BLOCK).fill(0x20, 148, 156);
  const sums = [[...summed], [...new Int8Array(summed.buffer)]]
    .map((bytes) => bytes.reduce((sum, byte) => sum + byte, 0));
  return summed.length === TAR_BLOCK && sums.includes(number(header, 148, 8));
}

/** Each record is "LENGTH key=value\n". Only keys that we act on are kept. */
function readPaxRecords(bytes: Uint8Array, into: Map<string, string>): void {
  for (let start = 0; start < bytes.length && bytes[start] !== 0;) {
    const space = bytes.indexOf(0x20, start);
    const end = start + Number(text(bytes, start, Math.max(0, space - start)));
    if (space < 0 || !(end > space && end <= bytes.length)) throw damaged("a pax header is wrong");
    const record = text(bytes.subarray(space + 1, end - 1));
    const [, key, value] = record.match(/^(path|linkpath|size|mtime|GNU\.sparse)[^=]*=(.*)/s) ?? [];
    if (key) into.set(key, value);
    start = end;
  }
}

function headerName(header: Uint8Array): string {
  const prefix = text(header, 257, 6) === "ustar" ? text(header, 345, 155) : "";
  return (prefix && `${prefix}/`) + text(header, 0, 100);
}

export async function* readTar(
  chunks: AsyncIterable<Uint8Array>,
  limits: Limits,
): AsyncGenerator<Entry> {
  const reader = new ChunkReader(chunks);
  const maxPosition = maxScannedBytes(limits);
  const extended = new Map<string, string>();
  try {
    for (let headers = 0; !await reader.atEnd(); headers++) {
      if (headers > maxScannedEntries(limits)) throw tooMany(limits);
      const header = await collect(reader.take(TAR_BLOCK));
      if (header.every((byte) => byte === 0)) break;
      if (!isTarHeader(header)) throw damaged("a header's checksum is wrong");
      const type = String.fromCharCode(header[156]);
      const isExtension = "xXgLK".includes(type);
      const stated = Number((!isExtension && extended.get("size")) || number(header, 124, 12));
      const size = "125".includes(type) ? 0 : stated;
      if (!Number.isInteger(size) || size < 0) throw damaged("a size is not a number");
      const next = reader.position + Math.ceil(size / TAR_BLOCK) * TAR_BLOCK;
      if (next > maxPosition) throw tooLarge(limits);

      if (isExtension) {
        if (size > MAX_EXTENSION) throw damaged("a header is longer than 1 MiB");
        const body = await collect(reader.take(size));
        if (type === "L") extended.set("path", text(body));
        else if (type === "K") extended.set("linkpath", text(body));
        else if (type !== "g") readPaxRecords(body, extended);
      } else if (type === "S" || extended.has("GNU.sparse")) {
        throw new SparseFileError(
          "the archive holds a sparse file; make it again without --sparse",
        );
      } else {
        const name = extended.get("path") || headerName(header);
        yield {
          name,
          kind: name.endsWith("/") ? "folder" : KINDS[type] ?? "special",
          target: extended.get("linkpath") || text(header, 157, 100),
          mode: number(header, 100, 8),
          modified: new Date(1000 * Number(extended.get("mtime") || number(header, 136, 12))),
          size,
          content: () => reader.take(size),
        };
        extended.clear();
      }
      await reader.skipTo(next);
    }
    // gzip's checksum comes after the padding.
    await reader.drainTo(maxPosition);
  } finally {
    await reader.close();
  }
}
