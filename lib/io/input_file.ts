import { attempt, Refusal } from "./failure.ts";
import { type FileStatus, statusOfStream } from "./file_status.ts";
import {
  arriving,
  readerOf,
  type ReadInto,
  rereading,
  type Source,
  wholePieces,
} from "./source.ts";
import { spooling } from "./spool.ts";
import { type Needs, openStdin } from "./stdin.ts";

export interface InputFile {
  source: Source;
  /** Undefined for stdin, unless it is a redirected file. */
  status: FileStatus | undefined;
  close(): void;
}

export function nameOfInput(path: string): string {
  return path === "-" ? "stdin" : path;
}

function sourceOf(file: Deno.FsFile, status: FileStatus, needs: Needs): Source {
  if (!needs.readsTwice) return arriving(file);
  // The files of /proc claim to be empty, and may differ at every reading.
  if (!status.isFile || status.size === 0) return spooling(wholePieces(readerOf(file)));
  const readInto: ReadInto = (buffer) => file.readSync(buffer);
  const start = file.seekSync(0, Deno.SeekMode.Current);
  needs.checkInputSize?.(status.size - start);
  return rereading(readInto, () => {
    file.seekSync(start, Deno.SeekMode.Start);
    return readInto;
  });
}

/** Opens a file, a device or a named pipe; `-` is stdin. */
export async function openInput(path: string, needs: Needs): Promise<InputFile> {
  if (path === "-") {
    const status = statusOfStream(0);
    const source = await openStdin(needs);
    return { source, status: status?.isFile ? status : undefined, close: () => source.close?.() };
  }
  const file = await attempt(`read ${path}`, () => Deno.open(path));
  try {
    const status = { ...file.statSync(), path };
    if (status.isDirectory) throw new Refusal("it is a directory");
    const source = sourceOf(file, status, needs);
    const close = (): void => {
      source.close?.();
      file.close();
    };
    return { source, status, close };
  } catch (error) {
    file.close();
    throw error;
  }
}
