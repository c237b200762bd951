// What is measured against what.

import type { Direction } from "../lib/formats/format.ts";
import type { FormatName } from "../lib/mod.ts";
import { FILTER, HUFFMA, inCheckout, INSTALLED } from "./shell.ts";

/** A program's two directions, as shell lines that read a file and write to stdout. */
export interface Coder extends Record<Direction, (file: string) => string> {
  name: string;
  /** What must be installed for it to run. */
  program?: string;
  /** For a peer that takes a long time. */
  runsOnce?: boolean;
}

export interface Contest {
  format: FormatName;
  ours: Coder;
  peer: Coder;
  sample: "text" | "noise" | "skewed";
  size: number;
}

export const MIB = 2 ** 20;

/** A program that reads stdin: its line to compress, and its line to decompress. */
type Filter = readonly [string, string];

function redirected(name: string, [compress, decompress]: Filter, program?: string): Coder {
  return {
    name,
    program,
    compress: (file) => `${compress} < ${file}`,
    decompress: (file) => `${decompress} < ${file}`,
  };
}

function piped(name: string, [compress, decompress]: Filter, program?: string): Coder {
  return {
    name: `${name}, piped`,
    program,
    compress: (file) => `cat ${file} | ${compress} | cat`,
    decompress: (file) => `cat ${file} | ${decompress} | cat`,
  };
}

function fileCommands(format: FormatName): Coder {
  const line = (direction: Direction) => (file: string) =>
    `${HUFFMA} ${direction} -F ${format} -c ${file}`;
  return { name: format, compress: line("compress"), decompress: line("decompress") };
}

const HUFFMA5: Filter = [FILTER, `${FILTER} -d`];
/** This leaves zstd's match finder idle, so that it runs little but its Huffman coder. */
const ZSTD: Filter = ["zstd --fast=131072 --compress-literals -T2", "zstd -d"];
const SLOW = `"$DENO" run -A "$ROOT/bench/adaptive_reference.ts"`;

const filter = redirected("huffma5", HUFFMA5);
const zstd = redirected("zstd", ZSTD, "zstd");
const compress16 = redirected("compress", ["compress -f", "compress -d"], "compress");
const compress12 = redirected("compress -b12", ["compress -f -b12", "compress -d"], "compress");
const slowCodec: Coder = {
  name: "slow codec",
  runsOnce: true,
  compress: (file) => `${SLOW} encode ${file} /dev/stdout`,
  decompress: (file) => `${SLOW} decode ${file} /dev/stdout`,
};

function contest(
  format: FormatName,
  peer: Coder,
  { ours = fileCommands(format), sample = "text", size = 256 * MIB }: Partial<Contest> = {},
): Contest {
  return { format, ours, peer, sample, size };
}

export const CONTESTS: readonly Contest[] = [
  contest("huffma5", zstd, { ours: filter }),
  contest("huffma5", piped("zstd", ZSTD, "zstd"), { ours: piped("huffma5", HUFFMA5) }),
  contest("huffma5", piped("zstd", ZSTD, "zstd"), {
    ours: piped("installed", [INSTALLED, `${INSTALLED} -d`]),
  }),
  contest("huffma5", zstd, { ours: filter, sample: "skewed" }),
  contest("huffma5", zstd, { ours: filter, sample: "noise" }),
  contest("huffman", zstd),
  contest("lzw", compress16),
  contest("lz78", compress16),
  contest("hc", compress12),
  contest("adaptive", slowCodec, { size: MIB }),
];

/** Each contest's work, beside the huffma in another folder. Noise is adaptive's worst case. */
export function contestsAgainst(folder: string): Contest[] {
  return [...CONTESTS, contest("adaptive", slowCodec, { sample: "noise", size: 100_000 })]
    .map((row) => ({
      ...row,
      peer: {
        name: "other huffma",
        compress: (file) => inCheckout(folder, row.ours.compress(file)),
        decompress: (file) => inCheckout(folder, row.ours.decompress(file)),
      },
    }));
}
