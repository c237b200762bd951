// The teacher's own solution, as the answer key. It is built once, and run once for each input.

import { basename, join, normalize } from "node:path";
import { removeTree, stat } from "../../../files/tree.ts";
import { Failure } from "../../../io/failure.ts";
import { sha256 } from "../../../suite/manifest.ts";
import { someOf } from "../../../text.ts";
import { type Case, experimentOf } from "../../assignment/cases/case.ts";
import { answeredPlan, casesOf, type Plan } from "../../assignment/cases/plan.ts";
import { layOver } from "../../assignment/overlay.ts";
import type { Settings } from "../../assignment/settings.ts";
import { prepare } from "../../building/prepare.ts";
import { programsOf } from "../../building/programs.ts";
import { isArchiveFile } from "../../hand_ins/archives/mod.ts";
import { filesIn, isSource, natureOf } from "../../hand_ins/sources.ts";
import { type Confinement, Program } from "../../running/program.ts";
import { quoteWords } from "../../running/quoting.ts";
import { handOver } from "../../running/user.ts";
import type { AnswerKey } from "../answer_key.ts";
import { failure, type Finding, isRefusal, withMessages } from "../finding.ts";
import { judgeEquality } from "../outputs.ts";
import { type Job, type Purpose, Runner, type RunOutcome } from "../runner.ts";
import { Goldens } from "./goldens.ts";
import { damaged, INTACT_INPUT } from "./refusals.ts";

/** Answers to experiments are kept for the rest of the class, up to this much. */
const MAX_KEPT_BYTES = 256 << 20;

const MAX_COMPLAINTS = 5;
const LINES_SHOWN = 6;

/** The encoding that is due, or why there is none. */
type Answer = Uint8Array | Finding;

function failureOf({ failed, output }: RunOutcome): Finding | undefined {
  return failed ?? (output ? undefined : failure("wrong-output", "It wrote no output."));
}

/** Both ends of what a failed run printed, on one line. */
function lastWords({ stderr, stdout }: Pick<Finding, "stderr" | "stdout">): string {
  const lines = (stderr ?? stdout ?? "").split("\n").map((line) => line.trim()).filter(Boolean);
  const half = LINES_SHOWN / 2;
  const isLong = lines.length > LINES_SHOWN;
  return (isLong ? [...lines.slice(0, half), "...", ...lines.slice(-half)] : lines).join(" | ");
}

function withLastWords(finding: Finding): string {
  const said = lastWords(finding);
  return finding.message + (said && ` It said: ${said}`);
}

function saidOf(subject: string, finding: Finding): Finding {
  return {
    ...finding,
    ...finding.message && { message: finding.message.replace(/^It\b/, subject) },
  };
}

/** Copies a ready program to where its commands expect it. */
function place(
  path: string,
  { area, folder, confinement }: Program,
  { overlay = [] }: Settings,
): void {
  Deno.mkdirSync(folder, { recursive: true });
  Deno.chmodSync(area, 0o711);
  layOver(folder, overlay);
  Deno.copyFileSync(path, join(folder, basename(path)));
  Deno.chmodSync(join(folder, basename(path)), 0o755);
  handOver(folder, confinement.user);
}

/** Whether a project holds the programs to run, and no source from which they could be built. */
function isReadyBuilt(folder: string, { invocations, overlay = [] }: Settings): boolean {
  const programs = programsOf(invocations).map(([, name = ""]) => normalize(name));
  const given = [...programs, ...overlay.map(({ path }) => normalize(path))];
  const files = filesIn(folder).map((file) => normalize(file)).filter((file) =>
    !/\.h\w*$/.test(file)
  );
  return files.some((file) => programs.includes(file) || natureOf(join(folder, file))) &&
    files.every((file) => !isSource(file) || given.includes(file));
}

