import { FORMATS } from "../../formats/table.ts";
import type { Command } from "../command.ts";
import { compressFile } from "../convert.ts";
import { forEachFile, inputsOf, namedOutput, WRITING_OPTIONS } from "../each_file.ts";
import { UsageError } from "../failure.ts";

export const command: Command = {
  usage: ["compress [-F FORMAT] [-o OUT] [-f] [-v] [-q] [-T N] [FILE...]"],
  options: WRITING_OPTIONS,
  notes: `The default format is ${
    FORMATS[0].name
  }. FILE is kept, and the output is FILE + the suffix.
No FILE, or -, is stdin, which goes to stdout.`,
  run(call) {
    const format = call.format() ?? FORMATS[0];
    const output = namedOutput(call);
    if (output === "-" && !format.joins && inputsOf(call).length > 1) {
      throw new UsageError(`Cannot join ${format.name} streams: only the first could be read back`);
    }
    return forEachFile(call, (job) =>
      compressFile({
        ...job,
        format,
        output: output ?? (job.input === "-" ? "-" : job.input + format.suffix),
      }));
  },
};
