// Writes a plain zip with Unix modes. The same files always give the same bytes.

import { deflateRawSync } from "node:zlib";
import { concatBytes } from "../../../bits/bytes.ts";
import { crc32 } from "../../../coding/checksums.ts";
import { LimitError } from "../../../errors.ts";
import { METHOD, SIGNATURE, UNIX } from "./zip_layout.ts";

export interface ZipFile {
  path: string;
  bytes: Uint8Array;
  executable?: boolean;
}

const VERSION = 20;
const UTF8_NAMES = 1 << 11;
const FIRST_DAY_OF_1980 = 0x00210000;

type ZipField = [width: 2 | 4, value: number];

function record(...fields: ZipField[]): Uint8Array {
  return Uint8Array.from(fields.flatMap(([width, value]) => {
    if (value >= 256 ** width) throw new LimitError("too much for a zip file");
    return Array.from({ length: width }, (_, index) => value >>> 8 * index & 0xff);
  }));
}

export function writeZip(files: Iterable<ZipFile>): Uint8Array {
  const [body, directory]: Uint8Array[][] = [[], []];
  let [offset, count] = [0, 0];
  for (const { path, bytes, executable } of files) {
    const name = new TextEncoder().encode(path);
    const packed = deflateRawSync(bytes);
    const shared = record(
      [2, VERSION],
      [2, UTF8_NAMES],
      [2, METHOD.deflated],
      [4, FIRST_DAY_OF_1980],
      [4, crc32(bytes)],
      [4, packed.length],
      [4, bytes.length],
      [2, name.length],
      [2, 0],
    );
    const mode = executable ? 0o100755 : 0o100644;
    directory.push(
      record([4, SIGNATURE.central], [2, UNIX << 8 | VERSION]),
      shared,
      record([2, 0], [2, 0], [2, 0], [2, 0], [2, mode], [4, offset]),
      name,
    );
    body.push(record([4, SIGNATURE.local]), shared, name, packed);
    offset += 4 + shared.length + name.length + packed.length;
    count++;
  }
  const listing = concatBytes(directory);
  const end = record(
    [4, SIGNATURE.end],
    [4, 0],
    [2, count],
    [2, count],
    [4, listing.length],
    [4, offset],
    [2, 0],
  );
  return concatBytes([...body, listing, end]);
}
