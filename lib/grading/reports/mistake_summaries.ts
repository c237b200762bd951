// Each mistake in words that hold for every program that makes it, to follow "the program".

import { summaryOfMistake } from "../../diagnose/mod.ts";

/** The mistakes that are seen in a run or a call, and so are not in the catalogue. */
const SEEN_IN_RUNS = new Map([
  ["input-destroyed", "changes, empties or removes its input file"],
  ["output-not-created", "writes its output only if that file exists already"],
  ["output-on-stdout", "writes its data to stdout, and not into the output file"],
  ["needs-file", "fails when its input comes through a pipe"],
  ["reads-only-own-files", "reads its own encoder's files, but not the right ones"],
  ["round-trip", "does not get the input back from its own output"],
  ["too-large", "writes files that are too large"],
  ["not-compressed", "does not compress"],
  ["accepted-invalid", "accepts an invalid file"],
  ["memory-error", "has a memory error"],
  ["memory-leak", "does not free all its memory"],
]);

export function summaryOf(id: string): string | undefined {
  return SEEN_IN_RUNS.get(id) ?? summaryOfMistake(id);
}
