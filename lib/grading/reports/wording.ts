// What every report says, in text that is already free of control characters.

import { printable } from "../../text.ts";
import { CATEGORIES } from "../assignment/cases/points.ts";
import { labelsOfCause } from "../causes/common.ts";
import {
  type CaseResult,
  type CommonMistake,
  failuresByCause,
  type Results,
  type SubmissionResult,
} from "../results.ts";

export const MAX_LINE = 600;
const MAX_BLOCK = { characters: 4000, lines: 20, lineLength: 250 };
const REPEATED_GROUPS = [1, 2, 3, 4];
const LEAST_REPEATS = 4;

export function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/\p{Cs}$/u, "")}...` : text;
}

export function oneLine(text: string, length = MAX_LINE): string {
  return cut(printable(cut(text, length)), length);
}

/** The lines, with each line or short group that comes again and again given only once. */
function withoutRepeats(lines: readonly string[]): string[] {
  const kept: string[] = [];
  for (let at = 0; at < lines.length;) {
    const timesOf = (size: number) => {
      let end = at + size;
      while (end < lines.length && lines[end] === lines[end - size]) end++;
      return Math.floor((end - at) / size);
    };
    const size = REPEATED_GROUPS.find((size) => timesOf(size) >= LEAST_REPEATS);
    const times = size ? timesOf(size) : 1;
    kept.push(...lines.slice(at, at + (size ?? 1)));
    if (size) kept.push(`[${size > 1 ? `these ${size} lines` : "this line"} again and again]`);
    at += times * (size ?? 1);
  }
  return kept;
}

/** Output of several lines, which keeps its line ends and tabs. */
export function block(text: string): string {
  const lines = withoutRepeats(text.trimEnd().split(/\r?\n/))
    .map((line) => cut(line, MAX_BLOCK.lineLength));
  const kept = lines.slice(0, MAX_BLOCK.lines).map((line) =>
    line.split("\t").map(printable).join("\t")
  );
  return cut(kept.join("\n") + (lines.length > kept.length ? "\n..." : ""), MAX_BLOCK.characters);
}

export function rounded(value: number, decimals = 2): number {
  return Number(value.toFixed(decimals));
}

export function scoreOf({ score, maxScore, graded }: SubmissionResult): string {
  return graded ? `${rounded(score)} / ${rounded(maxScore)}` : "not graded";
}

/** What these cases earned, of what they could. */
export function pointsOf(cases: readonly CaseResult[]): string {
  const sum = (key: "score" | "maxScore") => cases.reduce((total, one) => total + one[key], 0);
  return `${rounded(sum("score"))} / ${rounded(sum("maxScore"))}`;
}

export function nameOf({ name }: SubmissionResult): string {
  return oneLine(name, 255);
}

/** The name, with the course site's id and a mark for lateness. */
export function titleOf(submission: SubmissionResult): string {
  const { name, id, late } = submission;
  const facts = [id && id !== name && `id ${oneLine(id, 255)}`, late && "late"].filter(Boolean);
  return nameOf(submission) + (facts.length > 0 ? ` (${facts.join(", ")})` : "");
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

/** The ids of a submission's mistakes, and for each other cause its verdict and trigger. */
export function faultsOf({ cases }: SubmissionResult): string[] {
  const faults = failuresByCause(cases).flatMap(([{ mistakes, verdict, trigger, flaky }]) => {
    const ids = mistakes.map(({ id }) => oneLine(id));
    return ids.length > 0 ? ids : [verdict, ...flaky ? ["flaky"] : trigger ? [trigger.id] : []];
  });
  return [...new Set(faults)];
}

/** Whether a cause's message is a few words that stand alone. A mistake's is one program's story. */
export function isPhrase(id: CommonMistake["id"]): boolean {
  return id.includes("/") || id === "build-failed";
}

/** The causes in a few words each, for a table. */
export function causesOf({ cases, graded, build }: SubmissionResult): string[] {
  const labels = failuresByCause(cases).flatMap(labelsOfCause)
    .map(({ id, message }) => oneLine(isPhrase(id) ? message : id));
  return [
    ...new Set(labels),
    ...build?.lenient ? ["built with --lenient"] : [],
    ...graded ? [] : ["grade it again"],
  ];
}

/** Of those that were graded. The mean and the median are blank if there is none. */
export function scoreStatistics({ submissions }: Results) {
  const scores = submissions.filter(({ graded }) => graded).map(({ score }) => score)
    .sort((a, b) => a - b);
  const middle = (scores.length - 1) / 2;
  const figure = (value: number) => scores.length > 0 ? String(rounded(value)) : "none";
  return {
    graded: scores.length,
    mean: figure(scores.reduce((sum, score) => sum + score, 0) / scores.length),
    median: figure((scores[Math.floor(middle)] + scores[Math.ceil(middle)]) / 2),
    allPassing: submissions.filter(({ cases }) => passedIn(cases) === cases.length).length,
  };
}

/** The points of each kind of input, by direction. Empty with a rubric, or with `--only`. */
export function pointsByCategory({ cases, graded }: SubmissionResult): string[][] {
  const directions = [...new Set(cases.map(({ direction }) => direction))];
  const rows = CATEGORIES.filter((category) => cases.some((one) => one.category === category))
    .map((category) => [
      category,
      ...directions.map((direction) =>
        pointsOf(cases.filter((one) => one.category === category && one.direction === direction))
      ),
    ]);
  return graded && rows.length > 0 ? [["Points for", ...directions], ...rows] : [];
}

export function runLine({ version, format, seed }: Results): string {
  return `huffma ${version}, format ${format}, seed ${seed}`;
}

/** Why there was no sandbox, and which limits did not hold. Empty if there was one. */
export function sandboxCaution({ sandbox }: Results): string {
  if (sandbox.active) return "";
  const user = sandbox.user ? `as user ${oneLine(sandbox.user)}, ` : "";
  const reason = sandbox.reason ? `: ${oneLine(sandbox.reason).replace(/\.$/, "")}` : "";
  const limits = sandbox.unenforcedLimits?.join(" and ");
  return `Programs ran ${user}without a sandbox${reason}.` +
    (limits ? ` The limits on ${limits} were not enforced.` : "");
}

/** What a reader must know before trusting the scores. */
export function cautionsOf(results: Results): string[] {
  const unfinished = "Grading did not finish: work with cases that were not run has no mark.";
  return [results.complete ? "" : unfinished, sandboxCaution(results)].filter(Boolean);
}
