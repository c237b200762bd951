// Picks a program's output from the files that it made, when the expected name is not among them.

import { basename, parse } from "node:path";

/**
 * The one file whose name holds the input's whole name; failing that, the one that holds the name
 * less its suffix; failing that, the only file. Undefined where several fit equally well, since a
 * wrong guess would be reported as a wrong output.
 */
export function likeliestOutput(made: readonly string[], inputName: string): string | undefined {
  const fitting = [inputName, parse(inputName).name, ""]
    .map((part) => made.filter((path) => basename(path).includes(part)))
    .find((paths) => paths.length > 0);
  return fitting?.length === 1 ? fitting[0] : undefined;
}
