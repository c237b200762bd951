import { latin1, startsWith } from "../bits/bytes.ts";
import { WrongFormatError } from "../errors.ts";
import { HEAD_SIZE } from "../formats/foreign_files.ts";
import { chooseFormat, formatOfMagic, formatOfSuffix } from "../formats/detect.ts";
import type { FileFacts, Format } from "../formats/format.ts";
import { Reader } from "../formats/reference/reader.ts";
import { isPrintable } from "../formats/reference/show.ts";
import { FORMATS, huffma5 } from "../formats/table.ts";
import { encodedChunks, type Opener } from "./encoded_chunks.ts";
import { explainStream } from "./explain.ts";
import type { Explanation, StepWindow } from "./explanation.ts";

/** A file to explain, which may be plain or compressed. */
export interface FileToExplain extends FileFacts {
  open: Opener;
  size: number;
  fileName?: string;
  format?: Format;
  /** Whether the file is plain or compressed. By default its first bytes and its name decide. */
  source?: Explanation["source"];
}

/**
 * The format whose header these bytes start. Plain text can start with a magic number that is all
 * letters ("HCl is an acid"), so then we also look for a zero byte, which headers have.
 */
function formatOfHeader(head: Uint8Array): Format | undefined {
  const found = formatOfMagic(head);
  if (found) return found.magics[0].every(isPrintable) && !head.includes(0) ? undefined : found;
  // A cookie of an unknown year is reported as such, instead of being encoded as plain input.
  return startsWith(head, latin1("HUFFMA")) && head.includes(0) ? huffma5 : undefined;
}

/** The format that a file's first bytes show, or else its name. */
export function formatOfFile(head: Uint8Array, fileName: string): Format | undefined {
  return formatOfHeader(head) ?? formatOfSuffix(fileName);
}

/** Whether the file decodes without error to its last byte, and its padding is all zeros. */
function endsCleanly({ error, statistics, trailers }: Explanation, size: number): boolean {
  return !error && statistics.compressedBytes === size && !trailers[0].bits.includes("1");
}

/** Explains a compressed file as it is. A plain file is encoded first. */
export function explainFile(file: FileToExplain, window: StepWindow): Explanation {
  const { open, size, fileName = "", format, source, mode } = file;
  if (source !== "plain") {
    const head = new Reader(open()).peek(HEAD_SIZE);
    const found = formatOfFile(head, fileName);
    if (found && format && found !== format && !source) {
      throw new WrongFormatError(
        `it looks like a file in ${found.name}, not ${format.name}; give --plain or --compressed`,
      );
    }
    if (found || source) {
      return explainStream(format ?? found ?? chooseFormat(head), open(), window);
    }
    // With no magic number and no suffix, the only way to know is to try decoding the file.
    if (format?.magics.length === 0) {
      const explanation = explainStream(format, open(), window);
      if (endsCleanly(explanation, size)) return explanation;
    }
  }
  const chosen = format ?? FORMATS[0];
  chosen.checkInputSize?.(size);
  return explainStream(chosen, encodedChunks(chosen, open, { mode }), window, "plain");
}
