// How every report tells of a failure: what is known of its cause, as labelled facts.

import { counted, folded, printable, someOf } from "../../text.ts";
import { FOLLOW_FROM_CAUSE } from "../causes/common.ts";
import { plainSummary } from "../causes/signature.ts";
import { PROGRAM_NAMES } from "../marking/outputs.ts";
import {
  type CaseResult,
  failuresByCause,
  isGraded,
  pointsLost,
  type ReportedMistake,
  type SourceLine,
  type SourceLocation,
  type SubmissionResult,
  type Verdict,
} from "../results.ts";
import { block, cut, labelOf, MAX_LINE, oneLine, rounded } from "./wording.ts";

// Half a command would be worse than a long one.
const MAX_COMMAND = 20_000;
const CASES_NAMED = 3;
const LABEL_WIDTH = 11;
const LAST_LINES = 6;

/** The labels of text that a program or a compiler wrote. */
const QUOTED = ["source", "called by", "stdout", "stderr", "error", "build log"];

const NOT_RUN = "Grading had not reached this when the report was written.";
const OUR_FAULT = "This is the grader's fault. The work has no mark until it is graded again.";
const FLAKY = "It came out differently when the same case was run again.";
const OUT_OF_TIME = "The time ran out before the search for this cause was done. Grade " +
  "again with a larger --diagnose-time.";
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

function locationDetails(label: string, location: SourceLocation | undefined): Detail[] {
  if (!location) return [];
  const { message, source = "", callers = [] } = location;
  const lineOf = ({ file, line }: SourceLine) => `${file}:${line}`;
  return [
    ...fact(label, `${lineOf(location)}: ${message}`),
    ...verbatim("source", oneLine(source)),
    ...verbatim(
      "called by",
      callers.map((caller) => oneLine(`${lineOf(caller)}: ${caller.source}`)).join("\n"),
    ),
  ];
}

/** The names that are worth more than the cause's trigger, and the others. */
function namesOf({ mistakes, trigger }: CaseResult) {
  const isMinor = ({ id }: ReportedMistake) => !!trigger && FOLLOW_FROM_CAUSE.includes(id);
  return { major: mistakes.filter((one) => !isMinor(one)), minor: mistakes.filter(isMinor) };
}

/** Why, when and where, the best that is known first. */
function causeDetails(failure: CaseResult): Detail[] {
  const { trigger, location, earlier, half, flaky, outOfTime } = failure;
  const { major, minor } = namesOf(failure);
  // A mistake's hint says where it usually lies. A line that spoils the output says where it does.
  const isPlaced = location && failure.verdict === "wrong-output";
  const named = ({ id, message, hint }: ReportedMistake) => [
    { label: "mistake", text: `${oneLine(message)} [${oneLine(id)}]` },
    ...isPlaced ? [] : fact("hint", hint),
  ];
  // A trigger's hint is a general one, so a name or a line takes its place.
  const needsHint = major.length === 0 && !location;
  return [
    ...major.flatMap(named),
    ...fact("when", trigger && `${trigger.message} [${trigger.id}]`),
    ...fact("flaky", flaky && FLAKY),
    ...locationDetails("where", location),
    ...locationDetails("before", earlier),
    ...fact("fault", half),
    ...needsHint ? fact("hint", flaky ? FLAKY_HINT : trigger?.hint) : [],
    ...minor.flatMap((mistake) => named(mistake).slice(0, 1)),
    ...fact("note", outOfTime && OUT_OF_TIME),
  ];
}

