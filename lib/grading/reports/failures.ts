// How every report tells of a failure: what is known of its cause, as labelled facts.

import { counted, printable, someOf } from "../../text.ts";
import {
  type CaseResult,
  failuresByCause,
  isGraded,
  pointsLost,
  type SubmissionResult,
  type Verdict,
} from "../results.ts";
import { block, cut, labelOf, MAX_LINE, oneLine, rounded } from "./wording.ts";

// Half a command would be worse than a long one.
const MAX_COMMAND = 20_000;
const CASES_NAMED = 6;
const LAST_LINES = 6;

/** The labels of text that a program or a compiler wrote. */
const QUOTED = ["source", "stdout", "stderr", "error", "build log"];
/** The labels of facts that can head a cause. */
const LEADING = ["mistake", "when", "flaky"];

const NOT_RUN = "Grading had not reached this when the report was written.";
const FLAKY = "It came out differently when the same case was run again.";
const FLAKY_HINT = "Look for a variable or memory that is read before it is set, or after it is " +
  "freed, and for anything that depends on addresses, the time or chance.";

/** One labelled fact about a failure. `isVerbatim` marks output and commands. */
export interface Detail {
  label: string;
  text: string;
  isVerbatim?: boolean;
}

/** The failures of one cause. */
export interface ToldCause {
  verdict: Verdict;
  /** The best that is known, in a sentence: its name, its trigger, or else how it failed. */
  lead: string;
  /** Its cases, and the points that they lose. */
  cost: string;
  details: Detail[];
}

/** A build's cause of failure is as often at the end of its log as at the start. */
function bothEnds(log: string): string {
  const lines = log.trimEnd().split(/\r?\n/).map((line) => cut(line, MAX_LINE));
  const shown = block(lines.join("\n"));
  const lastShown = shown.endsWith("...") ? shown.split("\n").length - 1 : lines.length;
  const end = lines.slice(Math.max(lastShown, lines.length - LAST_LINES));
  return end.length > 0 ? `${shown}\n${block(end.join("\n"))}` : shown;
}

export function headlineOf({ verdict, message, mistakes }: CaseResult): string {
  const said = message ?? mistakes[0]?.message ?? (verdict === "not-run" && NOT_RUN);
  return said ? `${verdict}: ${oneLine(said)}` : verdict;
}

function fact(label: string, text: string | undefined): Detail[] {
  return text ? [{ label, text: oneLine(text) }] : [];
}

function verbatim(label: string, text: string | undefined): Detail[] {
  return text ? [{ label, text, isVerbatim: true }] : [];
}

function buildDetails({ message }: CaseResult, { build }: SubmissionResult): Detail[] {
  const log = bothEnds(build?.log ?? "");
  return [
    ...message?.includes(build?.message ?? "") ? [] : fact("build", build?.message),
    ...verbatim("error", block(build?.firstError ?? "")),
    ...verbatim("build log", log),
  ];
}

/** Why, when and where. A mistake's hint is to the point, so a trigger's is given only without. */
function causeDetails({ mistakes, trigger, location, flaky }: CaseResult): Detail[] {
  // That a round trip fails says less than its trigger does.
  const named = mistakes.filter(({ id }) => !(trigger && id === "round-trip"));
  return [
    ...named.flatMap(({ id, message, hint, alternative }) => [
      { label: alternative ? "or else" : "mistake", text: `${oneLine(message)} [${oneLine(id)}]` },
      ...alternative ? [] : fact("hint", hint),
    ]),
    ...fact("when", trigger && `${trigger.message} [${trigger.id}]`),
    ...fact("flaky", flaky && FLAKY),
    ...fact("where", location && `${location.file}:${location.line}: ${location.message}`),
    ...verbatim("source", oneLine(location?.source ?? "")),
    ...named.length > 0 ? [] : fact("hint", trigger?.hint ?? (flaky && FLAKY_HINT)),
  ];
}

/** All that is known of a failure besides its headline. */
function detailsOf(failure: CaseResult, submission: SubmissionResult): Detail[] {
  const { verdict, message, shrunk, stdout = "", stderr = "", repeat = "", why } = failure;
  if (verdict === "not-run") return [];
  if (verdict === "build-failed") return buildDetails(failure, submission);
  if (verdict === "grader-error") {
    return fact(
      "note",
      "This is the grader's fault. The work has no mark until it is graded again.",
    );
  }
  const cause = causeDetails(failure);
  return [
    ...cause,
    ...verbatim(
      "smallest",
      shrunk && `${oneLine(shrunk.preview)} (${counted(shrunk.size, "byte")})`,
    ),
    ...shrunk?.message === message ? [] : fact("on that", shrunk?.message),
    ...verbatim("stdout", block(stdout)),
    ...verbatim("stderr", block(stderr)),
    ...cause.length > 0
      ? []
      : fact("checks", why && `Why this case exists, not why it failed: ${why}`),
    ...verbatim("repeat", cut(repeat, MAX_COMMAND).split("\n").map(printable).join("\n")),
  ];
}

function toldCause(group: readonly CaseResult[], submission: SubmissionResult): ToldCause {
  const [first, ...rest] = group;
  const { verdict } = first;
  // Such a verdict says nothing of the case that it falls on.
  const isOfWholeRun = verdict === "build-failed" || !isGraded(verdict);
  const cases = isOfWholeRun
    ? counted(group.length, "case")
    : labelOf(first) + (rest.length > 0 ? ` and ${counted(rest.length, "more case")}` : "");
  const lost = isGraded(verdict) ? `; ${counted(rounded(pointsLost(group)), "point")} lost` : "";
  const details = detailsOf(first, submission);
  const leading = details.find(({ label }) => LEADING.includes(label));
  const others = someOf(rest.map(labelOf), CASES_NAMED);
  const repeatsLead = leading?.text.startsWith(oneLine(first.message ?? ""));
  // A first fact's hint and rivals stay right after it.
  const end = details.findIndex(({ label }) => /^(smallest|std...|repeat)$/.test(label));
  const result = leading && !repeatsLead ? [{ label: "result", text: headlineOf(first) }] : [];
  return {
    verdict,
    lead: leading?.text ?? headlineOf(first),
    cost: cases + lost,
    details: [
      ...details.toSpliced(end < 0 ? details.length : end, 0, ...result)
        .filter((detail) => detail !== leading),
      ...isOfWholeRun ? [] : fact("also", others),
    ],
  };
}

/** The costliest first. */
export function toldCauses(submission: SubmissionResult): ToldCause[] {
  return failuresByCause(submission.cases).map((group) => toldCause(group, submission));
}

/** Details as aligned lines. A bar marks the lines of output, so that none can pass for ours. */
export function detailLines(details: readonly Detail[]): string[] {
  return details.flatMap(({ label, text }) => {
    const bar = QUOTED.includes(label) ? "| " : "";
    return text.split("\n").map((line, index) =>
      `${(index === 0 ? `${label}:` : "").padEnd(11)}${bar}${line}`
    );
  });
}

/** For reports that list every case: a cause's first failure has its details, the rest a pointer. */
export function detailsByCase(submission: SubmissionResult): Map<CaseResult, Detail[]> {
  return new Map(
    failuresByCause(submission.cases).flatMap(([first, ...rest]) => {
      const pointer = first.verdict === "not-run" ? [] : fact("same as", labelOf(first));
      return [
        [first, detailsOf(first, submission)] as const,
        ...rest.map((other) => [other, pointer] as const),
      ];
    }),
  );
}
