// Files that are handled in one piece: reports, pages, and the inputs of explain and diagnose.

import { concatBytes } from "../bits/bytes.ts";
import { LimitError } from "../errors.ts";
import { statusOfPath } from "./file_status.ts";
import { openInput } from "./input_file.ts";
import { openOutput } from "./output_file.ts";

/** All of a file, or of stdin for `-`. One over `limit` bytes is refused. */
export async function readWhole(path: string, limit: number): Promise<Uint8Array> {
  const check = (size: number): void => {
    if (size > limit) throw new LimitError(`it is larger than the limit of ${limit} bytes`);
  };
  const input = await openInput(path, { readsTwice: false });
  try {
    if (path !== "-" && input.status?.isFile) check(input.status.size);
    const parts: Uint8Array[] = [];
    for (let chunk, length = 0; (chunk = await input.source.read());) {
      check(length += chunk.length);
      parts.push(chunk.slice());
    }
    return concatBytes(parts);
  } finally {
    input.close();
  }
}

/** Writes a file whole or not at all, or stdout for `-`. It is never more readable than `inputs`. */
export async function writeWhole(
  path: string,
  contents: Uint8Array | string,
  { inputs = [], mode = 0o666 }: { inputs?: readonly string[]; mode?: number } = {},
): Promise<void> {
  const statuses = inputs.map((input) => statusOfPath(input, 0));
  for (const status of statuses) if (status?.isFile) mode &= (status.mode ?? 0o777) | 0o700;
  const output = await openOutput(path, { replace: true, inputs: statuses, mode });
  try {
    await output.sink.write(
      typeof contents === "string" ? new TextEncoder().encode(contents) : contents,
    );
    await output.commit();
  } finally {
    output.close();
  }
}
