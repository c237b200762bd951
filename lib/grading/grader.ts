// Grades one submission or many, in a scratch folder that is gone afterwards.

import { basename, join } from "node:path";
import { attempt } from "../io/failure.ts";
import { onInterrupt } from "../io/interrupt.ts";
import { VERSION } from "../version.ts";
import { gradeSubmission } from "./grade_submission.ts";
import { commonMistakes } from "./causes/common.ts";
import { ourKey } from "./judging/answer_key.ts";
import { Solution } from "./reference/solution.ts";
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
  /** Called each time that a case gets its verdict, or a submission its causes. */
  advance(done: number): void;
}

export async function sandboxState({ sandbox, user }: Settings): Promise<SandboxState> {
  const obstacle = sandbox === "off"
    ? { reason: "--sandbox off was given" }
    : await findSandboxObstacle(user);
  return { active: !obstacle, ...obstacle, ...user && { user: user.name } };
}

/** The target's kind decides what its programs may read. The teacher's own is trusted with huffma. */
function conditionsFor(
  { kind, path }: Target,
  settings: Settings,
  scratch: string,
  { isSandboxed, isReference = false }: { isSandboxed: boolean; isReference?: boolean },
): Conditions {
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

function resultsOf(
  sheets: readonly Marksheet[],
  { kind }: Target,
  { format, seed, plan }: Settings,
  sandbox: SandboxState,
): Results {
  const submissions = sheets.map((sheet) => sheet.result());
  return {
    version: VERSION,
    format: format.name,
    seed,
    isClass: kind === "class",
    complete: sheets.every((sheet) => sheet.isFinished),
    sandbox,
    rules: plan.rules,
    submissions,
    commonMistakes: commonMistakes(submissions),
  };
}

async function gradeIn(
  scratch: string,
  target: Target,
  given: Settings,
  sandbox: SandboxState,
  listener: Listener,
): Promise<Results> {
  const { kind, path, name = basename(path) } = target;
  const { hidden, user, reference } = given;
  const [isSandboxed, warn] = [sandbox.active, listener.warn];
  const submissions: Submission[] = kind === "class"
    ? await readRoster(path, { scratch, hidden, user, isSandboxed, warn })
    : [{ name, path, inPlace: kind === "program" }];
  const solution = reference && await Solution.prepare(
    join(scratch, "reference"),
    given,
    (its) => conditionsFor(target, its, scratch, { isSandboxed, isReference: true }),
    isSandboxed,
  );
  const settings = solution ? { ...given, plan: await solution.answerPlan(warn) } : given;

  let done = 0;
  const sheets = submissions.map((submission) =>
    new Marksheet(submission, settings.plan, () => listener.advance(++done))
  );
  const snapshot = () => resultsOf(sheets, target, settings, sandbox);
  // This makes the report's file, which must exist before the sandbox can be laid out around it.
  await listener.start(submissions.length * settings.plan.checks.length, snapshot);
  const conditions = conditionsFor(target, settings, scratch, { isSandboxed });
  const queue = submissions.entries();
  await Promise.all(Array.from({ length: settings.jobs }, async () => {
    for (const [index, submission] of queue) {
      const key = solution?.newKey() ?? ourKey(settings.format);
      const area = join(scratch, String(index));
      await gradeSubmission(submission, sheets[index], { area, settings, conditions, key });
      listener.advance(done);
    }
  }));
  await solution?.stop();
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
