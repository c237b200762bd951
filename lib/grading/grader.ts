// Grades one hand-in or many, in a scratch folder that is gone afterwards.

import { basename, join } from "node:path";
import { removeTree } from "../files/tree.ts";
import { attempt } from "../io/failure.ts";
import { onInterrupt } from "../io/interrupt.ts";
import { VERSION } from "../version.ts";
import type { Settings } from "./assignment/settings.ts";
import { commonMistakes } from "./causes/common.ts";
import { gradeHandIn } from "./grade_hand_in.ts";
import { describeProject } from "./hand_ins/dry_run.ts";
import type { Target } from "./hand_ins/hand_in.ts";
import { readRoster, type Roster } from "./hand_ins/roster.ts";
import { ourKey } from "./marking/answer_key.ts";
import { Marksheet } from "./marking/marksheet.ts";
import { Solution } from "./marking/reference/solution.ts";
import type { Results, SandboxState } from "./results.ts";
import { confinementFor } from "./running/confinement.ts";
import { killAllPrograms } from "./running/live_groups.ts";
import { adoptOrphans } from "./running/orphans.ts";

export interface Listener {
  warn(text: string): void;
  /** Called once it is known who is to be graded, before anything is built. It may throw. */
  read(roster: Roster, scratch: string): Promise<void>;
  /** Called before any hand-in is built. `snapshot` gives the results so far, whenever it is asked. */
  start(total: number, snapshot: () => Results): Promise<void>;
  /** Called each time that a case gets its verdict, or a hand-in its causes. */
  advance(done: number): void;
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

function rosterOf(
  { kind, path, name = basename(path), site }: Target,
  { hidden, user }: Settings,
  place: { scratch: string; isSandboxed: boolean },
): Promise<Roster> | Roster {
  if (kind === "class") return readRoster(path, { ...place, hidden, user, site });
  return { handIns: [{ name, path, inPlace: kind === "program" }], warnings: [] };
}

async function gradeIn(
  scratch: string,
  target: Target,
  given: Settings,
  sandbox: SandboxState,
  listener: Listener,
): Promise<Results> {
  const [isSandboxed, warn] = [sandbox.active, listener.warn];
  const roster = await rosterOf(target, given, { scratch, isSandboxed });
  await listener.read(roster, scratch);
  const { handIns } = roster;
  const solution = given.reference && await Solution.prepare(
    join(scratch, "reference"),
    given,
    (its) => confinementFor(target, its, scratch, { isSandboxed, isReference: true }),
    isSandboxed,
  );
  const settings = solution ? { ...given, plan: await solution.answerPlan(warn) } : given;

  let done = 0;
  const sheets = handIns.map((handIn) =>
    new Marksheet(handIn, settings.plan, () => listener.advance(++done))
  );
  const snapshot = () => resultsOf(sheets, target, settings, sandbox);
  // This makes the report's file, which must exist before the sandbox can be laid out around it.
  await listener.start(handIns.length * settings.plan.checks.length, snapshot);
  const confinement = confinementFor(target, settings, scratch, { isSandboxed });
  const queue = handIns.entries();
  const isClass = target.kind === "class";
  let active = 0;
  const cores = () => Math.max(1, Math.floor(settings.jobs / active));
  await Promise.all(Array.from({ length: settings.jobs }, async () => {
    for (const [index, handIn] of queue) {
      const key = solution?.newKey() ?? ourKey(settings.format);
      const area = join(scratch, String(index));
      active++;
      await gradeHandIn(handIn, sheets[index], {
        area,
        settings,
        confinement,
        key,
        cores,
        isClass,
      });
      active--;
      listener.advance(done);
    }
  }));
  await solution?.stop();
  return snapshot();
}

/** Does the work in a new scratch folder. Afterwards, that and every program are gone. */
export async function inScratch<Result>(
  { user }: Settings,
  work: (scratch: string) => Promise<Result>,
): Promise<Result> {
  let scratch: string | undefined;
  const cleanUp = () => {
    killAllPrograms();
    if (scratch) removeTree(scratch);
  };
  const withdraw = onInterrupt(cleanUp);
  adoptOrphans();
  try {
    scratch = await attempt(
      "make a scratch folder",
      () => Deno.realPathSync(Deno.makeTempDirSync({ prefix: "huffma-" })),
    );
    if (user) Deno.chmodSync(scratch, 0o711);
    return await work(scratch);
  } finally {
    cleanUp();
    withdraw();
  }
}

export function grade(
  target: Target,
  settings: Settings,
  sandbox: SandboxState,
  listener: Listener,
): Promise<Results> {
  return inScratch(settings, (scratch) => gradeIn(scratch, target, settings, sandbox, listener));
}

/** Reads the class and finds each project, but builds and runs nothing. */
export function survey(
  target: Target,
  settings: Settings,
  sandbox: SandboxState,
  listener: Pick<Listener, "read">,
): Promise<{ roster: Roster; projects: string[] }> {
  return inScratch(settings, async (scratch) => {
    const isSandboxed = sandbox.active;
    const roster = await rosterOf(target, settings, { scratch, isSandboxed });
    await listener.read(roster, scratch);
    const projects: string[] = [];
    for (const handIn of roster.handIns) {
      projects.push(await describeProject(handIn, settings, { scratch, isSandboxed }));
    }
    return { roster, projects };
  });
}
