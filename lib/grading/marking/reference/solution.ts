// The teacher's own solution, as the answer key. It is built once, and run once for each input.

import { basename, join } from "node:path";
import { Failure } from "../../../io/failure.ts";
import { sha256 } from "../../../suite/manifest.ts";
import { someOf } from "../../../text.ts";
import type { Case } from "../../assignment/cases/case.ts";
import { type Plan, planOf, unearnablePoints } from "../../assignment/cases/plan.ts";
import type { Settings } from "../../assignment/settings.ts";
import { prepare } from "../../building/prepare.ts";
import { type Confinement, Program } from "../../running/program.ts";
import { quoteWords } from "../../running/quoting.ts";
import { handOver } from "../../running/user.ts";
import type { AnswerKey } from "../answer_key.ts";
import { failure, type Finding } from "../finding.ts";
import { judgeEquality } from "../outputs.ts";
import { type Job, type Purpose, Runner, type RunOutcome } from "../runner.ts";

/** Answers to experiments are kept for the rest of the class, up to this much. */
const MAX_KEPT_BYTES = 256 << 20;

/** The encoding that is due, or why there is none. */
type Answer = Uint8Array | Finding;

function failureOf({ failed, output }: RunOutcome): Finding | undefined {
  return failed ?? (output ? undefined : failure("wrong-output", "It wrote no output."));
}

function saidOf(subject: string, finding: Finding): Finding {
  return {
    ...finding,
    ...finding.message && { message: finding.message.replace(/^It\b/, subject) },
  };
}

/** Copies a ready program to where its commands expect it. */
function place(path: string, { area, folder, confinement }: Program): void {
  Deno.mkdirSync(folder, { recursive: true });
  Deno.chmodSync(area, 0o711);
  Deno.copyFileSync(path, join(folder, basename(path)));
  Deno.chmodSync(join(folder, basename(path)), 0o755);
  handOver(folder, confinement.user);
}

export class Solution {
  readonly #runner: Runner;
  readonly #answers = new Map<string, Answer>();
  readonly #verdicts = new Map<string, Finding>();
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
  ): Promise<Solution> {
    const { path, isProgram, invocations } = given.reference!;
    // With no sandbox, only another account keeps it out of the students' sight.
    const user = given.user && !isSandboxed
      ? { ...given.user, uid: given.user.uid - 1 || 1 }
      : given.user;
    const settings = { ...given, invocations, user };
    Deno.mkdirSync(area, { mode: 0o700 });
    handOver(area, user);
    const inside = join(area, "0");
    const program = new Program(inside, join(inside, "program"), confinementFor(settings));
    if (isProgram) place(path, program);
    else {
      const { build } = await prepare({ name: basename(path), path }, program, settings);
      if (build?.message) {
        const [detail] = (build.firstError ?? "").split("\n");
        throw new Failure(`Cannot use the reference ${path}: ${build.message} ${detail}`.trim());
      }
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
    return saidOf("The reference decoder", finding);
  }

  async #workOut({ input: inputOf, piped }: Case, purpose: Purpose): Promise<Answer> {
    const input = inputOf();
    const job: Job = { direction: "compress", fed: input, size: input.length, piped };
    const outcome = await this.#runner.run(job, purpose);
    const failed = failureOf(outcome);
    if (failed) return saidOf("The reference encoder", failed);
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

  /** The plan with the solution's encodings, less the cases that it fails itself. */
  async answerPlan(warn: (text: string) => void): Promise<Plan> {
    const { plan, reference, invocations } = this.settings;
    const answered = new Map<Case, Case>();
    const dropped: { name: string; message: string }[] = [];
    for (const tried of new Set(plan.checks.map((check) => check.case))) {
      const answer = await this.#answer(tried, { category: tried.name });
      if (answer instanceof Uint8Array) answered.set(tried, { ...tried, encoded: () => answer });
      else dropped.push({ name: tried.name, message: answer.message! });
    }
    if (answered.keys().every((tried) => tried.input().length === 0) && dropped.length > 0) {
      throw new Failure(
        `Cannot use the reference ${reference!.path}: it fails every case when called as ` +
          `${quoteWords(invocations.compress!.words)}. ${dropped[0].message}`,
      );
    }
    for (const [message, cases] of Map.groupBy(dropped, ({ message }) => message)) {
      warn(
        `dropped ${someOf(cases.map(({ name }) => name))}, which the reference fails. ${message}`,
      );
    }
    const checks = plan.checks.filter((check) => answered.has(check.case))
      .map((check) => ({ ...check, case: answered.get(check.case)! }));
    const kept = planOf(checks, plan.rules, plan.marking);
    const warned = unearnablePoints(plan);
    unearnablePoints(kept).filter((text) => !warned.includes(text)).forEach((text) => warn(text));
    return kept;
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
          // The student's encoder ended well: it is its output that is wrong.
          return failure("wrong-output", `Its output cannot be read back. ${finding.message}`);
        }),
    };
  }

  stop(): Promise<void> {
    return this.program.stop();
  }
}
