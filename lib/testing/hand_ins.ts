// Reads classes and unpacks hand-ins as the grader does, but builds and runs nothing.

import { join } from "node:path";
import { writeZip } from "../grading/hand_ins/archives/zip_writer.ts";
import { type HandIn, readRoster, type Roster } from "../grading/hand_ins/roster.ts";
import { filesIn } from "../grading/hand_ins/sources.ts";
import { pathsNamedIn, unpack } from "../grading/hand_ins/unpack.ts";
import type { ToldSite } from "../grading/sites/mod.ts";
import { withTempDir } from "./command.ts";
import { writeTree } from "./grading.ts";

export type Files = Record<string, string | Uint8Array>;

export interface Copy {
  /** The text of each file in the project's copy. */
  files?: Record<string, string>;
  notes?: string[];
  error?: Error;
}

export function zipOf(files: Files): Uint8Array {
  return writeZip(
    Object.entries(files).map(([path, content]) => ({
      path,
      bytes: typeof content === "string" ? new TextEncoder().encode(content) : content,
    })),
  );
}

function copyOf(handIn: HandIn, build: string, command: string): Promise<Copy> {
  return withTempDir(async (area) => {
    const confinement = { hidden: [], env: {}, memoryBytes: 2 ** 30 };
    const named = pathsNamedIn(command.split(" "), build);
    try {
      const notes = await unpack(handIn, { area, confinement, named });
      const folder = join(area, "program");
      const read = (name: string) => [name, Deno.readTextFileSync(join(folder, name))];
      return { files: Object.fromEntries(filesIn(folder).map(read)), notes };
    } catch (error) {
      return { error: error as Error };
    }
  });
}

/** The copy that is made of a folder with these files. */
export function unpacked(files: Files, build = "make", command = "./huffman"): Promise<Copy> {
  return withTempDir((path) => {
    writeTree(path, files);
    return copyOf({ name: "student-a", path }, build, command);
  });
}

/** Each student's row and copy, from a folder with these files or from the bytes of an archive. */
export function readClass(
  download: Files | Uint8Array,
  site?: ToldSite,
): Promise<Roster & { rows: (HandIn & Copy)[] }> {
  return withTempDir(async (dir) => {
    const [path, scratch] = [join(dir, "class"), join(dir, "scratch")];
    if (download instanceof Uint8Array) Deno.writeFileSync(path, download);
    else writeTree(path, download);
    Deno.mkdirSync(scratch);
    const roster = await readRoster(path, { scratch, hidden: [], isSandboxed: false, site });
    const rows = [];
    for (const each of roster.handIns) {
      rows.push({ ...each, ...await copyOf(each, "make", "./huffman") });
    }
    return { ...roster, rows };
  });
}
