import { formatOfSuffix } from "../../formats/detect.ts";
import { Refusal } from "../../io/failure.ts";
import type { Command } from "../command.ts";
import { decompressFile } from "../convert.ts";
import { forEachFile, MAX_OUTPUT_OPTION, namedOutput, WRITING_OPTIONS } from "../each_file.ts";

function withoutSuffix(path: string): string {
  if (path === "-") return path;
  const suffix = formatOfSuffix(path)?.suffix;
  const stem = suffix && path.slice(0, -suffix.length);
  if (!stem || stem.endsWith("/")) {
    throw new Refusal("its name has no known suffix to take off; name the output with -o");
  }
  // The output of `-.huff` is a file named `-`, not stdout.
  return stem === "-" ? "./-" : stem;
}

export const command: Command = {
  usage: ["decompress [-F FORMAT] [-o OUT] [-f] [-v] [-q] [-T N] [--max-output SIZE] [FILE...]"],
  options: { ...WRITING_OPTIONS, "max-output": MAX_OUTPUT_OPTION },
  notes: `The format is found by its magic number, then by suffix. FILE is kept, and the output is
FILE less its suffix. No FILE, or -, is stdin, which goes to stdout.`,
  run(call) {
    const output = namedOutput(call);
    const expected = { format: call.format(), maxOutput: call.size("max-output") };
    return forEachFile(
      call,
      (job) =>
        decompressFile({ ...job, ...expected, output: () => output ?? withoutSuffix(job.input) }),
    );
  },
};
