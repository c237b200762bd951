// What grading finds. `Results` is the JSON report, and every other report is drawn from it.
// Names, messages, stderr and logs hold students' text: cut to a sane length, but not escaped.

import type { Direction, FormatName } from "../formats/format.ts";

export type { Direction };

/** `not-run` shows only in a report written while grading goes on, and earns nothing. */
export type Verdict =
  | "pass"
  | "wrong-output"
  | "crash"
  | "timeout"
  | "output-limit"
  | "memory-limit"
  | "build-failed"
  | "grader-error"
  | "not-run";

export interface ReportedMistake {
  id: string;
  message: string;
  /** Where such a bug usually sits. */
  hint?: string;
}

/** The smallest input found that fails as its case does. */
export interface ShrunkInput {
  size: number;
  /** The start of it as a quoted string with escapes, in printable ASCII. */
  preview: string;
  /** All of it, unless it is over 4 KiB. */
  base64?: string;
  /** What went wrong on this input. */
  message: string;
  /** What the program printed on this input. */
  stdout?: string;
  stderr?: string;
  /** The start of its output, quoted like `preview`, where that is text. */
  output?: string;
}

/** A line of the hand-in's own source. */
export interface SourceLine {
  /** Relative to the hand-in's folder. */
  file: string;
  line: number;
  /** The text of that line. */
  source?: string;
}

/** The line at which a run went wrong. */
export interface SourceLocation extends SourceLine {
  /** What happened there. */
  message: string;
  /** The lines that called it, the nearest first. */
  callers?: SourceLine[];
}

export type TriggerId =
  | "empty-input"
  | "lone-symbol"
  | "byte-value"
  | "many-symbols"
  | "count-value"
  | "tie"
  | "input-size"
  | "compressed-size"
  | "long-code"
  | "long-phrase"
  | "reset"
  | "always";

/** What an input needs for the program to fail on it, as experiments have shown. */
export interface Trigger {
  id: TriggerId;
  message: string;
  /** A few words for a table, such as "the encoder crashes on an empty file". */
  summary: string;
  /** Where such a bug usually sits. Empty where the runs point nowhere. */
  hint: string;
}

/** The bytes of a cause's smallest failure, of any size. */
export interface SmallestFiles {
  /** The original. */
  input: Uint8Array;
  /** What the program was given: for a decoder, the encoding of `input`. */
  fed: Uint8Array;
}

/** A key that JSON leaves out. */
export const SMALLEST_FILES: unique symbol = Symbol("smallest files");

/** One case in one direction. Only a failure has the optional fields. */
export interface CaseResult {
  name: string;
  direction: Direction;
  rules: string[];
  tags: string[];
  /** One sentence on what the case checks. */
  why: string;
  /** The kind of input, where that decides what the case is worth. */
  category?: string;
  verdict: Verdict;
  /** All of `maxScore` for `pass`, else 0. */
  score: number;
  maxScore: number;
  /** The mistakes that together give this output. Empty where no known mistake does. */
  mistakes: ReportedMistake[];
  /** What went wrong, in a sentence: the first difference, the signal, the limit. */
  message?: string;
  /** Equal for those failures of a submission that have one cause. */
  cause?: string;
  exitCode?: number;
  /** Such as `SIGSEGV`, or on Windows `STATUS_ACCESS_VIOLATION`. */
  signal?: string;
  /** What the program printed, if anything. A long text keeps its start and its end. */
  stderr?: string;
  /** The same, where stdout is not the output. */
  stdout?: string;
  /** Set where the case came out differently when it was run again. */
  flaky?: true;
  /** Which program did what, such as "The decoder crashes". */
  summary?: string;
  trigger?: Trigger;
  location?: SourceLocation;
  /** A memory error that comes before the line at which the program dies. */
  earlier?: SourceLocation;
  /** Which half of a failed round trip is at fault, as far as that can be shown. */
  half?: string;
  /** Set where the search for the cause was cut short by `--diagnose-time`. */
  outOfTime?: true;
  /** Set where the verdict was given without a run. */
  skipped?: true;
  /** A shell command that repeats the failure in the program's folder, on `shrunk` if there is one. */
  repeat?: string;
  /** Only on one failure of a cause. */
  shrunk?: ShrunkInput;
  /** Present on the failure that stands for its cause, if the program was run. */
  [SMALLEST_FILES]?: SmallestFiles;
}

