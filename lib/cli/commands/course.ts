// The command lines of the courses' own programs, made from the table of formats.

import { type Direction, DIRECTIONS, type Format } from "../../formats/format.ts";
import { FORMATS } from "../../formats/table.ts";
import { printError } from "../../io/stdio.ts";
import type { Call, Command, Option } from "../command.ts";
import { compressFile, decompressFile, saving } from "../convert.ts";
import { UsageError } from "../failure.ts";

const NAMED_FILES: Record<string, Option> = {
  verbose: { short: "v", help: "print the sizes and the saving" },
  input: { short: "i", value: "IN", help: "read this, not stdin" },
  output: { short: "o", value: "OUT", help: "write this, not stdout" },
};

function takesOptions({ course }: Format): boolean {
  return course.compress.includes("-i");
}

export function courseUsage(format: Format, direction: Direction): string {
  const [word, ...rest] = format.course[direction];
  if (takesOptions(format)) return `${word} [-v] [-h] [-i IN] [-o OUT]`;
  if (format.course.outputSuffix) {
    return `${word} F${direction === "compress" ? "" : format.suffix}`;
  }
  return [word, ...rest].join(" ").replace("{in}", "IN").replace("{out}", "OUT");
}

function filesOf(call: Call, format: Format, direction: Direction): [string, string] {
  const [word, ...rest] = format.course[direction];
  const { operands } = call;
  if (operands.length !== (takesOptions(format) ? 0 : rest.length)) {
    const filter = word === "-d" ? ", or huffma -d < IN > OUT" : "";
    throw new UsageError(
      `Cannot run ${word} with ${operands.length} file name${operands.length === 1 ? "" : "s"}`,
      `Usage: huffma ${courseUsage(format, direction)}${filter}`,
    );
  }
  if (takesOptions(format)) return [call.text("input") ?? "-", call.text("output") ?? "-"];
  const suffix = format.course.outputSuffix?.[direction];
  if (!suffix) return [operands[0], operands[1]];
  return [operands[0], operands[0] === "-" ? "-" : operands[0] + suffix];
}

function courseCommand(format: Format, direction: Direction): Command {
  return {
    usage: [courseUsage(format, direction)],
    options: takesOptions(format) ? NAMED_FILES : {},
    notes: `To ${direction} the ${format.name} format. An existing output is replaced.`,
    async run(call) {
      const [input, output] = filesOf(call, format, direction);
      const job = { input, replace: true };
      const conversion = direction === "compress"
        ? await compressFile({ ...job, format, output })
        : await decompressFile({
          ...job,
          format: format.course.decompress[0] === "-d" ? undefined : format,
          output: () => output,
          restoreMode: format.recordsMode,
        });
      if (call.flag("verbose")) {
        printError(`Compressed file size: ${conversion.compressedSize} bytes
Uncompressed file size: ${conversion.rawSize} bytes
Space saving: ${saving(conversion)}
`);
      }
      return 0;
    },
  };
}

/** By their first word. A format whose course passes no files is served by the bare filter. */
export const COURSE_COMMANDS: ReadonlyMap<string, Command> = new Map(
  FORMATS.filter(({ course }) => course.compress.includes("{in}")).flatMap((format) =>
    DIRECTIONS.map((direction) =>
      [format.course[direction][0], courseCommand(format, direction)] as const
    )
  ),
);
