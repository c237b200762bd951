// One student's hand-in, as it was found and before it is copied.

import type { ToldSite } from "../sites/mod.ts";
import { ArchiveError } from "./archives/mod.ts";

/** A file or folder that a course site keeps under a name of its own making. */
export interface Upload {
  path: string;
  /** What the student called it. Empty for a folder whose entries are the student's files. */
  name: string;
  /** Set where the site numbers its uploads, and adds `-1` to a name that it has seen before. */
  serial?: number;
}

/** A student or a group, as a download names them. */
export interface Author {
  name: string;
  id?: string;
  /** Where the download does not show where the id starts: each id that it could be. */
  readings?: { id: string; fits?(nameInSheet: string): boolean }[];
}

export interface HandIn extends Author {
  /** Set where `name` has the id added, to tell namesakes apart. */
  sharedName?: string;
  late?: true;
  /** Where its page must lie in a zip of feedback, for the site to find the student. */
  feedbackPath?: string;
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

export function authorOf({ name, sharedName = name, id, readings }: HandIn): Author {
  return { name: sharedName, id, readings };
}

/** What to grade: a class's folder, one hand-in, or the program that lies ready in a folder. */
export interface Target {
  kind: "class" | "submission" | "program";
  path: string;
  /** For all but a class. */
  name?: string;
  /** For a class, where the teacher says which site wrote it. */
  site?: ToldSite;
}

/** The hand-in holds nothing to build. The message is whole sentences, for the student. */
export class NoProjectError extends ArchiveError {}

/** Orders names as people do, with `9` before `10`. */
export const byName: (a: string, b: string) => number =
  new Intl.Collator("en", { numeric: true }).compare;