/** Builds a folder, an archive or a lone file. Returns why it cannot be used, if it cannot. */
async function buildFault(program: Program, settings: Settings): Promise<string | undefined> {
  const { path } = settings.reference!;
  const name = basename(path);
  const isLoneFile = stat(path)?.isFile && !isArchiveFile(path);
  const handIn = { name, path, ...isLoneFile && { uploads: [{ path, name }] } };
  const { build, unbuilt = {} } = await prepare(handIn, program, settings);
  const message = build?.message ?? Object.values(unbuilt)[0];
  if (!message) return undefined;
  if (settings.build !== undefined) {
    await program.stop();
    removeTree(program.area);
    const asItIs = await prepare(handIn, program, { ...settings, build: undefined });
    if (!asItIs.build && !asItIs.unbuilt && isReadyBuilt(program.folder, settings)) {
      return undefined;
    }
  }
  const said = lastWords({ stderr: build?.firstError ?? build?.log });
  return message + (said && ` It said: ${said}`);
}

export class Solution {
  readonly #runner: Runner;
  readonly #answers = new Map<string, Answer>();
  readonly #verdicts = new Map<string, Finding>();
  readonly #complaints = new Set<string>();
  #warn = (_: string) => {};
  #keptBytes = 0;
  #lastTurn: Promise<unknown> = Promise.resolve();

  private constructor(private readonly program: Program, private readonly settings: Settings) {
    this.#runner = new Runner(program, settings);
  }

  /** Throws a Failure if the solution cannot be built. */
  static async prepare(
    area: string,
    given: Settings,
    confinementFor: (settings: Settings) => Confinement,
    isSandboxed: boolean,
  ): Promise<Solution | Goldens> {
    const { path, isProgram, isGoldens, invocations } = given.reference!;
    if (isGoldens) return new Goldens(given);
    // With no sandbox, only another account keeps it out of the students' sight.
    const user = given.user && !isSandboxed
      ? { ...given.user, uid: given.user.uid - 1 || 1 }
      : given.user;
    const settings = { ...given, invocations, user };
    Deno.mkdirSync(area, { mode: 0o700 });
    handOver(area, user);
    const inside = join(area, "0");
    const program = new Program(inside, join(inside, "program"), confinementFor(settings));
    if (isProgram) place(path, program, settings);
    else {
      const fault = await buildFault(program, settings);
      if (fault) throw new Failure(`Cannot use the reference ${path}: ${fault}`);
    }
    return new Solution(program, settings);
  }

