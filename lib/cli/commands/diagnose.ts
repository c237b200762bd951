import { diagnose, DIAGNOSED_FORMATS, formatDiagnosis, parseCookie } from "../../diagnose/mod.ts";
import { huffma5 } from "../../formats/table.ts";
import { print } from "../../io/stdio.ts";
import { readWhole } from "../../io/whole_file.ts";
import type { Call, Command } from "../command.ts";
import { attempt, UsageError } from "../failure.ts";

const MAX_INPUT = 64 << 20;
/** A wrong output can be several times its input: as UTF-16, or with a character for each bit. */
const MAX_OUTPUT = 256 << 20;

function read(path: string, limit: number): Promise<Uint8Array> {
  return attempt(`read ${path === "-" ? "stdin" : path}`, () => readWhole(path, limit));
}

async function run(call: Call): Promise<number> {
  const { operands } = call;
  if (operands.length !== 2) {
    throw new UsageError(
      `diagnose takes two files, not ${operands.length}`,
      "Give the input, then what the program wrote for it: huffma diagnose INPUT OUTPUT",
    );
  }
  if (operands.every((path) => path === "-")) {
    throw new UsageError("only one of INPUT and OUTPUT can be stdin");
  }
  const row = call.format() ?? huffma5;
  const format = DIAGNOSED_FORMATS.find((known) => known === row.name);
  if (!format) {
    throw new UsageError(`diagnose knows ${DIAGNOSED_FORMATS.join(" and ")}, not ${row.name}`);
  }
  const cookie = call.text("cookie");
  try {
    if (cookie !== undefined) parseCookie(cookie, row);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }

  const input = await read(operands[0], MAX_INPUT);
  const output = await read(operands[1], MAX_OUTPUT);
  const diagnosis = diagnose(input, output, format, { cookie });
  print(call.flag("json") ? `${JSON.stringify(diagnosis, null, 2)}\n` : formatDiagnosis(diagnosis));
  return diagnosis.conforms ? 0 : 1;
}

export const command: Command = {
  usage: ["diagnose [-F FORMAT] [--json] INPUT OUTPUT"],
  options: {
    format: {
      short: "F",
      value: "FORMAT",
      choices: DIAGNOSED_FORMATS,
      help: "the format of OUTPUT: huffma5 (the default) or lz78",
    },
    cookie: { value: "TEXT", help: "the cookie or magic number that is due: HUFFMA3, 0x8BADBEEF" },
    json: { help: "print the diagnosis as JSON" },
  },
  notes: "OUTPUT is what a program wrote for INPUT; either may be - for stdin.\n" +
    "The exit code is 0 if OUTPUT conforms, and 1 if it does not.",
  run,
};
