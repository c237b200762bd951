// Reads the text file that Blackboard writes beside each attempt.

import { basename } from "node:path";
import { decodeSavedText } from "../../files/saved_text.ts";
import { readStart, realPath } from "../../files/tree.ts";
import { isTooLong, pathParts } from "./archives/mod.ts";

const MAX_BYTES = 1 << 20;

export interface Receipt {
  name?: string;
  user?: string;
  /** From each file's name in the download to the name that the student gave it. */
  ownNames: Map<string, string>;
}

/** The labels are in the teacher's language, so this goes by the shape of the lines. */
export function readReceipt(path: string): Receipt {
  const text = decodeSavedText(readStart(realPath(path) ?? path, MAX_BYTES) ?? new Uint8Array());
  const [, name, user] = text.slice(0, 500).match(/^[^:\n]*: *(.*?) *\(([^()\n]+)\) *(\n|$)/) ?? [];
  // The list of files is last, and each has two indented lines. Text above it is the student's.
  const lines = text.split("\n").filter((line) => line.trim());
  const values = lines.slice(lines.findLastIndex((line) => !/^\s/.test(line)) + 1)
    .map((line) => line.slice(line.indexOf(":") + 1).trim());
  const ownNames = new Map<string, string>();
  const prefix = basename(path, ".txt");
  for (let at = 0; at + 1 < values.length; at += 2) {
    const [own, stored] = [pathParts(values[at]).at(-1), values[at + 1]];
    const isUsable = own && own !== ".." && !own.includes("\0") && !isTooLong(own);
    if (isUsable && stored.startsWith(prefix)) ownNames.set(stored, own);
  }
  return { name, user, ownNames };
}
