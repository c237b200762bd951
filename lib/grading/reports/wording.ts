// What every report says, in text that is already free of control characters.

import { printable } from "../../text.ts";
import {
  type CaseResult,
  failuresByCause,
  type Results,
  type SubmissionResult,
} from "../results.ts";

const MAX_LINE = 600;
const MAX_BLOCK = { characters: 4000, lines: 40 };
// Half a command would be worse than a long one.
const MAX_COMMAND = 20_000;
const CASES_NAMED = 6;

/** One labelled fact about a failure. `isVerbatim` marks output and commands. */
export interface Detail {
  label: string;
  text: string;
  isVerbatim?: boolean;
}

function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/\p{Cs}$/u, "")}...` : text;
}

export function oneLine(text: string, length = MAX_LINE): string {
  return cut(printable(cut(text, length)), length);
}

/** Output of several lines, which keeps its line ends and tabs. */
export function block(text: string): string {
  const lines = cut(text.trimEnd(), MAX_BLOCK.characters).split(/\r?\n/);
  const kept = lines.slice(0, MAX_BLOCK.lines).map((line) =>
    line.split("\t").map(printable).join("\t")
  );
  return cut(kept.join("\n") + (lines.length > kept.length ? "\n..." : ""), MAX_BLOCK.characters);
}

/** A build's cause of failure is as often at the end of its log as at the start. */
function bothEnds(log: string): string {
  const lines = log.trimEnd().split(/\r?\n/).map((line) => cut(line, MAX_LINE));
  const shown = block(lines.join("\n"));
  const lastShown = shown.endsWith("...") ? shown.split("\n").length - 1 : lines.length;
  const end = lines.slice(Math.max(lastShown, lines.length - 6));
  return end.length > 0 ? `${shown}\n${block(end.join("\n"))}` : shown;
}

export function rounded(value: number, decimals = 2): number {
  return Number(value.toFixed(decimals));
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function scoreOf({ score, maxScore }: { score: number; maxScore: number }): string {
  return `${rounded(score)} / ${rounded(maxScore)}`;
}

export function nameOf({ name }: SubmissionResult): string {
  return oneLine(name, 255);
}

export function labelOf({ name, direction }: CaseResult): string {
  return `${direction} ${oneLine(name, 255)}`;
}

export function passedIn(cases: readonly CaseResult[]): number {
  return cases.filter(({ verdict }) => verdict === "pass").length;
}

/** "compress 3 of 9 passed, decompress 9 of 9 passed" */
export function tallyOf({ cases }: SubmissionResult): string {
  return [...Map.groupBy(cases, ({ direction }) => direction)]
    .map(([direction, group]) => `${direction} ${passedIn(group)} of ${group.length} passed`)
    .join(", ");
}

/** The ids of a submission's mistakes, and the verdicts that none explains. */
export function faultsOf({ cases }: SubmissionResult): string[] {
  const faults = failuresByCause(cases).flatMap(([{ mistakes, verdict }]) =>
    mistakes.length > 0
      ? mistakes.filter((one) => !one.alternative).map(({ id }) => oneLine(id))
      : [verdict]
  );
  return [...new Set(faults)];
}

export function scoreStatistics({ submissions }: Results) {
  const scores = submissions.map(({ score }) => score).sort((a, b) => a - b);
  const middle = (scores.length - 1) / 2;
  return {
    mean: rounded(scores.reduce((sum, score) => sum + score, 0) / (scores.length || 1)),
    median: rounded((scores[Math.floor(middle)] + scores[Math.ceil(middle)]) / 2 || 0),
    allPassing: submissions.filter(({ cases }) => passedIn(cases) === cases.length).length,
  };
}

export function runLine({ version, format, seed }: Results): string {
  return `huffma ${version}, format ${format}, seed ${seed}`;
}

/** What a reader must know before trusting the scores. */
export function cautionsOf({ complete, sandbox }: Results): string[] {
  const cautions = complete
    ? []
    : ["Grading did not finish: cases that were not run earn nothing."];
  if (sandbox.active) return cautions;
  const user = sandbox.user ? `as user ${oneLine(sandbox.user)}, ` : "";
  const reason = sandbox.reason ? `: ${oneLine(sandbox.reason).replace(/\.$/, "")}` : "";
  return [...cautions, `Programs ran ${user}without a sandbox${reason}.`];
}

export function headlineOf({ verdict, message, mistakes }: CaseResult): string {
  const said = message ?? mistakes[0]?.message;
  return said ? `${verdict}: ${oneLine(said)}` : verdict;
}

/** Such a verdict says nothing of the case that it falls on. */
function isOfWholeRun({ verdict }: CaseResult): boolean {
  return verdict === "build-failed" || verdict === "not-run";
}

/** Names failures of one cause: "compress empty and 4 more cases". */
export function subjectOf([first, ...rest]: readonly CaseResult[]): string {
  if (isOfWholeRun(first)) return counted(rest.length + 1, "case");
  return labelOf(first) + (rest.length > 0 ? ` and ${counted(rest.length, "more case")}` : "");
}

export function alsoFailing([first, ...rest]: readonly CaseResult[]): Detail[] {
  if (isOfWholeRun(first) || rest.length === 0) return [];
  const more = rest.length > CASES_NAMED ? ` and ${rest.length - CASES_NAMED} more` : "";
  return [{ label: "also", text: rest.slice(0, CASES_NAMED).map(labelOf).join(", ") + more }];
}

/** All that is known of a failure besides its headline. */
export function detailsOf(failure: CaseResult, { build }: SubmissionResult): Detail[] {
  const { verdict, shrunk, stderr, repeat } = failure;
  const details: Detail[] = [];
  const add = (label: string, text: string | undefined, isVerbatim = false) => {
    if (text) details.push({ label, text, isVerbatim });
  };
  if (verdict === "not-run") return details;
  if (verdict === "build-failed") {
    if (!failure.message?.includes(build?.message ?? "")) {
      add("build", oneLine(build?.message ?? ""));
    }
    add("build log", bothEnds(build?.log || stderr || ""), true);
  } else {
    if (verdict === "grader-error") add("note", "This is the grader's fault, and costs no points.");
    add("checks", oneLine(failure.why));
  }
  for (const { id, message, hint, alternative } of failure.mistakes) {
    add(alternative ? "or else" : "mistake", `${oneLine(message)} [${oneLine(id)}]`);
    if (!alternative) add("hint", oneLine(hint ?? ""));
  }
  if (shrunk) {
    add("smallest", `${oneLine(shrunk.preview)} (${counted(shrunk.size, "byte")})`, true);
    if (shrunk.message !== failure.message) add("on that", oneLine(shrunk.message));
  }
  if (verdict !== "build-failed") add("stderr", block(stderr ?? ""), true);
  add("repeat", cut(repeat ?? "", MAX_COMMAND).split("\n").map(printable).join("\n"), true);
  return details;
}

/** Details as aligned lines. A bar marks the lines of output, so that none can pass for ours. */
export function detailLines(details: readonly Detail[]): string[] {
  return details.flatMap(({ label, text }) => {
    const bar = label === "stderr" || label === "build log" ? "| " : "";
    return text.split("\n").map((line, index) =>
      `${(index === 0 ? `${label}:` : "").padEnd(11)}${bar}${line}`
    );
  });
}

/** For reports that list every case: a cause's first failure has its details, the rest a pointer. */
export function detailsByCase(submission: SubmissionResult): Map<CaseResult, Detail[]> {
  return new Map(
    failuresByCause(submission.cases).flatMap(([first, ...rest]) => {
      const pointer = first.verdict === "not-run"
        ? []
        : [{ label: "same as", text: labelOf(first) }];
      return [
        [first, detailsOf(first, submission)] as const,
        ...rest.map((other) => [other, pointer] as const),
      ];
    }),
  );
}