export interface BuildResult {
  ok: boolean;
  /** Why it failed, in a sentence. A submission that cannot be unpacked fails here too. */
  message?: string;
  /** What the build printed. A long log keeps its start and its end. */
  log: string;
  /** The log's first error, with the lines that belong to it. */
  firstError?: string;
  /** Set where it built only with `--lenient`. */
  lenient?: true;
}

export interface SubmissionResult {
  name: string;
  /** What the course site calls the student. Absent outside a site's download. */
  id?: string;
  /** Set where the course site marks the hand-in as late. */
  late?: true;
  /** False if some case is `not-run` or `grader-error`. `score` is then no mark to give. */
  graded: boolean;
  score: number;
  maxScore: number;
  /** Absent where there was nothing to build, or the build has not ended yet. */
  build?: BuildResult;
  /** What the grader did for the submission, such as mending a Makefile's line ends. */
  notes: string[];
  /** The same cases, in the same order, for every submission. */
  cases: CaseResult[];
}

export interface SandboxState {
  active: boolean;
  /** Why not, where it is not. */
  reason?: string;
  /** How to get the sandbox to work, where something stands in its way. */
  remedy?: string;
  /** The `--user` that ran the programs. */
  user?: string;
  /** The limits that this machine cannot check. Absent on Linux. */
  unenforcedLimits?: ("memory" | "processes")[];
}

/** A cause of failure, and how many submissions show it. */
export interface CommonMistake {
  /** A mistake's id, or a verdict and a trigger's id, as in `crash/empty-input`. */
  id: string;
  /** A trigger's summary, or what one of those submissions was told. */
  message: string;
  submissions: number;
}

export interface Results {
  /** Of huffma. */
  version: string;
  format: FormatName;
  seed: number;
  /** Whether a class was graded, rather than one program. */
  isClass: boolean;
  /** False while grading goes on, or if it was stopped. */
  complete: boolean;
  sandbox: SandboxState;
  rules: { id: string; description: string }[];
  /** In order of name. */
  submissions: SubmissionResult[];
  /** Commonest first. */
  commonMistakes: CommonMistake[];
}

/** The failure that stands for a cause has its smallest input. One that was run comes next. */
function rankOf(failure: CaseResult): number {
  return failure[SMALLEST_FILES] || failure.shrunk ? 2 : failure.skipped ? 0 : 1;
}

/** False for the verdicts that say nothing of the submission. */
export function isGraded(verdict: Verdict): boolean {
  return verdict !== "not-run" && verdict !== "grader-error";
}

export function pointsLost(cases: readonly CaseResult[]): number {
  return cases.reduce((sum, { score, maxScore }) => sum + maxScore - score, 0);
}

/**
 * The cases that did not pass, in one group for each cause, the costliest first. A group's first
 * case is the one to show.
 */
export function failuresByCause(cases: readonly CaseResult[]): CaseResult[][] {
  const failures = cases.filter(({ verdict }) => verdict !== "pass");
  return [...Map.groupBy(failures, ({ cause, verdict }) => cause ?? verdict).values()]
    .map((group) => group.sort((a, b) => rankOf(b) - rankOf(a)))
    .sort((a, b) => pointsLost(b) - pointsLost(a));
}

export function allPassed({ submissions }: Results): boolean {
  return submissions.every(({ cases }) => cases.every(({ verdict }) => verdict === "pass"));
}
