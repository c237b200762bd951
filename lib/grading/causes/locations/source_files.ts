// Matches the frames of a stack with a submission's own files, and quotes their lines.

import { isAbsolute, join, normalize, relative } from "node:path";
import { isWithin, readStart, realPath, walk } from "../../../files/tree.ts";
import type { SourceLocation } from "../../results.ts";
import type { RuntimeFault } from "./fault.ts";

const MAX_ENTRIES = 20_000;
const MAX_SOURCE_BYTES = 4 << 20;
const MAX_TEXT_LENGTH = 240;
/** Libraries that were installed into the submission's folder are not the student's code. */
const INSTALLED = /(^|\/)(site|dist)-packages\//;

function shortened(text: string): string {
  const isLong = text.length > MAX_TEXT_LENGTH;
  return (isLong ? `${text.slice(0, MAX_TEXT_LENGTH)}...` : text).toWellFormed();
}

export class SourceFiles {
  #names: string[] | undefined;

  /**
   * The files are read from `folder`. A program may name them as if they were in one of `aliases`.
   * It chooses those names itself, so nothing outside `folder` is read, nor anything `hidden`.
   */
  constructor(
    private readonly folder: string,
    private readonly aliases: readonly string[],
    private readonly hidden: readonly string[],
  ) {}

  /** The file's path within the folder. A relative path may start in any of its subfolders. */
  #nameOf(path: string): string | undefined {
    if (isAbsolute(path)) {
      const root = [this.folder, ...this.aliases].find((root) => isWithin(normalize(path), root));
      return root && relative(root, path);
    }
    this.#names ??= walk(this.folder).take(MAX_ENTRIES)
      .map(([entry]) => `/${relative(this.folder, entry)}`).toArray();
    const ending = `/${normalize(path).replace(/^(\.\.\/)+/, "")}`;
    const matches = this.#names.filter((name) => name.endsWith(ending));
    return matches.length === 1 ? matches[0].slice(1) : undefined;
  }

  #lineOf(name: string, line: number): string | undefined {
    const [path, root] = [realPath(join(this.folder, name)), realPath(this.folder)];
    if (!path || !root || !isWithin(path, root) || INSTALLED.test(name)) return undefined;
    if (this.hidden.some((secret) => isWithin(path, secret) && !isWithin(root, secret))) {
      return undefined;
    }
    const bytes = readStart(path, MAX_SOURCE_BYTES);
    return bytes && new TextDecoder().decode(bytes).split(/\r\n?|\n/)[line - 1]?.trim();
  }

  /** The first of a fault's frames that is a line of the submission's own. */
  place({ frames, message }: RuntimeFault): SourceLocation | undefined {
    for (const { path, line } of frames) {
      const file = this.#nameOf(path);
      const source = file && this.#lineOf(file, line);
      if (source) return { file, line, message: shortened(message), source: shortened(source) };
    }
  }
}
