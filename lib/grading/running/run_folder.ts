// The folder that holds a run's input, its output and what it prints.

import { basename, join } from "node:path";
import { lstat, namesIn, quietly, readStart, unlock } from "../../files/tree.ts";
import { likeliestOutput } from "./output_file.ts";
import { IS_WINDOWS } from "./platform.ts";
import { handOver, type User } from "./user.ts";

/** Reads a file that a run has left, even if the program gave it no permissions. */
export function readLeftFile(path: string, limit: number): Uint8Array | undefined {
  unlock(path);
  return readStart(path, limit);
}

export class RunFolder {
  readonly path: string;
  readonly stdout: string;
  readonly stderr: string;

  constructor(private readonly area: string, private readonly user: User | undefined) {
    this.path = join(area, "io");
    this.stdout = join(this.path, "stdout");
    this.stderr = join(this.path, "stderr");
  }

  /** Removes the last run's files one by one. False if that fails, as it does for a subfolder. */
  clear(): boolean {
    const info = lstat(this.path);
    const isAsMade = IS_WINDOWS ? !!info?.isDirectory : info?.mode === 0o40755;
    return isAsMade &&
      namesIn(this.path).every((name) =>
        quietly(() => (Deno.removeSync(join(this.path, name)), true))
      );
  }

  /** The file is first written outside the program's reach, so it cannot be swapped for a link. */
  place(bytes: Uint8Array, path: string): void {
    const ready = join(this.area, "input");
    Deno.writeFileSync(ready, bytes);
    Deno.chmodSync(ready, 0o644);
    handOver(ready, this.user);
    Deno.renameSync(ready, path);
  }

  /**
   * Looks for the output of a program that chooses the file's name itself: here, and among the paths
   * that `elsewhere` gives.
   */
  findOutput(
    expected: string,
    inputPath: string,
    limit: number,
    elsewhere: () => string[],
  ): { output?: Uint8Array; outputName?: string } {
    if (lstat(expected)) return { output: readLeftFile(expected, limit) };
    const ours = [inputPath, this.stdout, this.stderr];
    const made = [...namesIn(this.path).map((name) => join(this.path, name)), ...elsewhere()]
      .filter((path) => !ours.includes(path) && lstat(path)?.isFile);
    const path = likeliestOutput(made, basename(inputPath));
    return path ? { output: readLeftFile(path, limit), outputName: basename(path) } : {};
  }
}
