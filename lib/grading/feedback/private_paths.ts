// Takes the paths of the teacher's machine out of text that goes to a student. Compilers, programs
// and our own commands all print them.

import { dirname, isAbsolute } from "node:path";
import { realPath } from "../../files/tree.ts";
import type { Settings } from "../assignment/settings.ts";
import type { Target } from "../hand_ins/hand_in.ts";

/** These are the same on every machine. */
const SYSTEM = /^\/(usr|bin|lib|dev|proc)(\/|$)/;
const REST = String.raw`((?:[/\\]+[^\s/\\'"‘’\x60:;,()<>]+)*)`;

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

function privateFolders({ path }: Target, settings: Settings): string[] {
  const words = [
    ...Object.values(settings.invocations).flatMap(({ words }) => words),
    ...settings.build?.split(/[\s;&|()"']+/) ?? [],
    ...Object.values(settings.env),
  ].flatMap((word) => word.split(/=|:(?!\\)/)).map((word) => word.replace(/^-[A-Z]/, ""));
  const named = [path, ...settings.hidden, ...settings.exposed, ...words.filter(isAbsolute)];
  const homes = ["HOME", "USERPROFILE"].flatMap((name) => Deno.env.get(name) || []);
  // A folder right below the root, such as /tmp, is no secret.
  const parents = named.map(dirname).filter((folder) =>
    dirname(dirname(folder)) !== dirname(folder)
  );
  const all = [...named.filter((path) => !parents.includes(dirname(path))), ...parents]
    .concat(path, settings.hidden, homes, Deno.cwd());
  return [...new Set(all.flatMap((path) => [path, realPath(path) ?? path]))]
    .filter((path) => dirname(path) !== path && !SYSTEM.test(path));
}

/** A path in the project becomes relative to it. Another keeps at most its last name. */
export function pathRemover(
  { target, settings, scratch }: { target: Target; settings: Settings; scratch: string },
): (text: string) => string {
  const project = target.kind === "program"
    ? literal(target.path)
    : String.raw`${literal(scratch)}[/\\]\d+(?:[/\\][\w-]+)?[/\\]program`;
  const inProject = new RegExp(String.raw`${project}(?:([/\\])|(?![\w.-]))`, "g");
  const folders = [scratch, ...privateFolders(target, settings)]
    .sort((a, b) => b.length - a.length).map(literal);
  const elsewhere = new RegExp(
    String.raw`(?<![\w.])(-[A-Z])?(?:${folders.join("|")})(?![\w-])${REST}`,
    "g",
  );
  return (text) =>
    text.replace(inProject, (_, slash) => slash ? "" : ".").replace(
      elsewhere,
      (_, option = "", rest: string) => `${option}...${rest.match(/[/\\][^/\\]+$/)?.[0] ?? ""}`,
    );
}
