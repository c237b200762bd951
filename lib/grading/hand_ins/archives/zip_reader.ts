// Reads zip from its central directory, which is right even where sizes follow the data.

import { viewOf } from "../../../bits/bytes.ts";
import { crc32 } from "../../../coding/checksums.ts";
import { strictUtf8, utf8OrLegacy } from "../../../files/saved_text.ts";
import {
  ArchiveError,
  damaged,
  type Entry,
  type Limits,
  maxScannedEntries,
  quotedName,
  tooMany,
} from "./entry.ts";
import { ChunkReader, collect, inflate, readRange } from "./source.ts";
import { METHOD, SIGNATURE, UNIX } from "./zip_layout.ts";

const IN_ZIP64 = 0xffffffff;
const DEFLATE64 = 9;
const MAX_LINK = 4096;
const EXTRA = { zip64: 0x0001, unixTime: 0x5455, unicodePath: 0x7075 };
const UNIX_SYSTEMS = [UNIX, 19];
const CP437 = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

interface Member {
  name: string;
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  offset: number;
}

async function readRecord(file: Deno.FsFile, start: number, length: number, signature: number) {
  const bytes = await collect(readRange(file, start, start + length));
  if (bytes.length < length || viewOf(bytes).getUint32(0, true) !== signature) {
    throw damaged("its list of files does not match its content");
  }
  return viewOf(bytes);
}

async function findDirectory(file: Deno.FsFile, fileSize: number) {
  const tail = viewOf(await collect(readRange(file, Math.max(0, fileSize - 0x10100), fileSize)));
  let at = tail.byteLength - 22;
  while (at >= 0 && tail.getUint32(at, true) !== SIGNATURE.end) at--;
  if (at < 0) throw damaged("it is cut short");
  if (at < 20 || tail.getUint32(at - 20, true) !== SIGNATURE.locator64) {
    if (tail.getUint16(at + 4, true) !== 0) {
      throw new ArchiveError("this is one part of a split archive; hand in a single .zip");
    }
    return { count: tail.getUint16(at + 10, true), start: tail.getUint32(at + 16, true) };
  }
  const end = await readRecord(file, Number(tail.getBigUint64(at - 12, true)), 56, SIGNATURE.end64);
  return { count: Number(end.getBigUint64(32, true)), start: Number(end.getBigUint64(48, true)) };
}

function readExtras(bytes: Uint8Array): Map<number, Uint8Array> {
  const extras = new Map<number, Uint8Array>();
  const view = viewOf(bytes);
  for (let at = 0; at + 4 <= bytes.length;) {
    const end = at + 4 + view.getUint16(at + 2, true);
    extras.set(view.getUint16(at, true), bytes.subarray(at + 4, end));
    at = end;
  }
  return extras;
}

/** macOS and Linux write UTF-8 without setting its flag, so the bytes decide. */
function decodeName(raw: Uint8Array, unicode: Uint8Array | undefined, isUnix: boolean): string {
  if (unicode && unicode.length > 5 && viewOf(unicode).getUint32(1, true) === crc32(raw)) {
    return utf8OrLegacy(unicode.subarray(5));
  }
  if (isUnix && raw.every((byte) => byte < 0x80 || byte > 0xa5)) return utf8OrLegacy(raw);
  return strictUtf8(raw) ??
    Array.from(raw, (byte) => byte < 0x80 ? String.fromCharCode(byte) : CP437[byte - 0x80])
      .join("");
}

function modifiedAt(dos: number, unix: Uint8Array | undefined): Date {
  if (unix && unix.length >= 5 && unix[0] & 1) {
    return new Date(1000 * viewOf(unix).getUint32(1, true));
  }
  const bits = (shift: number, width: number) => dos >>> shift & (1 << width) - 1;
  const [year, month, day] = [1980 + bits(25, 7), bits(21, 4) - 1, bits(16, 5)];
  return new Date(year, month, day, bits(11, 5), bits(5, 6), 2 * bits(0, 5));
}

/** Size, packed size and offset. Those too large for the header are in the zip64 field. */
function readExtent(header: DataView, zip64: Uint8Array = new Uint8Array()): number[] {
  let used = 0;
  return [24, 20, 42].map((at) => {
    if (header.getUint32(at, true) !== IN_ZIP64) return header.getUint32(at, true);
    if ((used += 8) > zip64.length) throw damaged("a zip64 size is missing");
    return Number(viewOf(zip64).getBigUint64(used - 8, true));
  });
}

