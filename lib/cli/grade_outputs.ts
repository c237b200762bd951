// Checks, before any grading, that a file which `grade` is to write can be written and harms no other.

import { basename, dirname, resolve } from "node:path";
import { quietly, realPath, stat } from "../files/tree.ts";
import { isSameFile } from "../io/file_status.ts";
import { openOutput } from "../io/output_file.ts";
import type { Call } from "./command.ts";
import { UsageError } from "./failure.ts";

const MAX_LINK_CHAIN = 40;
const FILE_OPTIONS =
  "gradebook class submission rubric reference assignment cases hidden-cases overlay gradebook-out"
    .split(" ");

/** Where a file would be written, after every link, whether or not it exists yet. */
function destinationOf(path: string, linksLeft = MAX_LINK_CHAIN): string {
  const folder = realPath(dirname(path)) ?? dirname(path);
  const target = linksLeft > 0 ? quietly(() => Deno.readLinkSync(path)) : undefined;
  return target
    ? destinationOf(resolve(folder, target), linksLeft - 1)
    : resolve(folder, basename(path));
}

export function isSamePlace(a: string, b: string): boolean {
  return isSameFile(stat(a), stat(b)) || destinationOf(a) === destinationOf(b);
}

/** Refuses the path of `option` if another option names it too. */
export function checkOwnPlace(call: Call, option: string): void {
  const path = call.text(option)!;
  const isThere = (paths: readonly string[]) => paths.some((other) => isSamePlace(other, path));
  const rival = FILE_OPTIONS.find((name) => name !== option && isThere(call.list(name)));
  const reason = rival
    ? `it is the file of --${rival}`
    : isThere(call.flag("output") ? call.list("output") : ["-"]) && "the report goes there too";
  if (reason) throw new UsageError(`Cannot write ${path}: ${reason}`, "Give it a name of its own.");
}

/** Leaves nothing behind. A pipe is not tried, because its reader would take that for the end. */
export async function checkWritable(path: string): Promise<void> {
  if (stat(path)?.isFifo) return;
  (await openOutput(path, { replace: true, inputs: [], mode: 0o600 })).close();
}