  /** Several submissions are graded at a time, but the solution has one scratch area. */
  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#lastTurn.then(work);
    this.#lastTurn = result.catch(() => {});
    return result;
  }

  async #decode(runner: Runner, input: Uint8Array, fed: Uint8Array, purpose: Purpose) {
    const size = Math.max(input.length, fed.length);
    const job: Job = { direction: "decompress", fed, size, original: input };
    const outcome = await runner.run(job, purpose);
    const finding = failureOf(outcome) ?? judgeEquality(input, outcome.output!, "an original");
    return saidOf("The reference decoder", withMessages(finding, outcome.run));
  }

  async #workOut({ input: inputOf, piped }: Case, purpose: Purpose): Promise<Answer> {
    const input = inputOf();
    const job: Job = { direction: "compress", fed: input, size: input.length, piped };
    const outcome = await this.#runner.run(job, purpose);
    const failed = failureOf(outcome);
    if (failed) return saidOf("The reference encoder", withMessages(failed, outcome.run));
    if (!this.settings.invocations.decompress) return outcome.output!;
    const decoded = await this.#decode(this.#runner, input, outcome.output!, purpose);
    return decoded.verdict === "pass" ? outcome.output! : decoded;
  }

  #answer(tried: Case, purpose: Purpose): Promise<Answer> {
    const key = `${sha256(tried.input())} ${!!tried.piped}`;
    return this.#inTurn(async () => {
      const known = this.#answers.get(key);
      if (known) return known;
      const answer = await this.#workOut(tried, purpose);
      const isBytes = answer instanceof Uint8Array;
      if (isBytes ? (this.#keptBytes += answer.length) < MAX_KEPT_BYTES : !answer.skipped) {
        this.#answers.set(key, answer);
      }
      return answer;
    });
  }

  /** The case with a damaged encoding, if the solution refuses that. */
  async #refused(tried: Case): Promise<Case | Finding> {
    const purpose = { category: tried.name };
    const intact = await this.#answer(experimentOf(INTACT_INPUT, this.settings.format), purpose);
    if (!(intact instanceof Uint8Array)) return intact;
    const fed = damaged(tried, intact);
    const job: Job = { direction: "decompress", fed, size: intact.length };
    const { run, failed } = await this.#inTurn(() => this.#runner.run(job, purpose));
    if (run && failed?.verdict === "crash" && isRefusal(run)) {
      return {
        ...tried,
        encoded: () => fed,
      };
    }
    const message = "It gives an exit code of 0, where a refusal needs another.";
    const finding = failed ?? failure("wrong-output", message);
    return saidOf("The reference decoder", withMessages(finding, run));
  }

  async #answered(tried: Case): Promise<Case | Finding> {
    if (tried.kind === "invalid") return await this.#refused(tried);
    const answer = await this.#answer(tried, { category: tried.name });
    return answer instanceof Uint8Array ? { ...tried, encoded: () => answer } : answer;
  }

  /** The plan with the solution's encodings, less the cases that it fails itself. */
  async answerPlan(warn: (text: string) => void): Promise<Plan> {
    this.#warn = warn;
    const { plan, reference, invocations } = this.settings;
    const answered = new Map<Case, Case>();
    const dropped: (Finding & { name: string })[] = [];
    for (const tried of casesOf(plan)) {
      const answer = await this.#answered(tried);
      if ("verdict" in answer) dropped.push({ ...answer, name: tried.name });
      else answered.set(tried, answer);
    }
    const isIdle = (tried: Case) => tried.kind === "valid" && tried.input().length === 0;
    if (answered.keys().every(isIdle) && dropped.length > 0) {
      throw new Failure(
        `Cannot use the reference ${reference!.path}: it fails every case when called as ` +
          `${quoteWords(invocations.compress!.words)}. ${withLastWords(dropped[0])}`,
      );
    }
    // Sizes and offsets differ from case to case, but one warning does for all.
    const kindOf = ({ message }: Finding) => message!.replace(/0x\w+|\d+|the end/g, "");
    for (const alike of Map.groupBy(dropped, kindOf).values()) {
      const names = someOf(alike.map(({ name }) => name));
      warn(`dropped ${names}, which the reference fails. ${withLastWords(alike[0])}`);
    }
    return answeredPlan(plan, answered, warn);
  }

  /** What the decoder printed may quote its source, so it goes to the teacher and in no report. */
  #tellOfComplaint({ name }: Case, finding: Finding): void {
    const said = lastWords(finding);
    if (!said || this.#complaints.has(said) || this.#complaints.size >= MAX_COMPLAINTS) return;
    this.#complaints.add(said);
    this.#warn(`the reference cannot read a program's output for ${name}. It said: ${said}`);
  }

  /** A key for one hand-in. If its outputs make the decoder hang, only its own cases are skipped. */
  newKey(): AnswerKey {
    const runner = new Runner(this.program, this.settings);
    return {
      answered: async (tried, purpose) => {
        const answer = await this.#answer(tried, purpose);
        return answer instanceof Uint8Array ? { ...tried, encoded: () => answer } : undefined;
      },
      decode: (tried, output, purpose) =>
        this.#inTurn(async () => {
          const key = `${sha256(tried.input())} ${sha256(output)}`;
          const finding = this.#verdicts.get(key) ??
            await this.#decode(runner, tried.input(), output, purpose);
          if (!finding.skipped) this.#verdicts.set(key, finding);
          if (finding.verdict === "pass" || finding.verdict === "not-run") return finding;
          if ("category" in purpose && this.settings.judging === "exchange") {
            this.#tellOfComplaint(tried, finding);
          }
          // The student's encoder ended well: it is its output that is wrong.
          return failure("wrong-output", `Its output cannot be read back. ${finding.message}`);
        }),
    };
  }

  stop(): Promise<void> {
    return this.program.stop();
  }
}