/** The content of a member that is stored or deflated. */
async function* readContent(file: Deno.FsFile, member: Member): AsyncGenerator<Uint8Array> {
  const local = await readRecord(file, member.offset, 30, SIGNATURE.local);
  const start = member.offset + 30 + local.getUint16(26, true) + local.getUint16(28, true);
  const packed = readRange(file, start, start + member.packedSize);
  yield* member.method === METHOD.stored ? packed : inflate(packed, "raw");
}

async function* checked(
  chunks: AsyncIterable<Uint8Array>,
  member: Member,
): AsyncGenerator<Uint8Array> {
  if (member.size === 0) return;
  let [size, crc] = [0, 0];
  for await (const chunk of chunks) {
    if ((size += chunk.length) > member.size) break;
    crc = crc32(chunk, crc);
    yield chunk;
  }
  if (size !== member.size || crc !== member.crc) {
    throw damaged(`${quotedName(member.name)} does not match its size or checksum`);
  }
}

/**
 * `unpackAll` is called once if some member is packed by another method than ours. It gives the
 * contents of all members, joined; its argument describes the archive for messages.
 */
export async function* readZip(
  file: Deno.FsFile,
  fileSize: number,
  limits: Limits,
  unpackAll: (kind: string) => Promise<AsyncIterable<Uint8Array>>,
): AsyncGenerator<Entry> {
  const { count, start } = await findDirectory(file, fileSize);
  if (count > maxScannedEntries(limits)) throw tooMany(limits);
  const directory = new ChunkReader(readRange(file, start, fileSize));
  let joined: Promise<ChunkReader> | undefined;
  async function* readJoined({ method, size }: Member, position: number) {
    const kind = `zip archive packed by ${method === DEFLATE64 ? "Deflate64" : `method ${method}`}`;
    const reader = await (joined ??= unpackAll(kind).then((chunks) => new ChunkReader(chunks)));
    await reader.skipTo(position);
    yield* reader.take(size);
  }
  let [packedTotal, sizeTotal] = [0, 0];
  for (let index = 0; index < count; index++) {
    const header = viewOf(await collect(directory.take(46)));
    if (header.getUint32(0, true) !== SIGNATURE.central) throw damaged("its list of files is lost");
    const field = (lengthAt: number) => collect(directory.take(header.getUint16(lengthAt, true)));
    const [rawName, extras] = [await field(28), readExtras(await field(30)), await field(32)];
    const isUnix = UNIX_SYSTEMS.includes(header.getUint8(5));
    const name = decodeName(rawName, extras.get(EXTRA.unicodePath), isUnix);
    if (header.getUint16(8, true) & 1) {
      throw new ArchiveError("the archive needs a password; make it again without one");
    }
    const [size, packedSize, offset] = readExtent(header, extras.get(EXTRA.zip64));
    // Members that share their data would have us inflate the same bytes again and again.
    packedTotal += packedSize;
    if (packedTotal > fileSize || offset > fileSize) throw damaged("its files overlap");

    const [method, crc] = [header.getUint16(10, true), header.getUint32(16, true)];
    const [member, position] = [{ name, method, crc, size, packedSize, offset }, sizeTotal];
    sizeTotal += size;
    const isOurs = method === METHOD.stored || method === METHOD.deflated;
    const content = () =>
      checked(isOurs ? readContent(file, member) : readJoined(member, position), member);
    const mode = isUnix && header.getUint16(40, true) || undefined;
    const type = (mode ?? 0) & 0o170000;
    const isFolder = /[/\\]$/.test(name) || type === 0o040000 || header.getUint8(38) & 0x10;
    const isLink = type === 0o120000 && size <= MAX_LINK;
    yield {
      name,
      kind: isFolder ? "folder" : isLink ? "symlink" : "file",
      target: isLink ? utf8OrLegacy(await collect(content())) : undefined,
      mode,
      modified: modifiedAt(header.getUint32(12, true), extras.get(EXTRA.unixTime)),
      size,
      content,
    };
  }
}
