import { nameOfInput, openInput } from "../../io/input_file.ts";
import { Progress } from "../../io/progress.ts";
import { print } from "../../io/stdio.ts";
import { alignColumns, printable } from "../../text.ts";
import type { Command } from "../command.ts";
import { compare, type FileComparison, PROGRESS_STEPS } from "../comparison.ts";
import { forEachFile } from "../each_file.ts";
import { attempt } from "../failure.ts";

function compareFile(path: string): Promise<FileComparison> {
  return attempt(`compare ${nameOfInput(path)}`, async () => {
    const input = await openInput(path, { readsTwice: true });
    const progress = new Progress(nameOfInput(path), PROGRESS_STEPS);
    try {
      return await compare(input.source, progress);
    } finally {
      progress.clear();
      input.close();
    }
  });
}

function tableOf(name: string, { rawSize, entropy, formats }: FileComparison): string {
  const sizeCells = (size: number | null): string[] => [
    String(size ?? "-"),
    size === null || rawSize === 0 ? "-" : `${(100 * size / rawSize).toFixed(1)}%`,
  ];
  const rows = [
    ["format", "bytes", "of raw", "compress", "decompress", "round trip"],
    ["raw", ...sizeCells(rawSize)],
    ...formats.map(({ format, size, compressMs, decompressMs, roundTrip, error }) => [
      format,
      ...sizeCells(size),
      ...[compressMs, decompressMs].map((ms) => ms === null ? "-" : `${ms.toFixed(1)} ms`),
      error ?? (roundTrip ? "yes" : "NO"),
    ]),
    [
      "entropy",
      ...sizeCells(entropy.size),
      "",
      "",
      `${entropy.bitsPerByte.toFixed(3)} bits a byte`,
    ],
  ];
  return `${printable(name)}\n${alignColumns(rows, (i) => i >= 1 && i <= 4).join("\n")}\n`;
}

export const command: Command = {
  usage: ["compare [--json] [FILE...]"],
  options: { json: { help: "print JSON, not a table" } },
  notes: "Compresses and decompresses each FILE with every format and gzip. It writes no files.",
  async run(call) {
    const files: (FileComparison & { file: string })[] = [];
    const code = await forEachFile(call, async ({ input }) => {
      const comparison = await compareFile(input);
      if (!call.flag("json")) {
        print((files.length ? "\n" : "") + tableOf(nameOfInput(input), comparison));
      }
      files.push({ file: input, ...comparison });
    });
    if (call.flag("json")) print(`${JSON.stringify({ files }, null, 2)}\n`);
    const failed = files.some(({ formats }) => formats.some((t) => !t.roundTrip && !t.error));
    return failed ? 1 : code;
  },
};
