// What is measured against what, and the ratio that each must reach.

import type { FormatName } from "../lib/mod.ts";
import { FILTER, HUFFMA } from "./shell.ts";

/** A program's two directions, as shell lines from one file to another. */
export interface Coder {
  name: string;
  /** Where decompressing goes by another name. */
  decoderName?: string;
  program?: string;
  /** For a peer that takes minutes. */
  runsOnce?: boolean;
  compress(from: string, to: string): string;
  decompress(from: string, to: string): string;
}

export interface Contest {
  ours: Coder;
  peer: Coder;
  sample: "text" | "noise" | "skewed";
  mebibytes: number;
  /** Our speed over the peer's: compressing, then decompressing. */
  targets: readonly [number, number];
}

function piped(name: string, program: string, compress: string, decompress: string): Coder {
  return {
    name,
    decoderName: decompress,
    program,
    compress: (from, to) => `${compress} < ${from} > ${to}`,
    decompress: (from, to) => `${decompress} < ${from} > ${to}`,
  };
}

function fileToFile(name: FormatName): Coder {
  return {
    name,
    compress: (from, to) => `${HUFFMA} compress -F ${name} -f -o ${to} ${from}`,
    decompress: (from, to) => `${HUFFMA} decompress -F ${name} -f -o ${to} ${from}`,
  };
}

const filter = piped("huffma5", "sh", FILTER, `${FILTER} -d`);
const pigz = piped("pigz -H -p1", "pigz", "pigz -H -p1", "pigz -d");
const compress16 = piped("compress", "compress", "compress -f", "compress -d");
const compress12 = piped("compress -b12", "compress", "compress -f -b12", "compress -d");
const SLOW = `"$DENO" run -A "$ROOT/bench/adaptive_reference.ts"`;
const reference: Coder = {
  name: "reference",
  runsOnce: true,
  compress: (from, to) => `${SLOW} encode ${from} ${to}`,
  decompress: (from, to) => `${SLOW} decode ${from} ${to}`,
};

export const CONTESTS: readonly Contest[] = [
  { ours: filter, peer: pigz, sample: "text", mebibytes: 256, targets: [4, 3] },
  { ours: filter, peer: pigz, sample: "noise", mebibytes: 256, targets: [1, 1] },
  { ours: filter, peer: pigz, sample: "skewed", mebibytes: 256, targets: [1, 1] },
  { ours: fileToFile("huffman"), peer: pigz, sample: "text", mebibytes: 256, targets: [3, 2] },
  { ours: fileToFile("lzw"), peer: compress16, sample: "text", mebibytes: 64, targets: [1, 1] },
  { ours: fileToFile("lz78"), peer: compress16, sample: "text", mebibytes: 64, targets: [1, 1] },
  { ours: fileToFile("hc"), peer: compress12, sample: "text", mebibytes: 64, targets: [0.8, 0.8] },
  {
    ours: fileToFile("adaptive"),
    peer: reference,
    sample: "text",
    mebibytes: 8,
    targets: [50, 50],
  },
];
