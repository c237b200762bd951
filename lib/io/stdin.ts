import { equalBytes } from "../bits/bytes.ts";
import type { Format } from "../formats/format.ts";
import { nodeFs } from "./file_status.ts";
import { enlargePipe, waitForInput } from "./libc.ts";
import {
  after,
  arriving,
  BLOCK_SIZE,
  fill,
  type Readable,
  readerOf,
  type ReadInto,
  rereading,
  type Source,
  wholePieces,
} from "./source.ts";
import { readingAhead } from "./threads/stdin_reader.ts";

/** What a codec needs of its source: a second pass, or a size within a limit. */
export type Needs = Pick<Format, "readsTwice" | "checkInputSize">;

const USUAL_PIPE_SIZE = 64 << 10;

let received = 0;

function noteRead(count: number | null): number | null {
  if (received < BLOCK_SIZE && (received += count ?? 0) >= BLOCK_SIZE) enlargePipe(0);
  return count;
}

/** Stdin. If it is a pipe, it is enlarged once it has given a block. */
const stdin: Readable = {
  read: async (buffer) => noteRead(await Deno.stdin.read(buffer)),
  readSync: (buffer) => noteRead(Deno.stdin.readSync(buffer)),
  waitForInput: (ms) => waitForInput(0, ms),
};

const readStdin: ReadInto = readerOf(stdin);

/**
 * Opens stdin with no permissions. A redirected file is read in place, from its present offset.
 * `start` is what has been read of it already.
 */
export async function openStdin(
  { readsTwice, checkInputSize }: Needs,
  start: Uint8Array = new Uint8Array(0),
): Promise<Source> {
  if (!readsTwice) return arriving(stdin, start, readingAhead);

  const buffer = new Uint8Array(BLOCK_SIZE);
  buffer.set(start);
  let reads = 0;
  const head = await fill((rest) => (reads++, readStdin(rest)), buffer, start.length);
  // Holding less than a block in memory is quicker than loading `node:fs`.
  if (head.length < BLOCK_SIZE) {
    let chunks = after(head);
    return { read: () => chunks(), rewind: () => void (chunks = after(head)) };
  }

  const spooled = async (): Promise<Source> =>
    (await import("./spool.ts")).spooling(after(head, wholePieces(readStdin)));
  // A regular file gives far more at a time than a pipe, which is thus known without `node:fs`.
  if (reads * USUAL_PIPE_SIZE >= BLOCK_SIZE - start.length) return spooled();
  const { fstatSync, readSync } = nodeFs();
  const stats = fstatSync(0);
  // The files of /proc are regular, but claim to be empty.
  if (!stats.isFile() || stats.size < BLOCK_SIZE) return spooled();

  const readFrom = (position: number): ReadInto => (buffer) => {
    const count = readSync(0, buffer, 0, buffer.length, position);
    position += count;
    return count;
  };
  // The file's size is the input's only if stdin began at offset 0, which Deno cannot tell us. So an
  // oversized file is refused early only if the block that we read is the file's first block.
  try {
    checkInputSize?.(stats.size);
  } catch (tooLarge) {
    if (equalBytes(head, await fill(readFrom(0), new Uint8Array(BLOCK_SIZE)))) throw tooLarge;
  }
  // The first pass ended at the end of the file, so its length shows where it began.
  const restart = (length: number): ReadInto => readFrom(Math.max(0, stats.size - length));
  return { ...rereading(readStdin, restart, head), size: stats.size };
}
