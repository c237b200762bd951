// Decides whether programs run in a sandbox, and what they may read there.

import { realPath } from "../../files/tree.ts";
import type { Settings } from "../assignment/settings.ts";
import type { Target } from "../hand_ins/hand_in.ts";
import type { SandboxState } from "../results.ts";
import { runsPlainly } from "./platform.ts";
import type { Confinement } from "./program.ts";
import { Sandbox } from "./sandbox.ts";
import { findSandboxObstacle } from "./sandbox_obstacle.ts";
import { answerPaths, pathsNamedBy, productPaths, toolPaths } from "./toolchains.ts";

export async function sandboxState({ sandbox, user }: Settings): Promise<SandboxState> {
  const obstacle = sandbox === "off"
    ? { reason: "--sandbox off was given" }
    : await findSandboxObstacle(user);
  return {
    active: !obstacle,
    ...obstacle,
    ...user && { user: user.name },
    ...runsPlainly() && { unenforcedLimits: ["memory", "processes"] },
  };
}

/** The target's kind decides what its programs may read. The teacher's own is trusted with huffma. */
export function confinementFor(
  { kind, path }: Target,
  settings: Settings,
  scratch: string,
  { isSandboxed, isReference = false }: { isSandboxed: boolean; isReference?: boolean },
): Confinement {
  const { user, env, memoryLimit: memoryBytes } = settings;
  const commands = Object.values(settings.invocations).map(({ words }) => words);
  const isOwn = kind === "program" && !isReference;
  const hidden = [...settings.hidden, ...answerPaths(), scratch, ...isOwn ? [] : [path]]
    .flatMap((secret) => realPath(secret) ?? []).filter((secret) => !isOwn || secret !== path);
  const buildWords = settings.build?.trim().split(/\s+/);
  const readable = () => [
    ...toolPaths(),
    ...settings.exposed,
    ...[...commands, ...buildWords ? [buildWords] : []]
      .flatMap((words) => pathsNamedBy(words, isOwn ? path : undefined)),
    ...isOwn ? [path] : [],
    // A submission to be marked must not be able to hand its work to huffma.
    ...isOwn || isReference ? productPaths() : [],
  ];
  const sandbox = isSandboxed ? new Sandbox({ readable: readable(), hidden }, user) : undefined;
  return { sandbox, hidden, user, env, memoryBytes };
}
