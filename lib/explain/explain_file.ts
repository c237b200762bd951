import { latin1, startsWith } from "../bits/bytes.ts";
import { WrongFormatError } from "../errors.ts";
import { HEAD_SIZE } from "../formats/foreign_files.ts";
import { chooseFormat, formatOfMagic, formatOfSuffix } from "../formats/detect.ts";
import type { FileFacts, Format } from "../formats/format.ts";
import { Reader } from "../formats/reference/reader.ts";
import { FORMATS, huffma5 } from "../formats/table.ts";
import { encodedChunks, type Opener } from "./encoded_chunks.ts";
import { explainStream } from "./explain.ts";
import type { Explanation, Window } from "./explanation.ts";
import { isPrintable } from "./names.ts";

/** A file to explain, which may be plain or compressed. */
export interface Subject extends FileFacts {
  open: Opener;
  size: number;
  fileName?: string;
  format?: Format;
  /** Left out, this is told from the file's first bytes and its name. */
  source?: Explanation["source"];
}

/**
 * The format whose header these bytes start. Plain text can start with a magic number that is all
 * letters ("HCl is an acid"), so there a zero byte must follow: headers have them and text does not.
 */
function formatOfHeader(head: Uint8Array): Format | undefined {
  const found = formatOfMagic(head);
  if (found) return found.magics[0].every(isPrintable) && !head.includes(0) ? undefined : found;
  // A cookie of an unknown year is reported as such, instead of being encoded as plain input.
  return startsWith(head, latin1("HUFFMA")) && head.includes(0) ? huffma5 : undefined;
}

function endsCleanly({ error, statistics, trailers }: Explanation, size: number): boolean {
  return !error && statistics.compressedBytes === size && !trailers[0].bits.includes("1");
}

export function explainFile(subject: Subject, window: Window): Explanation {
  const { open, size, fileName = "", format, source, mode } = subject;
  if (source !== "plain") {
    const head = new Reader(open()).peek(HEAD_SIZE);
    const found = formatOfHeader(head) ?? formatOfSuffix(fileName);
    if (found && format && found !== format && !source) {
      throw new WrongFormatError(
        `it looks like a file in ${found.name}, not ${format.name}; give --plain or --compressed`,
      );
    }
    if (found || source) {
      return explainStream(format ?? found ?? chooseFormat(head), open(), window);
    }
    // Without a magic number or a suffix, the only sign of a stream is that it reads as one.
    if (format?.magics.length === 0) {
      const explanation = explainStream(format, open(), window);
      if (endsCleanly(explanation, size)) return explanation;
    }
  }
  const chosen = format ?? FORMATS[0];
  chosen.checkInputSize?.(size);
  return explainStream(chosen, encodedChunks(chosen, open, { mode }), window, "plain");
}