/** The smallest failure, or else the case's own: its input, what went wrong, and what it printed. */
function exampleDetails(failure: CaseResult): Detail[] {
  const { shrunk, direction, mistakes, repeat = "" } = failure;
  const { message, stdout = "", stderr = "" } = shrunk ?? failure;
  const input = shrunk && `${oneLine(shrunk.preview)} (${counted(shrunk.size, "byte")})`;
  const isSaid = mistakes.some((mistake) => mistake.message === message);
  return [
    ...verbatim(
      "smallest",
      input && (direction === "compress" ? input : `the encoding of ${input}`),
    ),
    ...isSaid ? [] : fact("result", message),
    ...verbatim("wrote", oneLine(shrunk?.output ?? "")),
    ...verbatim("stdout", block(stdout)),
    ...verbatim("stderr", block(stderr)),
    ...verbatim("repeat", cut(repeat, MAX_COMMAND).split("\n").map(printable).join("\n")),
  ];
}

/** All that is known of a failure besides its headline. */
function detailsOf(failure: CaseResult, submission: SubmissionResult): Detail[] {
  const { verdict } = failure;
  if (verdict === "not-run") return [];
  if (verdict === "build-failed") return buildDetails(failure, submission);
  if (verdict === "grader-error") return fact("note", OUR_FAULT);
  return [...causeDetails(failure), ...exampleDetails(failure)];
}

/** Says which program did what, and takes in the first detail if that is a name or a trigger. */
function withLead(first: CaseResult, details: Detail[]): Pick<ToldCause, "lead" | "details"> {
  const does = oneLine(first.summary ?? plainSummary(first.direction, first.verdict));
  const [best, ...rest] = details;
  const namesProgram = Object.values(PROGRAM_NAMES).some((name) => best?.text.startsWith(name));
  if (best?.label === "when" || (best?.label === "mistake" && namesProgram)) {
    return { lead: best.text, details: rest };
  }
  if (best?.label === "mistake") return { lead: `${does}. ${best.text}`, details: rest };
  return { lead: `${does}.`, details };
}

function toldCause(group: readonly CaseResult[], submission: SubmissionResult): ToldCause {
  const [first] = group;
  const { verdict } = first;
  const details = detailsOf(first, submission);
  const lost = isGraded(verdict) ? `; ${counted(rounded(pointsLost(group)), "point")} lost` : "";
  // Such a verdict says nothing of the case that it falls on.
  if (verdict === "build-failed" || !isGraded(verdict)) {
    return {
      verdict,
      lead: headlineOf(first),
      cost: counted(group.length, "case") + lost,
      details,
    };
  }
  const run = group.filter(({ skipped }) => !skipped);
  const skipped = run.length < group.length
    ? `; ${group.length - run.length} more not run, after so many had passed the limit`
    : "";
  const cost = someOf(run.map(labelOf), CASES_NAMED) + skipped + lost;
  return { verdict, cost, ...withLead(first, details) };
}

/** The costliest first. */
export function toldCauses(submission: SubmissionResult): ToldCause[] {
  return failuresByCause(submission.cases).map((group) => toldCause(group, submission));
}

/**
 * Details as aligned lines, with prose folded to `width`. A bar marks the lines of output, so that
 * none can pass for ours.
 */
export function detailLines(details: readonly Detail[], width = Infinity): string[] {
  return details.flatMap(({ label, text, isVerbatim }) => {
    const room = width - LABEL_WIDTH;
    const lines = QUOTED.includes(label)
      ? text.split("\n").flatMap((line) => folded(line, room - 2)).map((line) => `| ${line}`)
      : isVerbatim
      ? text.split("\n")
      : folded(text, room);
    return lines.map((line, index) => (index === 0 ? `${label}:` : "").padEnd(LABEL_WIDTH) + line);
  });
}

/** For reports that list every case: a cause's first failure has its details, the rest a pointer. */
export function detailsByCase(submission: SubmissionResult): Map<CaseResult, Detail[]> {
  return new Map(
    failuresByCause(submission.cases).flatMap(([first, ...rest]) => {
      const pointer = first.verdict === "not-run" ? [] : fact("same as", labelOf(first));
      return [
        [first, detailsOf(first, submission).filter(({ text }) => text !== first.message)] as const,
        ...rest.map((other) => [other, pointer] as const),
      ];
    }),
  );
}
