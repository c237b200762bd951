// Makes the scratch copy of a hand-in's project, and mends what works only where it was written.

import { dirname, join } from "node:path";
import { removeTree } from "../../files/tree.ts";
import { someOf } from "../../text.ts";
import { IS_WINDOWS } from "../running/platform.ts";
import type { Confinement } from "../running/program.ts";
import { gather, type Gathered, type Gathering } from "./gather.ts";
import { type HandIn, NoProjectError } from "./hand_in.ts";
import { bringInNeighbours } from "./mends/neighbours.ts";
import { mendWindowsText } from "./mends/saved_on_windows.ts";
import { mendSpelling } from "./mends/spelling.ts";
import { dropCompiledFiles } from "./mends/stale_files.ts";
import type { NamedPaths } from "./named_paths.ts";
import { type Candidate, hasBuildFile, isConvincing, labelOf } from "./project.ts";
import { filesIn, isSource } from "./sources.ts";

export { pathsNamedIn } from "./named_paths.ts";
export { NoProjectError };

export interface Unpacking {
  /** A scratch folder. The copy is made at `program` in it. */
  area: string;
  confinement: Confinement;
  /** What `pathsNamedIn` gives. */
  named: NamedPaths;
}

/** Names the project that was taken, if the hand-in has another that could have been meant. */
function choiceNote([project, ...others]: readonly Candidate[], named: NamedPaths): string[] {
  const nameOf = (each: Candidate) => labelOf(each) === "." ? "the top folder" : labelOf(each);
  const rivals = others.filter((other) =>
    isConvincing(other, named) && (hasBuildFile(other) || other.sign === project.sign)
  );
  if (rivals.length === 0) return [];
  return [
    `Of several projects, ${nameOf(project)} was taken, and not ${someOf(rivals.map(nameOf))}.`,
  ];
}

/** Throws where it is certain that there is nothing to build. */
function projectOf({ candidates, notes, fault }: Gathered, named: NamedPaths): Candidate {
  const [project] = candidates;
  if (project && isConvincing(project, named)) return project;
  const files = project ? filesIn(project.tree.root) : [];
  if (fault && (named.needsBuildFile || !files.some(isSource))) throw fault;
  if (!project) throw new NoProjectError(["The hand-in holds no files.", ...notes].join(" "));
  if (!named.needsBuildFile) return project;
  const shown = someOf([...files.filter(isSource), ...files.filter((file) => !isSource(file))]);
  const message = `There is no Makefile, so make has nothing to build. The hand-in holds ${shown}.`;
  throw new NoProjectError([message, ...notes].join(" "));
}

/** Where in the hand-in its project lies. `scratch` is an empty folder. Throws as `unpack` does. */
export async function findProject(handIn: HandIn, gathering: Gathering): Promise<string> {
  if (handIn.fault) throw handIn.fault;
  return labelOf(projectOf(await gather(handIn, gathering), gathering.named));
}

/** Returns notes on what was mended. Throws an ArchiveError where the hand-in is at fault. */
export async function unpack(
  handIn: HandIn,
  { area, confinement: { hidden, sandbox, user }, named }: Unpacking,
): Promise<string[]> {
  if (handIn.fault) throw handIn.fault;
  const [scratch, program] = [join(area, "unpacked"), join(area, "program")];
  Deno.mkdirSync(scratch);
  Deno.chmodSync(scratch, 0o711);
  const gathered = await gather(handIn, {
    scratch,
    hidden,
    user,
    named,
    isSandboxed: !!sandbox,
  });
  gathered.notes.unshift(...handIn.notes ?? []);
  const project = projectOf(gathered, named);
  const folder = join(project.tree.root, project.folder);
  Deno.renameSync(folder, program);
  const brought = project.folder === "." ? [] : bringInNeighbours(program, dirname(folder));
  removeTree(scratch);
  const lacksBuildFile = named.buildFile && !hasBuildFile(project);
  return [
    ...lacksBuildFile ? [`There is no ${named.buildFile?.name} in the hand-in.`] : [],
    ...choiceNote(gathered.candidates, named),
    ...IS_WINDOWS ? [] : [...mendWindowsText(program), ...mendSpelling(program, named)],
    ...dropCompiledFiles(program, named),
    ...brought,
    ...gathered.notes,
  ];
}
