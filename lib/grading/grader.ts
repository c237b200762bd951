// Grades one submission or many, in a scratch folder that is gone afterwards.

import { basename, join } from "node:path";
import { attempt } from "../io/failure.ts";
import { onInterrupt } from "../io/interrupt.ts";
import { VERSION } from "../version.ts";
import { gradeSubmission } from "./grade_submission.ts";
import { commonMistakes } from "./judging/causes.ts";
import { Marksheet } from "./marksheet.ts";
import type { Results, SandboxState } from "./results.ts";
import { realPath, removeTree } from "./running/files.ts";
import { adoptOrphans } from "./running/orphans.ts";
import { killAllFamilies } from "./running/process_family.ts";
import type { Conditions } from "./running/program.ts";
import { Sandbox } from "./running/sandbox.ts";
import { findSandboxObstacle } from "./running/sandbox_obstacle.ts";
import { answerPaths, pathsNamedBy, productPaths, toolPaths } from "./running/toolchains.ts";
import type { Settings } from "./settings.ts";
import { readRoster, type Submission } from "./submissions/roster.ts";

/** What to grade: a class's folder, one submission, or the program that lies ready in a folder. */
export interface Target {
  kind: "class" | "submission" | "program";
  path: string;
  /** For all but a class. */
  name?: string;
}

export interface Listener {
  warn(text: string): void;
  /** Called before any program runs. `snapshot` gives the results so far, whenever it is asked. */
  start(total: number, snapshot: () => Results): Promise<void>;
  /** Called each time that a case gets its verdict. */
  advance(done: number): void;
}

export async function sandboxState({ sandbox, user }: Settings): Promise<SandboxState> {
  const reason = sandbox === "off"
    ? "--sandbox off was given"
    : (await findSandboxObstacle(user))?.reason;
  return { active: !reason, ...reason && { reason }, ...user && { user: user.name } };
}

function conditionsFor(
  { kind, path }: Target,
  settings: Settings,
  scratch: string,
  isSandboxed: boolean,
): Conditions {
  const { user, env, memoryLimit: memoryBytes } = settings;
  const commands = Object.values(settings.invocations).map(({ words }) => words);
  const isOwn = kind === "program";
  const hidden = [...settings.hidden, ...answerPaths(), scratch, ...isOwn ? [] : [path]]
    .flatMap((secret) => realPath(secret) ?? []).filter((secret) => !isOwn || secret !== path);
  const buildWords = settings.build?.trim().split(/\s+/);
  const readable = () => [
    ...toolPaths(),
    ...settings.exposed,
    ...[...commands, ...buildWords ? [buildWords] : []]
      .flatMap((words) => pathsNamedBy(words, isOwn ? path : undefined)),
    // A submission to be marked must not be able to hand its work to huffma.
    ...isOwn ? [path, ...productPaths()] : [],
  ];
  const sandbox = isSandboxed ? new Sandbox({ readable: readable(), hidden }, user) : undefined;
  return { sandbox, hidden, user, env, memoryBytes };
}

async function gradeIn(
  scratch: string,
  target: Target,
  settings: Settings,
  sandbox: SandboxState,
  listener: Listener,
): Promise<Results> {
  const { format, seed, plan: { rules, checks } } = settings;
  const { kind, path, name = basename(path) } = target;
  const { hidden, user } = settings;
  const submissions: Submission[] = kind === "class"
    ? await readRoster(path, {
      scratch,
      hidden,
      user,
      isSandboxed: sandbox.active,
      warn: listener.warn,
    })
    : [{ name, path, inPlace: kind === "program" }];
  const total = submissions.length * checks.length;
  let done = 0;
  const sheets = submissions.map((submission) =>
    new Marksheet(submission, checks, () => listener.advance(++done))
  );
  const snapshot = (): Results => {
    const marked = sheets.map((sheet) => sheet.result());
    return {
      version: VERSION,
      format: format.name,
      seed,
      isClass: target.kind === "class",
      complete: done === total,
      sandbox,
      rules,
      submissions: marked,
      commonMistakes: commonMistakes(marked),
    };
  };
  // This makes the report's file, which must exist before the sandbox can be laid out around it.
  await listener.start(total, snapshot);
  const conditions = conditionsFor(target, settings, scratch, sandbox.active);
  const queue = submissions.entries();
  await Promise.all(Array.from({ length: settings.jobs }, async () => {
    for (const [index, submission] of queue) {
      const area = join(scratch, String(index));
      await gradeSubmission(submission, area, sheets[index], settings, conditions);
    }
  }));
  return snapshot();
}

export async function grade(
  target: Target,
  settings: Settings,
  sandbox: SandboxState,
  listener: Listener,
): Promise<Results> {
  let scratch: string | undefined;
  const cleanUp = () => {
    killAllFamilies();
    if (scratch) removeTree(scratch);
  };
  const withdraw = onInterrupt(cleanUp);
  adoptOrphans();
  try {
    scratch = await attempt(
      "make a scratch folder",
      () => Deno.realPathSync(Deno.makeTempDirSync({ prefix: "huffma-" })),
    );
    if (settings.user) Deno.chmodSync(scratch, 0o711);
    return await gradeIn(scratch, target, settings, sandbox, listener);
  } finally {
    cleanUp();
    withdraw();
  }
}
