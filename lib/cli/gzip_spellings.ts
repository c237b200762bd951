// Scripts call any compressing filter with gzip's flags, as in `huffma -dc` or `tar -I "huffma -9"`.

import type { Direction } from "../formats/format.ts";

const LONG_FLAGS: ReadonlyMap<string, string> = new Map(Object.entries({
  "--decompress": "-d",
  "--uncompress": "-d",
  "--stdout": "-c",
  "--to-stdout": "-c",
  "--force": "-f",
  "--keep": "-k",
  "--no-name": "-n",
  "--quiet": "-q",
  "--fast": "-1",
  "--best": "-9",
}));

/** Only -d and -q change what the filter does: HUFFMA5 has no levels, and stores no name. */
const SHORT_FLAGS = /^-[cdfknq1-9]+$/;

export interface GzipCall {
  direction: Direction;
  quiet: boolean;
  /** The files to decompress to stdout. With none, stdin is read. */
  files: string[];
}

/** What gzip would do with these arguments; undefined unless it would write to stdout. */
export function readGzipCall(args: readonly string[]): GzipCall | undefined {
  let letters = "";
  let next = 0;
  for (; next < args.length; next++) {
    const flag = LONG_FLAGS.get(args[next]) ?? args[next];
    if (!SHORT_FLAGS.test(flag)) break;
    letters += flag;
  }
  const files = args.slice(args[next] === "--" ? next + 1 : next);
  const direction = letters.includes("d") ? "decompress" : "compress";
  const quiet = letters.includes("q");
  if (files.length === 0 || (files.length === 1 && files[0] === "-")) {
    return { direction, quiet, files: [] };
  }
  // With files, a lone -c or -d is a course's command line: -c IN OUT.
  return letters.includes("d") && letters.includes("c") ? { direction, quiet, files } : undefined;
}
