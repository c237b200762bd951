// Scripts call any compressing filter with gzip's flags, as in `huffma -dc` or `tar -I "huffma -9"`.

import type { Direction } from "../formats/format.ts";
import { compressFilter, decompressFilter } from "./filter.ts";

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

interface GzipCall {
  direction: Direction;
  quiet: boolean;
  threads: number;
  /** The files to decompress to stdout. With none, stdin is read. */
  files: string[];
}

/** The value of -T. The commands' parser is slow to load, so a plain number does without it. */
async function threadsIn(value: readonly string[]): Promise<number> {
  if (/^\d{1,9}$/.test(value[0])) return Number(value[0]);
  const { Call, THREADS_OPTION } = await import("./command.ts");
  return new Call(["-T", ...value], { threads: THREADS_OPTION }).threads();
}

/** Reads the arguments as gzip would. Undefined if they are not a call of gzip that we support. */
async function readGzipCall(args: readonly string[]): Promise<GzipCall | undefined> {
  // To gzip, -c1 and -c2 would be levels. Here they are a course's commands for other formats.
  if (/^-c[12]$/.test(args[0])) return undefined;
  let letters = "";
  let threads = 0;
  let next = 0;
  for (; next < args.length; next++) {
    const flag = LONG_FLAGS.get(args[next]) ?? args[next].replace(/^--threads(=|$)/, "-T");
    const [, plain, count] = flag.match(SHORT_FLAGS) ?? [];
    if (plain === undefined) break;
    letters += plain;
    if (count === undefined) continue;
    threads = await threadsIn(count ? [count] : args.slice(++next, next + 1));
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

/** Runs a call of gzip, and returns its exit code. Undefined if the arguments are not one. */
export async function runAsGzip(args: readonly string[]): Promise<number | undefined> {
  const call = await readGzipCall(args);
  if (!call) return undefined;
  const { direction, files, quiet, threads } = call;
  if (files.length > 0) {
    const { dispatch } = await import("./dispatch.ts");
    return dispatch([direction, quiet ? "-cq" : "-c", `-T${threads}`, "--", ...files]);
  }
  await (direction === "compress" ? compressFilter : decompressFilter)({ quiet, threads });
  return 0;
}
