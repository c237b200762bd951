// Scripts call any compressing filter with gzip's flags, as in `huffma -dc` or `tar -I "huffma -9"`.

import type { Direction } from "../formats/format.ts";
import { Call } from "./command.ts";
import { THREADS_OPTION, threadsOf } from "./threads_option.ts";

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

/**
 * Only -d and -q change what the filter does: HUFFMA5 has no levels, and stores no name. As in zstd,
 * the flags may end with -T and a number of threads, which may also be the next argument.
 */
const SHORT_FLAGS = /^-(?!$)([cdfknq1-9]*)(?:T(.*))?$/;

export interface GzipCall {
  direction: Direction;
  quiet: boolean;
  threads: number;
  /** The files to decompress to stdout. With none, stdin is read. */
  files: string[];
}

/** Reads the arguments as gzip would. Undefined if they are not a call of gzip that we support. */
export function readGzipCall(args: readonly string[]): GzipCall | undefined {
  let letters = "";
  let threads = 0;
  let next = 0;
  for (; next < args.length; next++) {
    const flag = LONG_FLAGS.get(args[next]) ?? args[next].replace(/^--threads(=|$)/, "-T");
    const [, plain, count] = flag.match(SHORT_FLAGS) ?? [];
    if (plain === undefined) break;
    letters += plain;
    if (count === undefined) continue;
    const value = count ? [count] : args.slice(++next, next + 1);
    threads = threadsOf(new Call(["-T", ...value], { threads: THREADS_OPTION }));
  }
  const files = args.slice(args[next] === "--" ? next + 1 : next);
  const direction = letters.includes("d") ? "decompress" : "compress";
  const quiet = letters.includes("q");
  if (files.length === 0 || (files.length === 1 && files[0] === "-")) {
    return { direction, quiet, threads, files: [] };
  }
  // With file names, -c or -d alone is not gzip's but a course's command line, as in -c IN OUT.
  return letters.includes("d") && letters.includes("c")
    ? { direction, quiet, threads, files }
    : undefined;
}
