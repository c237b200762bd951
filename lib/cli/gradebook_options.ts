// The options of `grade` that put the marks into a course site's gradebook.

import { basename, dirname, resolve } from "node:path";
import { Gradebook, MAX_GRADEBOOK_BYTES } from "../grading/gradebook/mod.ts";
import type { Results } from "../grading/results.ts";
import { quietly, realPath, stat } from "../files/tree.ts";
import { isSameFile } from "../io/file_status.ts";
import { openOutput } from "../io/output_file.ts";
import { printError } from "../io/stdio.ts";
import { readWhole, writeWhole } from "../io/whole_file.ts";
import { printable } from "../text.ts";
import type { Call, Option } from "./command.ts";
import { attempt, Failure, UsageError, warn } from "./failure.ts";

export const GRADEBOOK_OPTIONS: Record<string, Option> = {
  "gradebook": { value: "FILE", help: "the course site's sheet of marks, as it was exported" },
  "column": { value: "NAME", help: "the gradebook's column to fill, or the start of its name" },
  "gradebook-out": { value: "FILE", help: "where to write the filled copy of the gradebook" },
};

const EXAMPLE = "--gradebook grades.csv --column Huffman --gradebook-out filled.csv";
const MAX_LINK_CHAIN = 40;

export interface OpenGradebook {
  /** Writes the copy, and says on stderr who is missing from either side. */
  fill(results: Results): Promise<void>;
}

/** Where a file would be written, after every link, whether or not it exists yet. */
function destinationOf(path: string, linksLeft = MAX_LINK_CHAIN): string {
  const folder = realPath(dirname(path)) ?? dirname(path);
  const target = linksLeft > 0 ? quietly(() => Deno.readLinkSync(path)) : undefined;
  return target
    ? destinationOf(resolve(folder, target), linksLeft - 1)
    : resolve(folder, basename(path));
}

function isSamePlace(a: string, b: string): boolean {
  return isSameFile(stat(a), stat(b)) || destinationOf(a) === destinationOf(b);
}

function checkOverwriting(call: Call, original: string, copy: string): void {
  const reports = call.flag("output") ? call.list("output") : ["-"];
  const others = ["gradebook", "class", "submission", "rubric", "reference"]
    .find((option) => call.list(option).some((path) => isSamePlace(path, copy)));
  const hint = "Give it a name of its own.";
  if (others) throw new UsageError(`Cannot write ${copy}: it is the file of --${others}`, hint);
  for (const report of reports) {
    if (isSamePlace(report, copy)) {
      throw new UsageError(`Cannot write ${copy}: the report goes there too`, hint);
    }
    if (report !== "-" && isSamePlace(report, original)) {
      throw new UsageError(`Cannot write ${report}: it is the file of --gradebook`, hint);
    }
  }
}

/** Leaves nothing behind. A pipe is not tried, because its reader would take that for the end. */
async function checkWritable(path: string): Promise<void> {
  if (stat(path)?.isFifo) return;
  (await openOutput(path, { replace: true, inputs: [], mode: 0o600 })).close();
}

/** Refuses a wrong call before any grading. Undefined if no gradebook is asked for. */
export async function openGradebook(call: Call): Promise<OpenGradebook | undefined> {
  const names = Object.keys(GRADEBOOK_OPTIONS);
  const given = names.find((name) => call.flag(name));
  if (!given) return undefined;
  const [original, column, copy] = names.map((name) => {
    if (call.list(name).length > 1) throw new UsageError(`--${name} can be given only once`);
    if (call.text(name)?.trim()) return call.text(name)!;
    throw new UsageError(`--${given} needs a value for --${name}`, `Write it as in: ${EXAMPLE}`);
  });
  if (!call.flag("class") && !call.flag("submission")) {
    throw new UsageError("--gradebook needs --class or --submission");
  }
  checkOverwriting(call, original, copy);
  let gradebook: Gradebook;
  try {
    gradebook = await attempt(
      `use the gradebook ${original}`,
      async () => new Gradebook(await readWhole(original, MAX_GRADEBOOK_BYTES), column),
    );
    await checkWritable(copy);
  } catch (error) {
    throw error instanceof Failure ? new UsageError(error.message) : error;
  }
  return {
    async fill({ submissions }) {
      const { bytes, warnings, summary } = gradebook.fill(submissions);
      await attempt(`write ${copy}`, () => writeWhole(copy, bytes, { inputs: [original] }));
      for (const warning of warnings) warn(warning);
      printError(`${printable(`${copy}: ${summary}`)}\n`);
    },
  };
}
