// The command lines of the courses' own programs, made from the table of formats.

import { Input } from "../../coding/steps.ts";
import { formatOfMagic, formatOfSuffix } from "../../formats/detect.ts";
import { HEAD_SIZE } from "../../formats/foreign_files.ts";
import { type Direction, DIRECTIONS, type Format } from "../../formats/format.ts";
import { FORMATS } from "../../formats/table.ts";
import { attempt, Refusal } from "../../io/failure.ts";
import { isSameFile, statusOfPath } from "../../io/file_status.ts";
import { openInput } from "../../io/input_file.ts";
import { pump } from "../../io/pump.ts";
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

/** The input and the output that the call names. */
function filesOf(call: Call, format: Format, direction: Direction): [string, string] {
  const [word, ...rest] = format.course[direction];
  const { operands } = call;
  if (operands.length !== (takesOptions(format) ? 0 : rest.length)) {
    const others = word === "-d" ? ", or huffma -d < IN > OUT, or huffma decompress FILE..." : "";
    throw new UsageError(
      `Cannot run ${word} with ${operands.length} file name${operands.length === 1 ? "" : "s"}`,
      `Usage: huffma ${courseUsage(format, direction)}${others}`,
    );
  }
  if (takesOptions(format)) return [call.text("input") ?? "-", call.text("output") ?? "-"];
  const suffix = format.course.outputSuffix?.[direction];
  if (!suffix) return [operands[0], operands[1]];
  return [operands[0], operands[0] === "-" ? "-" : operands[0] + suffix];
}

/**
 * Given two files, gzip decompresses both, so a user may well type `huffma -d *.huff`. Here that
 * means IN and OUT, and would destroy the second file.
 */
async function refuseCompressedOutput(input: string, output: string): Promise<void> {
  const named = formatOfSuffix(output);
  if (!named) return;
  const status = statusOfPath(output, 1);
  if (!status?.isFile || isSameFile(statusOfPath(input, 0), status)) return;
  const file = await openInput(output, { readsTwice: false });
  const head = await pump(new Input().peek(HEAD_SIZE), file.source).finally(file.close);
  // A format with no magic number cannot be recognised, so refuse if IN has that suffix too.
  const isSibling = named.magics.length === 0 && formatOfSuffix(input) === named && head.length > 0;
  if (formatOfMagic(head) || isSibling) {
    throw new Refusal(
      "it is a compressed file, and would be lost. To decompress several files, use " +
        "'huffma decompress FILE...'; to replace this one, 'huffma decompress -f -o OUT IN'",
    );
  }
}

function courseCommand(format: Format, direction: Direction): Command {
  return {
    usage: [courseUsage(format, direction)],
    options: takesOptions(format) ? NAMED_FILES : {},
    notes: `To ${direction} the ${format.name} format. An existing output is replaced.`,
    async run(call) {
      const [input, output] = filesOf(call, format, direction);
      if (direction === "decompress" && call.operands.length === 2) {
        await attempt(`write ${output}`, () => refuseCompressedOutput(input, output));
      }
      const job = { input, replace: true };
      const conversion = direction === "compress"
        ? await compressFile({ ...job, format, output })
        : await decompressFile({
          ...job,
          // Like the filter's -d, this -d reads any format that has a magic number.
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

/** Each command under its first word, such as `encode`. A course that uses a filter needs none. */
export const COURSE_COMMANDS: ReadonlyMap<string, Command> = new Map(
  FORMATS.filter(({ course }) => course.compress.includes("{in}")).flatMap((format) =>
    DIRECTIONS.map((direction) =>
      [format.course[direction][0], courseCommand(format, direction)] as const
    )
  ),
);
