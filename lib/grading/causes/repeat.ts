// Writes the commands that repeat a failure in the project's folder, and the folders of `--keep`.

import { join } from "node:path";
import { commonPrefixLength } from "../../bits/bytes.ts";
import type { Settings } from "../assignment/settings.ts";
import type { Cookies } from "../marking/cookies.ts";
import type { Direction } from "../results.ts";
import { wiringOf } from "../running/invocation.ts";
import { SHELL } from "../running/shells/mod.ts";
import type { Cause } from "./cause.ts";
import { dueOf, firstWrongByte, type SignedRun } from "./signature.ts";

/** A build command that can stand in a line with others. */
const PLAIN_COMMAND = /^[\w .,=+*/:@'"$()-]+$/;
const NO_BYTES = new Uint8Array();

/** What a command must know of the hand-in. */
export interface Project {
  settings: Settings;
  cookies: Cookies | undefined;
  /** Whether the build command alone, typed in its folder, gives the program that was graded. */
  buildsAlone: boolean;
  /** Absent unless it is the one folder that is graded. */
  folder?: string;
}

/** `stem` is the path that the files made on the way start with. */
interface Paths {
  input: string;
  expected: string;
  stem: string;
}

function isRoundTrip({ tried }: SignedRun, { judging }: Settings): boolean {
  return tried.kind === "valid" && judging === "round-trip";
}

/** The file that the commands start from, and the one that they should end on. */
function filesOf(run: SignedRun, { settings, cookies }: Project) {
  const due = dueOf(run, settings);
  return {
    input: isRoundTrip(run, settings) ? run.input : run.request?.input ?? run.fed,
    expected: due && run.direction === "compress" ? cookies?.fed(due) ?? due : due,
  };
}

/** False too where a comparison would stop at a byte that the format leaves free. */
function isComparable(run: SignedRun, settings: Settings): boolean {
  const [due, wrong] = [dueOf(run, settings), firstWrongByte(run, settings)];
  return !!due && (!wrong || commonPrefixLength(due, run.output!) >= wrong.offset);
}

/** The program's own calls and a comparison. Undefined where those would not show the failure. */
function directSteps(run: SignedRun, project: Project, paths: Paths): string[] | undefined {
  const { settings } = project;
  const { build, env, format, invocations } = settings;
  const { verdict } = run.finding;
  const { outputName, printed } = run.run!;
  const isCompared = verdict === "wrong-output";
  // Nothing would stop a program that fills the disk or the memory.
  if (!isCompared && verdict !== "crash" && verdict !== "timeout") return undefined;
  if (isCompared && (!isComparable(run, settings) || (run.output && run.output === printed))) {
    return undefined;
  }
  if (!project.buildsAlone || Object.keys(env).length > 0) return undefined;
  if (build !== undefined && !PLAIN_COMMAND.test(build)) return undefined;

  const steps = build === undefined ? [] : [build];
  const call = (direction: Direction, input: string) => {
    const invocation = invocations[direction]!;
    const output = paths.stem + (direction === "compress" ? format.suffix : ".out");
    const isPiped = run.tried.piped ?? false;
    steps.push(SHELL.runLine(wiringOf(invocation, { input, output }, isPiped)));
    return invocation.outputSuffix && !isPiped ? input + invocation.outputSuffix : output;
  };
  const hasTwoCalls = isRoundTrip(run, settings) && run.direction === "decompress";
  const input = hasTwoCalls ? call("compress", paths.input) : paths.input;
  const output = call(run.direction, input);
  if (!isCompared) return steps;
  // The program chose its output's name, which can be foretold only if it adds to the input's.
  const { inputName } = run.request!;
  if (outputName && !outputName.startsWith(inputName)) return undefined;
  const written = outputName ? input + outputName.slice(inputName.length) : output;
  return [...steps, SHELL.compare(written, paths.expected)];
}

/** One line that writes the run's input and calls the program, if that is short enough. */
export function spelledOut(run: SignedRun, project: Project): string | undefined {
  const { input, expected } = filesOf(run, project);
  const isOriginal = input === run.input && run.tried.kind === "valid" &&
    (run.direction === "compress" || isRoundTrip(run, project.settings));
  const name = isOriginal ? "case.in" : `case${project.settings.format.suffix}`;
  const paths = { input: name, expected: expected === input ? name : "case.due", stem: "case" };
  const needsDue = run.finding.verdict === "wrong-output" && expected && expected !== input;
  const steps = [
    SHELL.spellFile(input, name),
    ...needsDue ? [SHELL.spellFile(expected, paths.expected)] : [],
    ...directSteps(run, project, paths) ?? [undefined],
  ];
  return steps.every((step) => step !== undefined) ? SHELL.join(steps) : undefined;
}

/** The call of the grader on the one case of this run. */
export function gradedAgain({ tried }: SignedRun, { settings }: Project): string {
  return SHELL.quote(settings.callFor(tried.name));
}

/** Writes the files of a cause's smallest failure into `folder`, with a script that repeats it. */
export function keepCause({ example, failures }: Cause, project: Project, folder: string): void {
  const { input, expected } = filesOf(example, project);
  const actual = example.run!.output ?? example.output;
  Deno.mkdirSync(folder, { recursive: true });
  for (const [name, bytes] of Object.entries({ input, expected, actual })) {
    Deno.writeFileSync(join(folder, name), bytes ?? NO_BYTES);
  }
  const [inputPath, expectedPath, stem] = ["input", "expected", "again"]
    .map((name) => join(folder, name));
  const steps = directSteps(example, project, { input: inputPath, expected: expectedPath, stem }) ??
    [gradedAgain(failures[0], project)];
  const move = project.folder ? [SHELL.enter(project.folder)] : [];
  const { fileName, text } = SHELL.script("repeat", [SHELL.join([...move, ...steps])]);
  Deno.writeTextFileSync(join(folder, fileName), text, { mode: 0o755 });
}
