// Says where a hand-in's project lies, for a teacher who wants to look before anything is built.

import { join } from "node:path";
import { realPath, removeTree } from "../../files/tree.ts";
import { reasonFor } from "../../io/failure.ts";
import { pathsToFind } from "../assignment/overlay.ts";
import type { Settings } from "../assignment/settings.ts";
import { ArchiveError } from "./archives/mod.ts";
import type { HandIn } from "./hand_in.ts";
import { findProject } from "./unpack.ts";

/** The path of the project within the hand-in, or why there is none. */
export async function describeProject(
  handIn: HandIn,
  settings: Settings,
  { scratch, isSandboxed }: { scratch: string; isSandboxed: boolean },
): Promise<string> {
  const { hidden, user } = settings;
  const area = join(scratch, "project");
  Deno.mkdirSync(area);
  Deno.chmodSync(area, 0o711);
  try {
    const project = await findProject(handIn, {
      scratch: area,
      isSandboxed,
      user,
      hidden: hidden.flatMap((path) => realPath(path) ?? []),
      named: pathsToFind(settings),
    });
    return project === "." ? "(top folder)" : project;
  } catch (error) {
    const reason = error instanceof ArchiveError ? error.message : reasonFor(error);
    if (reason === undefined) throw error;
    return `none: ${reason}`;
  } finally {
    removeTree(area);
  }
}
