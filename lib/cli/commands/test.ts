import type { Command } from "../command.ts";
import { decompressFile } from "../convert.ts";
import { forEachFile, MAX_OUTPUT_OPTION, READING_OPTIONS } from "../each_file.ts";

export const command: Command = {
  usage: ["test [-F FORMAT] [-v] [-q] [-T N] [--max-output SIZE] [FILE...]"],
  options: { ...READING_OPTIONS, "max-output": MAX_OUTPUT_OPTION },
  notes: "Decodes and checks each FILE, and writes nothing. Exits 0 if none is damaged.",
  run(call) {
    const expected = { format: call.format(), maxOutput: call.size("max-output") };
    return forEachFile(call, (job) => decompressFile({ ...job, ...expected }));
  },
};
