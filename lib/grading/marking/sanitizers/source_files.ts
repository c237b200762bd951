// Matches the frames of a stack with a submission's own files, and quotes their lines.

import { isAbsolute, join, normalize, relative } from "node:path";
import { isWithin, readStart, realPath, walk } from "../../../files/tree.ts";
import type { SourceLine, SourceLocation } from "../../results.ts";
import type { Frame } from "./fault.ts";

const MAX_ENTRIES = 20_000;
const MAX_SOURCE_BYTES = 4 << 20;
const MAX_TEXT_LENGTH = 240;
const MAX_CALLERS = 3;
const CLASS_HEADING = /^(template *<.*> *)?(class|struct|union)\b/;
/** A constructor, a destructor or an assignment operator: what a compiler may write for a class. */
const SPECIAL_MEMBER = /\b(\w+)(<.*>)?::(~?\1|operator=)\(/;
const START_UP = /^(_GLOBAL__|__static_initialization|__cxx_global)/;
/** Libraries that were installed into the submission's folder are not the student's code. */
const INSTALLED = /(^|\/)(site|dist)-packages\//;

function shortened(text: string): string {
  const isLong = text.length > MAX_TEXT_LENGTH;
  return (isLong ? `${text.slice(0, MAX_TEXT_LENGTH)}...` : text).toWellFormed();
}

/** A compiler puts the functions that it writes for a class on the line of the class's heading. */
function isCompilers({ name = "" }: Frame, source: string): boolean {
  return START_UP.test(name) || (CLASS_HEADING.test(source) && SPECIAL_MEMBER.test(name));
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

  /** The first frame that is a line of the student's own, with the lines that called it. */
  place(frames: readonly Frame[], message: string): SourceLocation | undefined {
    const lines: SourceLine[] = [];
    for (const frame of frames) {
      const { line } = frame;
      const file = this.#nameOf(frame.path);
      // A recursive function calls itself from the same few lines.
      if (!file || lines.some((seen) => seen.file === file && seen.line === line)) continue;
      const source = this.#lineOf(file, line);
      if (source && !isCompilers(frame, source)) {
        lines.push({ file, line, source: shortened(source) });
      }
      if (lines.length > MAX_CALLERS) break;
    }
    const [first, ...callers] = lines;
    return first && { ...first, message: shortened(message), ...callers.length > 0 && { callers } };
  }
}
