// What the commands that take FILE... have in common.

import { inContext, Refusal } from "../io/failure.ts";
import { nameOfInput } from "../io/input_file.ts";
import { printError } from "../io/stdio.ts";
import { expandWildcards, hasWildcards } from "../io/wildcards.ts";
import { printable } from "../text.ts";
import { type Call, FORMAT_OPTION, type Option, THREADS_OPTION } from "./command.ts";
import { type Conversion, type FileJob, saving } from "./convert.ts";
import { Failure, report, UsageError } from "./failure.ts";

export const READING_OPTIONS: Record<string, Option> = {
  format: FORMAT_OPTION,
  verbose: { short: "v", help: "print each file's sizes" },
  quiet: { short: "q", help: "no warnings and no progress bar" },
  threads: THREADS_OPTION,
};

export const WRITING_OPTIONS: Record<string, Option> = {
  ...READING_OPTIONS,
  output: { short: "o", value: "OUT", help: "write here; - is stdout" },
  stdout: { short: "c", help: "the same as -o -" },
  force: { short: "f", help: "replace an existing output" },
  keep: { short: "k", help: "keep the inputs, as is always done" },
};

export const MAX_OUTPUT_OPTION: Option = {
  value: "SIZE",
  help: "refuse a file that decodes to more than this, such as 64M",
};

function expand(operand: string): string[] {
  if (Deno.build.os !== "windows" || !hasWildcards(operand)) return [operand];
  try {
    const paths = expandWildcards(operand);
    if (paths.length === 0) throw new Refusal("no file matches it");
    return paths;
  } catch (error) {
    throw inContext(`find ${operand}`, error);
  }
}

/** Each FILE, or else stdin. On Windows, * and ? are expanded. */
export function inputsOf(call: Call): string[] {
  return call.operands.length > 0 ? call.operands.flatMap(expand) : ["-"];
}

/** The output given with -o or -c, if any. With several inputs it can only be stdout. */
export function namedOutput(call: Call): string | undefined {
  const output = call.text("output") ?? (call.flag("stdout") ? "-" : undefined);
  if (output === "") throw new UsageError("-o needs a file name");
  const count = output === undefined || output === "-" ? 1 : inputsOf(call).length;
  if (count > 1) throw new UsageError(`-o names one output, but there are ${count} inputs`);
  return output;
}

/** Does the work for each FILE, or for stdin, going on after a failure. Returns the exit code. */
export async function forEachFile(
  call: Call,
  work: (job: FileJob) => Promise<Conversion | void>,
): Promise<number> {
  const threads = call.threads();
  let code = 0;
  for (const input of inputsOf(call)) {
    try {
      const conversion = await work({
        input,
        replace: call.flag("force"),
        quiet: call.flag("quiet"),
        threads,
      });
      if (!conversion || !call.flag("verbose")) continue;
      const { format, rawSize, compressedSize } = conversion;
      const sizes = `${rawSize} bytes raw, ${compressedSize} as ${format.name}`;
      printError(`${printable(nameOfInput(input))}: ${sizes}, saving ${saving(conversion)}\n`);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      code = report(error);
    }
  }
  return code;
}
