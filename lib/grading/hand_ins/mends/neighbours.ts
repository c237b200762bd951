// Only the project's folder is built, but its Makefile or sources may use `../include`.

import { basename, join } from "node:path";
import { lstat, namesIn } from "../../../files/tree.ts";
import { someOf } from "../../../text.ts";
import { C_FAMILY, filesIn, isMakefile } from "../sources.ts";
import { rewrite } from "./rewrite.ts";

const NEW_HOME = ".beside";
const UPWARD_PATH = /(?<![\w./])(-[IL])?((?:\.\.\/){1,64})([\w+-][\w.+-]*)/g;

/** Moves into `project` each entry of `parent` that it uses, and mends the paths to them. */
export function bringInNeighbours(project: string, parent: string): string[] {
  const neighbours = new Set(namesIn(parent));
  if (neighbours.size === 0 || lstat(join(project, NEW_HOME))) return [];
  const used = new Set<string>();
  for (const file of filesIn(project)) {
    if (!C_FAMILY.test(file) && !isMakefile(basename(file))) continue;
    const toParent = "../".repeat(file.split("/").length);
    rewrite(
      join(project, file),
      (text) =>
        text.replace(UPWARD_PATH, (path, option = "", ups, name) => {
          if (ups !== toParent || !neighbours.has(name)) return path;
          used.add(name);
          return `${option}${ups.slice(3)}${NEW_HOME}/${name}`;
        }),
    );
  }
  if (used.size === 0) return [];
  Deno.mkdirSync(join(project, NEW_HOME));
  for (const name of used) Deno.renameSync(join(parent, name), join(project, NEW_HOME, name));
  const paths = someOf([...used].map((name) => `../${name}`));
  return [`The project uses ${paths}, which the copy has in ${NEW_HOME}/.`];
}
