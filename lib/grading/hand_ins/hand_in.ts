// One student's hand-in, as it was found and before it is copied.

import { ArchiveError } from "./archives/mod.ts";

/** A file or folder that a course site keeps under a name of its own making. */
export interface Upload {
  path: string;
  /** What the student called it. Empty for a folder whose entries are the student's files. */
  name: string;
  /** Set where the site numbers its uploads, and adds `-1` to a name that it has seen before. */
  serial?: number;
}

export interface HandIn {
  name: string;
  id?: string;
  late?: true;
  /** Of a folder or an archive. Where there are `uploads`, they count instead. */
  path: string;
  uploads?: Upload[];
  /** Whether it is run where it lies, with no copy and no build. */
  inPlace?: boolean;
  /** What was decided about it when the class was read. */
  notes?: string[];
  /** Why it cannot be graded, if that was known when the class was read. */
  fault?: Error;
}

/** What to grade: a class's folder, one submission, or the program that lies ready in a folder. */
export interface Target {
  kind: "class" | "submission" | "program";
  path: string;
  /** For all but a class. */
  name?: string;
}

/** The hand-in holds nothing to build. The message is whole sentences, for the student. */
export class NoProjectError extends ArchiveError {}

/** Orders names as people do, with `9` before `10`. */
export const byName: (a: string, b: string) => number =
  new Intl.Collator("en", { numeric: true }).compare;
